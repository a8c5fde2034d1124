// The overloads that read their operands as text, other than those for patterns.
#include "runtime/core/functions.h"
#include "runtime/input/raw_text.h"
#include "runtime/stax/arrays.h"
#include "runtime/stax/overloads.h"
#include "runtime/stax/strings.h"
#include "runtime/value/update.h"

namespace ltn::rt::stax {
namespace {

bool isAsciiString(Str text) {
  uint64_t strays = 0;
  for (const Value element : text)
    strays |= (element.bits() - Value::integerTag) | (element.bits() - Value::integerTag - 1);
  return strays < 0x80;
}

/// `convert` takes only valid Unicode, so it gets the pieces between lone surrogates.
Owned inCase(KeptStr text, char firstChanged, Owned (*convert)(const Text &)) {
  if (isAsciiString(text->list())) {
    text = unshared(std::move(text));
    for (Value &code : std::span(slotsIfUnshared(text), text->list().length)) {
      const bool changes = code.bits() - integer(firstChanged).bits() < 26;
      code = Value::fromBits(code.bits() ^ (changes ? 0x20 : 0));
    }
    return text;
  }
  ListBuilder result;
  TextBuilder piece;
  const auto addPiece = [&] {
    result.addAll(stringOf(convert(piece.finish()->text())->text().view())->list().items());
  };
  const Units units = unitsOf(text->list());
  for (UnitsView rest = units; !rest.empty();) {
    if (const char32_t code = takeCodePoint(rest); utf8::isScalar(code)) {
      piece.addCharacter(code);
    } else {
      addPiece();
      result.add(integer(code));
    }
  }
  addPiece();
  return result.finish();
}

Owned withLettersChanged(Arr list, const auto &change) {
  return mapped(list, [&](Value element) {
    const bool isLetter = element.isSmall() && element.small() >= 'A' && element.small() <= 'z' &&
                          isAsciiLetter(static_cast<char32_t>(element.small()));
    return isLetter ? integer(change(element.small())) : element;
  });
}

Owned splitUnits(UnitsView text, UnitsView separator) {
  if (separator.empty())
    return tabulated(std::ssize(text),
                     [&](int64_t unit) { return stringOf(text.substr(unit, 1)); });
  ListBuilder pieces;
  for (size_t end = 0; (end = text.find(separator)) != UnitsView::npos;
       text.remove_prefix(end + separator.size()))
    pieces.add(stringOf(text.substr(0, end)));
  pieces.add(stringOf(text));
  return pieces.finish();
}

/// ASCII needs no UTF-16, and its pieces can share its storage.
Owned splitAtCode(Str text, char16_t separator) {
  if (!isAsciiString(text))
    return splitUnits(unitsOf(text), {&separator, 1});
  ListBuilder pieces(std::min<int64_t>((text.length / 4) + 1, 16));
  for (int64_t start = 0, end = 0; start <= text.length; start = ++end) {
    while (end < text.length && text[end].bits() != integer(separator).bits())
      ++end;
    pieces.add(sliceOf(text, start, end));
  }
  return pieces.finish();
}

} // namespace

Owned upper(KeptStr text) { return inCase(std::move(text), 'a', fn::upper); }
Owned lower(KeptStr text) { return inCase(std::move(text), 'A', fn::lower); }
Owned setCase(Str text, Int isLower) { return (isLower.isTrue() ? lower : upper)(Value(text)); }

Owned titleCase(Str text) {
  Units result;
  bool followsWord = false;
  for (const char16_t unit : unitsOf(lower(Value(text))->list())) {
    if (std::exchange(followsWord, isWordUnit(unit)) != isWordUnit(unit))
      result += unitsOf(upper(wrap(integer(unit)))->list());
    else
      result += unit;
  }
  return stringOf(result);
}

Owned swapCase(Arr list) {
  return withLettersChanged(list, [](int64_t letter) { return letter ^ 0x20; });
}

Owned caesar(Arr list, Int places) {
  const int64_t shift = modulo(places, integer(26))->small();
  return withLettersChanged(list, [&](int64_t letter) {
    const int64_t first = letter < 'a' ? U'A' : U'a';
    return first + ((letter - first + shift) % 26);
  });
}

Owned rot13(Arr list) { return caesar(list, integer(13)); }

Owned trimStart(Str text) {
  Units units = unitsOf(text);
  return stringOf(units.erase(0, units.find_first_not_of(ecmascriptSpace)));
}

Owned trimEnd(Str text) {
  Units units = unitsOf(text);
  return stringOf(units.erase(units.find_last_not_of(ecmascriptSpace) + 1));
}

Owned split(Str text, Str separator) {
  const Units units = unitsOf(separator);
  return units.size() == 1 ? splitAtCode(text, units[0]) : splitUnits(unitsOf(text), units);
}
Owned splitSpaces(Str text) { return splitAtCode(text, u' '); }
Owned splitLines(Str text) { return splitAtCode(text, u'\n'); }
Owned countSubstring(Str text, Str part) { return decrement(length(split(text, part))); }

Owned replaceAll(Str text, Str unwanted, Arr replacement) {
  return join(split(text, unwanted)->list(), replacement);
}

Owned findAllText(Str text, Str part) {
  const Units units = unitsOf(text);
  const Units wanted = unitsOf(part);
  if (wanted.empty())
    failWanting("some text to look for", emptyList());
  return positionsWhere(std::ssize(units), [&](int64_t start) {
    return UnitsView(units).substr(start).starts_with(wanted);
  });
}

Owned utf8Encode(Str text) {
  const std::string bytes = utf8Of(text);
  return tabulated(std::ssize(bytes),
                   [&](int64_t place) { return integer(static_cast<uint8_t>(bytes[place])); });
}

Owned utf8Decode(Arr list) {
  TextBuilder bytes;
  for (const Value element : list)
    bytes.add(static_cast<char>(modulo(requireInt(element), integer(256))->small()));
  ListBuilder codes;
  std::string_view rest = bytes.view();
  for (rest.remove_prefix(rest.starts_with("\uFEFF") ? 3 : 0); !rest.empty();)
    codes.add(integer(takeLeniently(rest)));
  return codes.finish();
}

} // namespace ltn::rt::stax
