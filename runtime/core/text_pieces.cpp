// Functions that pick pieces out of a Text, or replace them. A piece shares the Text's storage.
#include "runtime/core/text_pieces.h"

#include "runtime/core/functions.h"
#include "runtime/platform/ascii.h"
#include "runtime/platform/error.h"
#include "runtime/value/list.h"
#include "runtime/value/number_text.h"
#include "runtime/value/operands.h"
#include "runtime/value/text.h"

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

/// For bytes that are padded like a Text's, and a place with as much room to spare.
char *copyPadded(std::string_view bytes, char *out) {
  return std::ssize(bytes) > ShortBytes::size ? std::ranges::copy(bytes, out).out
                                              : copyShort(out, bytes);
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

Owned numbersIn(const Text &text, Owned (*read)(std::string_view)) {
  const std::string_view all = text.view();
  const auto afterDigits = [&](const char *from) {
    return std::find_if_not(from, all.end(), isAsciiDigit);
  };
  ListBuilder numbers;
  for (const char *end = all.begin();;) {
    const char *begin = std::find_if(end, all.end(), isAsciiDigit);
    if (begin == all.end())
      return numbers.finish();
    end = afterDigits(begin);
    if (all.end() - end >= 2 && end[0] == '.' && isAsciiDigit(end[1]))
      end = afterDigits(end + 1);
    const std::string_view before(all.begin(), begin);
    const bool isNegative =
        before.ends_with('-') && (before.size() == 1 || !isAsciiLetterOrDigit(begin[-2]));
    numbers.add(read({isNegative ? begin - 1 : begin, end}));
  }
}

Owned fn::numbers(const Text &text) {
  return numbersIn(text, [](std::string_view spelling) {
    return Owned(Value(parseNumber(spelling).value_or(0)));
  });
}

Owned fn::words(const Text &text) {
  return allPieces(text, [&](Pieces &pieces) { return pieces.nextWord(text); });
}

Owned fn::split(const Text &text, const Text &separator) {
  if (separator.length == 0)
    return characters(text);
  return allPieces(text, [&](Pieces &pieces) { return pieces.nextBetween(text, separator); });
}

Owned fn::substring(const Text &text, double from, double to) {
  return slice(text, substringOf(text, from, to));
}

Owned fn::trim(const Text &text) { return slice(text, trimmed(text.view(), whitespace)); }

Owned fn::replace(const Text &text, const Text &unwanted, const Text &replacement) {
  if (unwanted.length == 0)
    fail("wanted a Text to replace, got the empty Text");
  size_t place = findPart(text.view(), unwanted.view());
  if (place == std::string_view::npos)
    return Value(text);
  // A short Text is given room for as many as could be in it, and a long one has them counted.
  int64_t count = text.length;
  if (text.length > ShortBytes::size || replacement.length > 4) {
    count = -1;
    for (Pieces pieces; pieces.nextBetween(text, unwanted);)
      ++count;
  }
  const int64_t growth = std::max<int64_t>(replacement.length - unwanted.length, 0);
  requireLength(static_cast<double>(text.length) +
                (static_cast<double>(count) * static_cast<double>(growth)));
  Text *result = TextBuilder::allocateRoot(0, text.length + (count * growth) + ShortBytes::size);
  char *const start = reinterpret_cast<char *>(result + 1);
  char *out = start;
  std::string_view rest = text.view();
  for (; place != std::string_view::npos; place = findPart(rest, unwanted.view())) {
    out = copyPadded(replacement.view(), copyPadded(rest.substr(0, place), out));
    rest.remove_prefix(place + unwanted.length);
  }
  result->length = copyPadded(rest, out) - start;
  result->isAscii = text.isAscii && replacement.isAscii;
  return Owned::adopt(*result);
}

} // namespace ltn::rt
