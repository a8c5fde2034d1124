#include "runtime/value/show.h"

#include "runtime/platform/concat.h"
#include "runtime/value/number_text.h"
#include "runtime/value/numbers.h"

namespace ltn::rt {
namespace {

void showScalar(TextBuilder &out, Value value) {
  if (value.isExact()) {
    showExact(out, value);
    return;
  }
  if (!value.isFloat()) {
    out.add(value.boolean() ? "true" : "false");
    return;
  }
  char *start = out.reserve(numberTextRoom);
  out.commit(writeNumber(start, value.number()) - start);
}

void showList(TextBuilder &out, const List &list, std::string_view separator,
              void (*showElement)(TextBuilder &, Value)) {
  out.add('[');
  for (const Value &element : list) {
    if (&element != list.begin())
      out.add(separator);
    showElement(out, element);
  }
  out.add(']');
}

void addEscaped(TextBuilder &out, std::string_view text) {
  constexpr std::string_view special = "\"\\\b\f\n\r\t";
  constexpr std::string_view letters = "\"\\bfnrt";
  constexpr std::string_view hexadecimal = "0123456789abcdef";
  for (const char byte : text) {
    const auto code = static_cast<uint8_t>(byte);
    if (code >= ' ' && byte != '"' && byte != '\\')
      out.add(byte);
    else if (const size_t which = special.find(byte); which != std::string_view::npos)
      out.add(concat('\\', letters[which]));
    else
      out.add(concat("\\u00", hexadecimal[code / 16], hexadecimal[code % 16]));
  }
}

void addPreview(std::string &out, Value value, size_t room) {
  if (value.isText()) {
    out += quoted(value.text().view(), room);
  } else if (!value.isList()) {
    const Owned whole = shown(value);
    const std::string_view start =
        whole->text().view().substr(0, std::max<size_t>(room, numberTextRoom));
    out += concat(start, std::ssize(start) < whole->text().length ? "…" : "");
  } else {
    out += '[';
    for (const Value &element : value.list()) {
      if (&element != value.list().begin())
        out += ", ";
      if (out.size() >= room) {
        out += "…";
        break;
      }
      addPreview(out, element, room);
    }
    out += ']';
  }
}

} // namespace

void show(TextBuilder &out, Value value) {
  if (value.isText())
    out.add(value.text());
  else if (value.isList())
    showList(out, value.list(), ", ", show);
  else
    showScalar(out, value);
}

void showAsJson(TextBuilder &out, Value value) {
  if (value.isText()) {
    out.add('"');
    addEscaped(out, value.text().view());
    out.add('"');
  } else if (value.isList()) {
    showList(out, value.list(), ",", showAsJson);
  } else if (value.isBig() && !value.big().terminates()) {
    showAsJson(out, nearestDouble(value));
  } else if (value.isFloat() && !std::isfinite(value.number())) {
    out.add("null");
  } else {
    showScalar(out, value);
  }
}

Owned shown(Value value) {
  if (value.isText())
    return value;
  TextBuilder out;
  show(out, value);
  return out.finish();
}

std::string preview(Value value, size_t room) {
  std::string out;
  addPreview(out, value, room);
  return out;
}

std::string quoted(std::string_view text, size_t room) {
  size_t length = std::min(text.size(), room);
  while (length < text.size() && utf8::isContinuation(text[length]))
    ++length;
  TextBuilder escaped;
  addEscaped(escaped, text.substr(0, length));
  return concat('"', escaped.view(), length < text.size() ? "…" : "", '"');
}

std::string_view nameOf(Kind kind) {
  constexpr std::array names = {"Bool", "Number", "Number", "Number", "Text", "List", "None"};
  return names[static_cast<size_t>(kind)];
}

std::string describe(Value value) {
  return concat("the ", nameOf(value.kind()), ' ', preview(value));
}

} // namespace ltn::rt
