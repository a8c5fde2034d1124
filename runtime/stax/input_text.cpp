#include "runtime/stax/input_text.h"

#include "runtime/input/raw_text.h"
#include "runtime/stax/strings.h"

namespace ltn::rt::stax {
namespace {

/// Unlike `rt::takeLine`, this takes a lone CR as an ordinary character.
std::string_view cutLine(std::string_view &text) {
  // Most lines are short, and the input is padded.
  const uint32_t breaks = ShortBytes::maskOf(ShortBytes(text.data()).lanes() == '\n');
  const size_t lineBreak = breaks != 0 ? std::countr_zero(breaks) : text.find('\n');
  const size_t end = lineBreak < text.size() ? lineBreak + 1 : text.size();

  return withoutFinalBreak(std::exchange(text, text.substr(end)).substr(0, end));
}

Owned withPlainBreaks(std::string_view text) {
  TextBuilder plain;
  for (size_t end = 0; (end = text.find("\r\n")) != std::string_view::npos;
       text.remove_prefix(end + 1))
    plain.add(text.substr(0, end));
  plain.add(text);
  return stringOf(plain.view());
}

} // namespace

InputText::InputText(Document document) : document_(std::move(document)) {
  document_.ensureUtf8();
  for (lines_ = document_.text(); lines_.ends_with('\n');)
    lines_ = withoutFinalBreak(lines_);
  unread_ = lines_;
  isAscii_ = utf8::isAscii(lines_);
  lineCount_ = lines_.empty() ? 0 : std::ranges::count(lines_, '\n') + 1;
}

Owned InputText::firstLine() const {
  std::string_view rest = lines_;
  return stringOf(cutLine(rest));
}

Owned InputText::takeLine() { return stringOf(cutLine(unread_)); }

Owned InputText::takeLineAsText() { return borrowText(cutLine(unread_), isAscii_); }

Owned InputText::whole() {
  if (whole_->isNone())
    whole_ = withPlainBreaks(withoutFinalBreak(document_.text()));
  return whole_;
}

std::optional<Owned> InputText::betweenTripleQuotes() const {
  constexpr std::string_view quotes = R"(""")";
  std::string_view rest = lines_;
  if (lineCount_ < 2 || cutLine(rest) != quotes || rest.substr(rest.rfind('\n') + 1) != quotes)
    return std::nullopt;
  rest.remove_suffix(quotes.size());
  return withPlainBreaks(withoutFinalBreak(rest));
}

} // namespace ltn::rt::stax
