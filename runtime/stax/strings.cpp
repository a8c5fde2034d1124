#include "runtime/stax/strings.h"
#include "runtime/stax/arrays.h"
#include "runtime/value/number_text.h"

namespace ltn::rt::stax {
namespace {

void forEachCode(Str text, const auto &visit) {
  for (const Value element : text) {
    if (element.isList())
      forEachCode(element.list(), visit);
    else
      visit(codeOf(element));
  }
}

/// Writes the low byte of each element, and says whether all were ASCII characters.
bool narrowIfAscii(Str text, char *bytes) {
  uint64_t strays = 0;
  for (const Value element : text) {
    const uint64_t code = element.bits() - Value::integerTag;
    strays |= code;
    *bytes++ = static_cast<char>(code == 0 ? ' ' : code);
  }
  return strays < 0x80;
}

} // namespace

char32_t codeOf(Value element) {
  if (!element.isSmall() || element.small() < 0 || element.small() > 0x10FFFF)
    failWanting("text, which holds only code points", element);
  return element.small() == 0 ? ' ' : static_cast<char32_t>(element.small());
}

Units unitsOf(Str text) {
  Units units;
  units.reserve(text.length);
  forEachCode(text, [&](char32_t code) { addCodePoint(units, code); });
  return units;
}

void addUtf8(TextBuilder &out, Str text) {
  if (narrowIfAscii(text, out.reserve(text.length))) {
    out.commit(text.length);
    return;
  }
  const Units units = unitsOf(text);
  for (UnitsView rest = units; !rest.empty();) {
    const char32_t code = takeCodePoint(rest);
    out.addCharacter(utf8::isScalar(code) ? code : U'\uFFFD');
  }
}

std::string utf8Of(Str text) {
  TextBuilder bytes;
  addUtf8(bytes, text);
  return std::string(bytes.view());
}

Owned stringOfSmall(int64_t number) {
  std::array<char, numberTextRoom> digits;
  return stringOf(std::string_view(digits.data(), writeInteger(digits.data(), number)));
}

Owned stringOf(UnitsView units) {
  ListBuilder codes(std::ssize(units));
  while (!units.empty())
    codes.add(integer(takeCodePoint(units)));
  return codes.finish();
}

Owned stringOf(std::string_view bytes) {
  const int64_t room = std::ssize(bytes);
  List &string = newArrayOfInts(room);
  auto *const codes = reinterpret_cast<Value *>(&string + 1);
  uint8_t allBits = 0;
  for (int64_t position = 0; position < room; ++position) {
    allBits |= bytes[position];
    codes[position] = integer(static_cast<uint8_t>(bytes[position]));
  }
  if (allBits >= 0x80) {
    for (string.length = 0; !bytes.empty(); ++string.length)
      codes[string.length] = integer(utf8::takeFirst(bytes));
  }

  return Owned::adopt(string);
}

} // namespace ltn::rt::stax
