#include "driver/tools/code_page.h"

#include "frontend/syntax/lexer.h"
#include "runtime/support/error.h"
#include "runtime/support/utf8.h"

namespace ltn::driver {
namespace {

namespace utf8 = rt::utf8;

constexpr size_t asciiCount = 128;

/// The characters of the bytes from 128 on. Stored files depend on this order: only ever append.
constexpr std::u32string_view upperHalf = U"ÄÖåäï€¨¤£⌈ζö§√łêščť∨∧⊗⊙⊕ƒ∂¡¢⊤⊥≤≥"
                                          U"≠ι…γηΣΠμ↑↓κω∈λ№θ↗←βρδ∩⊖×φτ⊢⊣πψξα¶÷®¬øçñ≈";
static_assert(upperHalf.size() <= 256 - asciiCount);

} // namespace

std::string encodeCodePage(const SourceFile &source, Diagnostics &diagnostics) {
  std::string bytes;
  for (std::string_view rest = source.text().substr(source.programStart()); !rest.empty();) {
    const auto offset = [&] { return static_cast<uint32_t>(source.text().size() - rest.size()); };
    const uint32_t begin = offset();
    const char32_t code = utf8::takeFirst(rest);
    if (code < asciiCount) {
      bytes += static_cast<char>(code);
    } else if (const size_t place = upperHalf.find(code); place != std::u32string_view::npos) {
      bytes += static_cast<char>(asciiCount + place);
    } else {
      diagnostics.report(
          {.kind = DiagnosticKind::OutsideCodePage,
           .span = {begin, offset()},
           .message = messageOf(DiagnosticKind::OutsideCodePage, {syntax::describeCharacter(code)}),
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
                 " is not in the code page");
    text += utf8::Encoded(byte < asciiCount ? byte : upperHalf[byte - asciiCount]).view();
  }
  return text;
}

} // namespace ltn::driver
