#include "frontend/xenbln/code_page.h"

#include "frontend/xenbln/lexer.h"

#include <numeric>

namespace ltn::xenbln {
namespace {

constexpr DiagnosticKind hasNoByte{"not-in-code-page", rt::Severity::Error,
                                   "this character is not in XENBLN's code page"};

/// Latin-1, but for these runs. Stored files depend on it, so it never changes.
constexpr auto codePage = [] {
  std::array<char32_t, 256> page{};
  std::iota(page.begin(), page.end(), 0);
  const std::pair<size_t, std::u32string_view> runs[] = {
      {0, U"αβγδεζηϑικ"},
      {11, U"λμ"},
      {29, U"≤≥≠"},
      {127, U"Œœ০১২৩৪৫৬৭৮৯▽θΣʒ✦Čč√ŠšŹź≈∞„˜ŃńŻżŽž"},
      {173, U"‰"}};
  for (const auto &[first, characters] : runs)
    std::ranges::copy(characters, &page[first]);
  return page;
}();

} // namespace

std::string decodeBytes(std::string_view bytes) {
  std::string text;
  for (const char byte : bytes)
    text += rt::utf8::Encoded(codePage[static_cast<uint8_t>(byte)]).view();
  return text;
}

std::string encodeBytes(const SourceFile &source, Diagnostics &diagnostics) {
  const std::vector<Token> tokens = tokenize(source);
  auto token = tokens.begin();
  std::string bytes;
  for (std::string_view rest = source.text(); !rest.empty() && !diagnostics.hasErrors();) {
    const auto begin = static_cast<uint32_t>(source.text().size() - rest.size());
    char32_t code = rt::utf8::takeFirst(rest);
    token =
        std::find_if(token, tokens.end(), [&](const Token &each) { return each.span.end > begin; });
    if (code == U'θ' && token->op == Op::literal && !token->value->isText())
      code = digitTheta;
    else if (code == digitTheta && !isInCodePage(source))
      code = U'\uFFFD';
    const auto *byte = std::ranges::find(codePage, code);
    if (byte == codePage.end())
      diagnostics.report(
          {hasNoByte, {begin, static_cast<uint32_t>(source.text().size() - rest.size())}});
    bytes += static_cast<char>(byte - codePage.begin());
  }
  return bytes;
}

} // namespace ltn::xenbln
