#include "frontend/ltn/tools/code_page.h"

#include "frontend/ltn/diagnostics.h"
#include "frontend/ltn/syntax/lexer.h"
#include "runtime/platform/error.h"
#include "runtime/platform/utf8.h"

namespace ltn::listen {
namespace {

namespace utf8 = rt::utf8;

constexpr size_t asciiCount = 128;

/// The characters of the bytes from 128 on. Stored files depend on this order: only ever append.
constexpr std::u32string_view upperHalf = U"ÄÖåäï€¨¤£⌈ζö§√łêščť∨∧⊗⊙⊕ƒ∂¡¢⊤⊥≤≥"
                                          U"≠ι…γηΣΠμ↑↓κω∈λ№θ↗←βρδ∩⊖×φτ⊢⊣πψξα¶÷®¬øçñ≈"
                                          U"⊃⊆⌸⌹∅⋈⁂½¼σ⋇‰⋚∋≃⌕⊂⇄ℕ␣⊏⋆⇥″";
static_assert(upperHalf.size() <= 256 - asciiCount);

constexpr std::string_view utf8Advice =
    "it looks like UTF-8; name it .ltn, or convert it with ltn fmt --encode";

/// A few programs in the code page are valid UTF-8 by chance, but hardly ever a program in it.
bool isUtf8Source(std::string_view bytes) {
  if (utf8::isAscii(bytes) || utf8::findInvalid(bytes) != std::string_view::npos)
    return false;
  Diagnostics diagnostics;
  syntax::lex(SourceFile::fromFile(bytes, {}), Dialect::Manual, diagnostics);
  return !diagnostics.hasErrors();
}

} // namespace

std::string encodeCodePage(const SourceFile &source, Diagnostics &diagnostics) {
  Diagnostics ignored; // A program in error can be counted too.
  const std::vector<syntax::Token> tokens = syntax::lex(source, Dialect::Manual, ignored);
  auto token = tokens.begin();

  std::string bytes;
  for (std::string_view rest = source.text().substr(source.programStart()); !rest.empty();) {
    const auto offset = [&] { return static_cast<uint32_t>(source.text().size() - rest.size()); };
    const uint32_t begin = offset();
    char32_t code = utf8::takeFirst(rest);
    while (token != tokens.end() && token->span.end <= begin)
      ++token;
    const bool isInToken = token != tokens.end() && token->span.begin <= begin;
    if (isInToken && token->function != nullptr && !token->function->hasKey() &&
        !utf8::isAscii(source.text(token->span))) {
      // A look-alike such as ∑, or a letter and its accent, is stored as the glyph that it means.
      std::string_view glyph = token->function->glyph;
      code = utf8::takeFirst(glyph);
      rest = source.text().substr(token->span.end);
    } else if (isInToken && token->kind == syntax::TokenKind::Comment && code == '\r') {
      code = ' '; // In a file it would end the comment.
    }
    if (code < asciiCount) {
      bytes += static_cast<char>(code);
    } else if (const size_t place = upperHalf.find(code); place != std::u32string_view::npos) {
      bytes += static_cast<char>(asciiCount + place);
    } else {
      diagnostics.report(
          {.kind = diagnostic::OutsideCodePage,
           .span = {begin, offset()},
           .message = messageOf(diagnostic::OutsideCodePage, {syntax::describeCharacter(code)}),
           .hint = concat("the page holds ASCII and the glyphs; ", static_cast<uint32_t>(code),
                          "ç makes this character as a Text")});
    }
  }
  return bytes;
}

std::string decodeCodePage(std::string_view bytes, std::string_view name) {
  std::string text;
  for (size_t offset = 0; offset < bytes.size(); ++offset) {
    const auto byte = static_cast<uint8_t>(bytes[offset]);
    if (byte >= asciiCount + upperHalf.size())
      rt::refuse(name, ": the byte ", unsigned{byte}, " at offset ", offset,
                 " is not in the code page", isUtf8Source(bytes) ? concat("; ", utf8Advice) : "");
    text += utf8::Encoded(byte < asciiCount ? byte : upperHalf[byte - asciiCount]).view();
  }
  if (isUtf8Source(bytes))
    rt::warn(concat(name, " is read in the code page, but ", utf8Advice));
  return text;
}

SourceFile loadCodePage(std::string_view bytes, std::string name) {
  const std::string text = decodeCodePage(bytes, name);
  // Line breaks of every style mean the same, except in a Text, which is stored to the byte.
  std::string program;
  char closer = text.starts_with("#!/") ? '\n' : 0; // Of the Text or the comment that is open.
  for (size_t offset = 0; offset < text.size(); ++offset) {
    char byte = text[offset];
    if (byte == '\r' && closer != '"') {
      offset += text[offset + 1] == '\n' ? 1 : 0;
      byte = '\n';
    }
    if (closer == 0 && (byte == '"' || byte == '`'))
      closer = byte == '"' ? '"' : '\n';
    else if (byte == closer)
      closer = 0;
    program += byte;
  }
  return SourceFile::fromLines(std::move(program), std::move(name));
}

} // namespace ltn::listen
