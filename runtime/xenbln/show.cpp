// Values as text.
#include "runtime/value/number_text.h"
#include "runtime/value/numbers.h"
#include "runtime/xenbln/values.h"

#include <charconv>

namespace ltn::rt::xenbln {
namespace {

void showFloat(TextBuilder &out, double number) {
  const double size = std::fabs(number);
  if (std::isinf(size)) {
    out.add(number < 0 ? "-Infinity" : "Infinity");
    return;
  }
  const bool isPlain = size == 0 || (size >= 1e-4 && size < 1e16);
  char *start = out.reserve(numberTextRoom);
  char *end = std::to_chars(start, start + numberTextRoom, number,
                            isPlain ? std::chars_format::fixed : std::chars_format::scientific)
                  .ptr;
  out.commit(end - start);
  if (isPlain && std::find(start, end, '.') == end)
    out.add(".0");
}

void showInQuotes(TextBuilder &out, std::string_view text) {
  constexpr std::string_view escaped = "\\\"\n\t\r\f";
  out.add('"');
  for (const char byte : text) {
    const size_t which = escaped.find(byte);
    if (which != std::string_view::npos)
      out.add('\\');
    out.add(which != std::string_view::npos ? "\\\"ntrf"[which] : byte);
  }
  out.add('"');
}

void showItems(TextBuilder &out, const List &list) {
  out.add('[');
  for (const Value &item : list) {
    if (&item != list.begin())
      out.add(", ");
    item.isText() ? showInQuotes(out, item.text().view()) : addShown(out, item);
  }
  out.add(']');
}

} // namespace

void addShown(TextBuilder &out, Value value) {
  switch (value.kind()) {
  case Kind::Integer: showExact(out, value); break;
  case Kind::Float: showFloat(out, value.number()); break;
  case Kind::Bool: out.add(value.boolean() ? "true" : "false"); break;
  case Kind::Text: out.add(value.text()); break;
  case Kind::List: showItems(out, value.list()); break;
  default:
    if (same(value, notANumber))
      out.add("NaN");
    else
      out.add(same(value, invalid) ? "invalid" : "undefined");
  }
}

Owned stringOf(Value value) {
  if (value.isText())
    return value;
  TextBuilder text;
  addShown(text, value);
  return text.finish();
}

} // namespace ltn::rt::xenbln
