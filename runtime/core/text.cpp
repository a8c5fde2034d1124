// Functions of Texts. Texts are UTF-8, and every position and count here is in code points.
#include "runtime/core/functions.h"
#include "runtime/platform/error.h"
#include "runtime/value/list.h"
#include "runtime/value/number_text.h"
#include "runtime/value/operands.h"
#include "runtime/value/show.h"
#include "runtime/value/update.h"

#include <cstring>
#include <numeric>

namespace ltn::rt {
namespace {

template <typename Convert> Owned mapCharacters(const Text &text, Kind kind, Convert convert) {
  ListBuilder list(static_cast<int64_t>(fn::characterCount(text)));
  for (std::string_view rest = text.view(); !rest.empty();)
    list.add(convert(utf8::takeFirst(rest)));
  return list.finishFlat(kind);
}

/// For `showEach`: how many bytes it takes at most, or more than any Text has if that does not
/// serve.
int64_t roomToShow(Value value) {
  if (value.isText())
    return value.text().length;
  return showsShort(value) ? shortNaturalDigits : maxLength;
}

/// Needs a vector more than that room.
[[gnu::always_inline]] inline char *showEach(char *out, auto... values) {
  ((out = values.isText() ? copyPadded(out, values.text().view()) : showShort(out, values)), ...);
  return out;
}

[[gnu::always_inline]] inline Owned catOf(Value first, auto... others) {
  // A longer one may well be appended to again.
  constexpr int64_t longestCopied = 128;
  if (const int64_t room = roomToShow(first) + (roomToShow(others) + ...); room <= longestCopied)
    return textOfAtMost(room + ShortBytes::size,
                        showsAsAscii(first) && (showsAsAscii(others) && ...),
                        [&](char *out) { return showEach(out, first, others...); });
  Owned text = shown(first);
  ((text = extended(text->text(), shown(others)->text().view())), ...);
  return text;
}

/// Myers's method holds a column of the usual table as two words: where it rises, and where it
/// falls.
int64_t shortEditDistance(std::string_view text, const Text &shortText) {
  const ShortBytes::Lanes lanes = ShortBytes(shortText.data).lanes();
  unsigned rises = ~0U;
  unsigned falls = 0;
  for (const char byte : text) {
    const unsigned matches = ShortBytes::maskOf(lanes == static_cast<uint8_t>(byte));
    const unsigned keptDiagonal = (((matches & rises) + rises) ^ rises) | matches | falls;
    const unsigned risesAcross = (falls | ~(keptDiagonal | rises)) << 1 | 1;
    const unsigned fallsAcross = (rises & keptDiagonal) << 1;
    rises = fallsAcross | ~(keptDiagonal | risesAcross);
    falls = risesAcross & keptDiagonal;
  }
  const unsigned rows = ShortBytes::maskOfFirst(shortText.length);
  return std::ssize(text) + std::popcount(rises & rows) - std::popcount(falls & rows);
}

} // namespace

Owned fn::characters(const Text &text) {
  return mapCharacters(text, Kind::Text, [](char32_t code) {
    return code < asciiCount ? Owned::adopt(asciiTexts[code]) : makeCharacter(code);
  });
}

Owned fn::codePoints(const Text &text) {
  return mapCharacters(text, Kind::Float, [](char32_t code) { return Value::ofCount(code); });
}

Owned fn::characterInGeneral(double code) {
  const int64_t point = toCount(code);
  if (!utf8::isScalar(point))
    fail("wanted the code point of a character, got ", showNumber(code));
  return makeCharacter(static_cast<char32_t>(point));
}

Owned fn::digits(Value value) {
  if (const int64_t natural = naturalIn(value); natural >= 0 && natural < shortNaturalLimit) {
    // All eight places are filled, as a loop over only the digits would be mispredicted.
    std::array<char, sizeof(uint64_t)> spelling{};
    const int64_t length = writeShortNatural(spelling.data(), natural) - spelling.data();
    List *list = ListBuilder::allocateRoot(length, spelling.size());
    std::ranges::transform(spelling, reinterpret_cast<Value *>(list + 1),
                           [](char digit) { return Value::ofCount(digit & 0x0F); });
    list->kinds = Kind::Float;
    list->depth = 1;
    return Owned::adopt(*list);
  }
  return mapCharacters(digitCharacters(value)->text(), Kind::Float,
                       [](char32_t code) { return Value::ofCount(code - '0'); });
}

Owned fn::cat(Value left, Value right) { return catOf(left, right); }
Owned fn::catOfThree(Value first, Value second, Value third) { return catOf(first, second, third); }
Owned fn::catOfFour(Value first, Value second, Value third, Value fourth) {
  return catOf(first, second, third, fourth);
}

Owned fn::catInPlace(Owned left, Value right) {
  return left->isText() ? appended(std::move(left), shown(right)->text()) : cat(left, right);
}

double fn::editDistance(const Text &left, const Text &right) {
  if (left.isAscii && right.isAscii && right.length <= ShortBytes::size)
    return static_cast<double>(shortEditDistance(left.view(), right));
  Vector<char32_t> columns;
  for (std::string_view rest = right.view(); !rest.empty();)
    columns.push_back(utf8::takeFirst(rest));

  // One row of the usual table: the distances from a prefix of `left` to each prefix of `right`.
  Vector<int64_t> row(columns.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::string_view rest = left.view(); !rest.empty();) {
    const char32_t code = utf8::takeFirst(rest);
    int64_t diagonal = row[0]++;
    for (size_t column = 0; column < columns.size(); ++column) {
      const int64_t substituted = diagonal + (code == columns[column] ? 0 : 1);
      diagonal = row[column + 1];
      row[column + 1] = std::min({substituted, diagonal + 1, row[column] + 1});
    }
  }
  return static_cast<double>(row.back());
}

Owned fn::repeatText(const Text &text, double count) {
  const int64_t copies = std::max<int64_t>(toCount(count), 0);
  const double length = static_cast<double>(copies) * static_cast<double>(text.length);
  if (length > maxLength)
    requireLength(length);
  return textOfAtMost(static_cast<int64_t>(length) + ShortBytes::size, text.isAscii,
                      [&](char *out) { return writeRepeated(out, text.view(), copies); });
}

Owned fn::detached(const Text &text) { return withoutViews(text); }

Owned fn::fixed(Value number, double decimals) {
  const int64_t count = toCount(decimals);
  if (count < 0 || count > mostFixedDecimals)
    fail("wanted from 0 to ", mostFixedDecimals, " decimals, got ", showNumber(decimals));
  TextBuilder text;
  showFixed(text, number, static_cast<int>(count));
  return text.finish();
}

} // namespace ltn::rt
