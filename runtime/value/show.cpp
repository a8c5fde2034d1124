#include "runtime/value/show.h"

#include "runtime/platform/concat.h"
#include "runtime/value/number_text.h"
#include "runtime/value/numbers.h"
#include "runtime/value/record.h"

namespace ltn::rt {
namespace {

void showScalar(TextBuilder &out, Value value, NumberStyle style) {
  if (value.isNumber())
    showNumberIn(style, out, value);
  else
    out.add(value.boolean() ? "true" : "false");
}

/// Writes a List or a Record. `space` follows each comma and colon.
void showNested(TextBuilder &out, Value value, std::string_view space, NumberStyle style,
                void (*showPart)(TextBuilder &, Value, NumberStyle)) {
  out.add(value.isList() ? '[' : '{');
  for (int64_t position = 0; position < value.object().length; ++position) {
    if (position > 0) {
      out.add(',');
      out.add(space);
    }
    if (value.isList()) {
      showPart(out, value.list()[position], style);
      continue;
    }
    showPart(out, value.record().keyAt(position), style);
    out.add(':');
    out.add(space);
    showPart(out, value.record().valueAt(position), style);
  }
  out.add(value.isList() ? ']' : '}');
}

constexpr int64_t mostShortBytes = ShortSeparator::room + ShortBytes::size;

/// Writes each value after `separator`, but the first over the last `skipped` bytes of that. Gives
/// their end, or null if one is not short.
[[gnu::always_inline]] inline char *writeAllShort(char *out, Values values,
                                                  ShortSeparator separator, size_t skipped = 0) {
  for (const Value value : values) {
    if (!showsShort(value))
      return nullptr;
    out = showShort(separator.write(out) - std::exchange(skipped, 0), value);
  }
  return out;
}

void addEscaped(TextBuilder &out, std::string_view text) {
  constexpr std::string_view special = "\"\\\b\f\n\r\t";
  constexpr std::string_view letters = "\"\\bfnrt";
  constexpr std::string_view hexadecimal = "0123456789abcdef";
  const auto isOrdinary = [](char byte) {
    return static_cast<uint8_t>(byte) >= ' ' && byte != '"' && byte != '\\';
  };
  const std::string_view start(text.begin(), std::ranges::find_if_not(text, isOrdinary));
  out.add(start);
  for (const char byte : text.substr(start.size())) {
    const auto code = static_cast<uint8_t>(byte);
    if (isOrdinary(byte))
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
  } else if (depthOf(value) == 0) {
    const Owned whole = shown(value);
    const std::string_view start =
        whole->text().view().substr(0, std::max<size_t>(room, numberTextRoom));
    out += concat(start, std::ssize(start) < whole->text().length ? "…" : "");
  } else {
    out += value.isList() ? '[' : '{';
    for (int64_t position = 0; position < value.object().length; ++position) {
      if (position > 0)
        out += ", ";
      if (out.size() >= room) {
        out += "…";
        break;
      }
      if (value.isRecord())
        out += quoted(value.record().keyAt(position).view(), room) + ": ";
      addPreview(out,
                 value.isList() ? Owned(value.list()[position]) : value.record().valueAt(position),
                 room);
    }
    out += value.isList() ? ']' : '}';
  }
}

} // namespace

bool showShortList(TextBuilder &out, const List &list) {
  constexpr int64_t longest = 16;
  if (list.length == 0 || list.length > longest)
    return false;
  char *const start = out.reserve((list.length * mostShortBytes) + 1);
  // What is left of the first separator gives way to the bracket.
  char *end = writeAllShort(start, list.items(), ShortSeparator(", "), /*skipped=*/1);
  if (end == nullptr)
    return false;
  *start = '[';
  *end = ']';
  out.commit(end + 1 - start);
  return true;
}

bool showAllShort(TextBuilder &out, Values values, ShortSeparator separator) {
  char *const start = out.reserve(std::ssize(values) * mostShortBytes);
  const char *end = writeAllShort(start, values, separator);
  out.commit(end != nullptr ? end - start : 0);
  return end != nullptr;
}

void show(TextBuilder &out, Value value, NumberStyle style) {
  if (value.isText())
    out.add(value.text());
  else if (depthOf(value) == 0)
    showScalar(out, value, style);
  else if (!value.isList() || !showShortList(out, value.list()))
    showNested(out, value, " ", style, show);
}

void showAsJson(TextBuilder &out, Value value, NumberStyle style) {
  if (value.isText()) {
    out.add('"');
    addEscaped(out, value.text().view());
    out.add('"');
  } else if (depthOf(value) > 0) {
    showNested(out, value, "", style, showAsJson);
  } else if (value.isBig() && !style.decimals && !value.big().terminates()) {
    showAsJson(out, nearestDouble(value), style);
  } else if (value.isFloat() && !std::isfinite(value.number())) {
    out.add("null");
  } else {
    showScalar(out, value, style);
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
  constexpr std::array names = {"Bool", "Number", "Number", "Number",
                                "Text", "List",   "Record", "None"};
  return names[static_cast<size_t>(kind)];
}

std::string describe(Value value) {
  return concat("the ", nameOf(value.kind()), ' ', preview(value));
}

} // namespace ltn::rt
