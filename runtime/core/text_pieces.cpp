// Functions that pick pieces out of a Text, or replace them. A piece shares the Text's storage.
#include "runtime/core/text_pieces.h"

#include "runtime/core/functions.h"
#include "runtime/platform/ascii.h"
#include "runtime/platform/error.h"
#include "runtime/value/list.h"
#include "runtime/value/number_text.h"
#include "runtime/value/operands.h"
#include "runtime/value/short_number.h"
#include "runtime/value/text.h"
#include "runtime/value/update.h"

#include <cstring>

namespace ltn::rt {
namespace {

bool isAsciiLetterOrDigit(char byte) { return isAsciiDigit(byte) || isAsciiLetter(byte); }

Owned allPieces(const Text &text, const auto &next) {
  ListBuilder found(std::min<int64_t>((text.length / 4) + 1, 16));
  for (Pieces pieces; const std::optional<std::string_view> piece = next(pieces);)
    found.add(slice(text, *piece));
  return found.finishFlat(Kind::Text);
}

/// What follows the last byte before `end` that `isMark` holds for, or else all up to there.
std::string_view afterLastMark(const Text &text, int64_t end, const auto &isMark) {
  const std::string_view before = text.view().substr(0, end);
  while (end > 0) {
    const int64_t start = std::max<int64_t>(end - ShortBytes::size, 0);
    const unsigned marks = ShortBytes::maskOf(isMark(ShortBytes(&before[start]).lanes())) &
                           ShortBytes::maskOfFirst(end - start);
    if (marks != 0)
      return before.substr(start + std::bit_width(marks));
    end = start;
  }
  return before;
}

char *writeWithByteReplaced(char *out, std::string_view text, uint8_t unwanted,
                            uint8_t replacement) {
  for (size_t offset = 0; offset < text.size(); offset += ShortBytes::size) {
    ShortBytes::Lanes lanes = ShortBytes(&text[offset]).lanes();
    lanes ^= std::bit_cast<ShortBytes::Lanes>(lanes == unwanted) &
             static_cast<uint8_t>(unwanted ^ replacement);
    std::memcpy(out + offset, &lanes, sizeof lanes);
  }
  return out + text.size();
}

} // namespace

size_t findLongPart(std::string_view text, std::string_view part) noexcept {
  const void *found = part.size() == 1 ? memchr(text.data(), part[0], text.size())
                                       : memmem(text.data(), text.size(), part.data(), part.size());
  return found != nullptr ? static_cast<const char *>(found) - text.data() : std::string_view::npos;
}

size_t offsetOfCharacter(std::string_view text, int64_t position) noexcept {
  std::string_view rest = text;
  for (int64_t left = std::abs(position); left > 0 && !rest.empty(); --left)
    position < 0 ? utf8::takeLast(rest) : utf8::takeFirst(rest);
  return position < 0 ? rest.size() : text.size() - rest.size();
}

Text *Pieces::renewed(const Text *old, const Text &text) {
  if (old != nullptr)
    release(Value(*old));
  return makeView(text, text.data, 0);
}

char *writeReplaced(char *out, const Text &text, const Text &unwanted, const Text &replacement) {
  if (unwanted.length == 1 && replacement.length == 1)
    return writeWithByteReplaced(out, text.view(), unwanted.view()[0], replacement.view()[0]);
  // Copies, as each byte that is written could be one of their headers' for all LLVM knows.
  Text whole;
  Text separator;
  whole.show(text.view(), text.isAscii);
  separator.show(unwanted.view(), unwanted.isAscii);
  const std::string_view inserted = replacement.view();
  for (Pieces pieces;;) {
    const std::string_view piece = pieces.nextBetween(whole, separator).value();
    out = copyPadded(out, piece);
    if (piece.end() == whole.view().end())
      return out;
    if (!inserted.empty())
      out = copyPadded(out, inserted);
  }
}

std::string_view firstPieceOf(const Text &text, Value separator) {
  const std::optional<std::string_view> first = Pieces().next(text, separator);
  if (!first)
    failOnEmptyList();
  return *first;
}

std::string_view lastPieceOf(const Text &text, Value separator) {
  if (separator.isNone()) {
    if (const int64_t end = std::ssize(trimmedAtEnd(text.view(), whitespace)); end > 0)
      return afterLastMark(text, end, isWhitespace);
    failOnEmptyList();
  }
  if (separator.text().length == 1)
    return afterLastMark(text, text.length, IsByte(separator.text().view()[0]));
  // A longer separator may overlap itself, so it must be looked for from the front.
  std::optional<std::string_view> last;
  for (Pieces pieces; const auto piece = pieces.nextBetween(text, separator.text());)
    last = piece;
  if (!last)
    failOnEmptyList();
  return *last;
}

std::string_view pieceOf(const Text &text, Value separator, double position) {
  const auto wanted = static_cast<int64_t>(position);
  int64_t count = 0;
  for (Pieces pieces; const auto piece = pieces.next(text, separator); ++count) {
    if (count == wanted)
      return *piece;
  }
  failOnPosition(position, count);
}

Owned numbersIn(const Text &text, NumberModel numbers, Owned (*read)(std::string_view)) {
  const std::string_view all = text.view();
  const auto skip = [&](const char *from, bool digits) {
    for (;; from += ShortBytes::size) {
      const unsigned found = ShortBytes(from).digits();
      const unsigned skipped =
          (digits ? found : ~found) & ShortBytes::maskOfFirst(all.end() - from);
      if (const int count = std::countr_one(skipped); count < ShortBytes::size)
        return from + count;
    }
  };
  ListBuilder list(4);
  for (const char *end = all.begin();;) {
    const char *begin = skip(end, /*digits=*/false);
    if (begin == all.end())
      return numbers == NumberModel::Doubles ? list.finishFlat(Kind::Float) : list.finish();
    end = skip(begin, /*digits=*/true);
    if (all.end() - end >= 2 && end[0] == '.' && isAsciiDigit(end[1]))
      end = skip(end + 1, /*digits=*/true);
    const std::string_view before(all.begin(), begin);
    const bool isNegative =
        before.ends_with('-') && (before.size() == 1 || !isAsciiLetterOrDigit(begin[-2]));
    const std::string_view spelling(isNegative ? begin - 1 : begin, end);
    const std::optional<Value> number = shortNumberIn(spelling, '.', numbers == NumberModel::Exact);
    list.add(number ? Owned(*number) : read(spelling));
  }
}

Owned fn::numbers(const Text &text) {
  return numbersIn(text, NumberModel::Doubles, [](std::string_view spelling) {
    return Owned(Value(parseNumber(spelling).value_or(0)));
  });
}

Owned fn::firstPiece(const Text &text, Value separator) {
  return slice(text, firstPieceOf(text, separator));
}

Owned fn::lastPiece(const Text &text, Value separator) {
  return slice(text, lastPieceOf(text, separator));
}

Owned fn::pieceAt(const Text &text, Value separator, double position) {
  return slice(text, pieceOf(text, separator, position));
}

Owned fn::words(const Text &text) {
  return allPieces(text, [&](Pieces &pieces) { return pieces.nextWord(text); });
}

Owned fn::split(const Text &text, const Text &separator) {
  if (separator.length == 0)
    return characters(text);
  return allPieces(text, [&](Pieces &pieces) { return pieces.nextBetween(text, separator); });
}

Owned fn::substrings(const Text &text, double size, double step, Value keepsShort) {
  return allPieces(text, [&](Pieces &pieces) {
    return pieces.nextSubstring(text, toCount(size), toCount(step), keepsShort.isTrue());
  });
}

Owned fn::substring(const Text &text, double from, double to) {
  return slice(text, substringOf(text, from, to));
}

Owned fn::substringInPlace(Owned text, double from, double to) {
  const Text &whole = text->text();
  const std::string_view part = substringOf(whole, from, to);
  if (part.data() != whole.data || !isUnshared(whole))
    return slice(whole, part);
  const_cast<Text &>(whole).length = std::ssize(part);
  return text;
}

Owned fn::trim(const Text &text) { return slice(text, trimmed(text.view(), whitespace)); }

Owned fn::replace(const Text &text, const Text &unwanted, const Text &replacement) {
  if (unwanted.length == 0)
    fail("wanted a Text to replace, got the empty Text");
  if (!hasSubstring(text, unwanted))
    return Value(text);
  // A short Text is given room for as many as could be in it, and a long one has them counted.
  const int64_t growth = std::max<int64_t>(replacement.length - unwanted.length, 0);
  int64_t count = text.length;
  if (growth > 0 && (text.length > ShortBytes::size || growth > 4)) {
    count = -1;
    for (Pieces pieces; pieces.nextBetween(text, unwanted);)
      ++count;
  }
  requireLength(static_cast<double>(text.length) +
                (static_cast<double>(count) * static_cast<double>(growth)));
  const int64_t room = text.length + (count * growth) + ShortBytes::size;
  return textOfAtMost(room, text.isAscii && replacement.isAscii,
                      [&](char *out) { return writeReplaced(out, text, unwanted, replacement); });
}

} // namespace ltn::rt
