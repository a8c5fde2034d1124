#include "runtime/output/display.h"

#include "runtime/input/mapped_file.h"
#include "runtime/platform/code_range.h"
#include "runtime/value/show.h"

#include <cmath>

namespace ltn::rt {
namespace {

#include "runtime/output/width_tables.inc"

int columnsFor(char32_t code) {
  if (code < 0x300) // Where the first accents are.
    return 1;
  if (isIn(zeroWidth, code))
    return 0;
  return isIn(doubleWidth, code) ? 2 : 1;
}

/// Empty unless `code` is a control character.
std::string escapeFor(char32_t code) {
  constexpr std::string_view digits = "0123456789abcdef";
  if (const size_t which = std::u32string_view(U"\n\r\t").find(code);
      which != std::u32string_view::npos)
    return concat('\\', "nrt"[which]);
  const bool isControl = code < ' ' || (code >= 0x7F && code < 0xA0);
  return isControl ? concat("\\x", digits[code / 16], digits[code % 16]) : "";
}

} // namespace

Label::Label(Value value, NumberStyle numbers) {
  TextBuilder plain;
  if (!value.isFloat() || !std::isnan(value.number()))
    (depthOf(value) > 0 ? showAsJson : show)(plain, value, numbers);
  for (std::string_view rest = plain.view(); !rest.empty();) {
    const char32_t code = utf8::takeFirst(rest);
    const std::string escape = escapeFor(code);
    text_.add(escape.empty() ? utf8::Encoded(code).view() : escape);
    width_ += escape.empty() ? columnsFor(code) : std::ssize(escape);
  }
}

void Label::addTo(TextBuilder &line, int64_t width, bool isToTheRight) const {
  const std::string filling(std::max<int64_t>(width - width_, 0), ' ');
  line.add(isToTheRight ? filling : text_.view());
  line.add(isToTheRight ? text_.view() : filling);
}

void LayoutPrinter::writeLine(TextBuilder &line) {
  writer_.write(line.view().substr(0, line.view().find_last_not_of(' ') + 1));
  writer_.write("\n");
  line.clear();
}

Owned LayoutPrinter::result() {
  MappedFile::requireAllUnchanged();
  layOut(elements_.items());
  writer_.flush();
  return {};
}

} // namespace ltn::rt
