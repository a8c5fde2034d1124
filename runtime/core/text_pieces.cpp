// Functions that pick pieces out of a Text. Each piece shares the Text's storage.
#include "runtime/core/text_pieces.h"

#include "runtime/core/functions.h"
#include "runtime/platform/ascii.h"
#include "runtime/value/list.h"
#include "runtime/value/number_text.h"
#include "runtime/value/operands.h"
#include "runtime/value/text.h"

#include <cstring>

namespace ltn::rt {
namespace {

bool isAsciiLetterOrDigit(char byte) { return isAsciiDigit(byte) || isAsciiLetter(byte); }

/// Where the character at `position` starts. A negative one counts from the end.
size_t offsetOfCharacter(const Text &text, int64_t position) {
  if (text.isAscii)
    return std::clamp<int64_t>(position < 0 ? position + text.length : position, 0, text.length);
  std::string_view rest = text.view();
  for (int64_t left = std::abs(position); left > 0 && !rest.empty(); --left)
    position < 0 ? utf8::takeLast(rest) : utf8::takeFirst(rest);
  return position < 0 ? rest.size() : text.length - rest.size();
}

} // namespace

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
  const std::string_view all = text.view();
  ListBuilder found(std::min<int64_t>((text.length / 4) + 1, 16));
  // A vector at a time, in which each set bit of `edges` starts a word or ends one.
  size_t start = 0;
  unsigned isInWord = 0;
  for (size_t offset = 0; offset < all.size(); offset += ShortBytes::size) {
    const ShortBytes::Lanes bytes = ShortBytes(&all[offset]).lanes();
    const unsigned inside = (1U << std::min<size_t>(all.size() - offset, ShortBytes::size)) - 1;
    const unsigned letters =
        ~ShortBytes::maskOf((bytes == ' ') | (bytes == '\t') | (bytes == '\n') | (bytes == '\r')) &
        inside;
    for (unsigned edges = (letters ^ (letters << 1 | isInWord)) & inside; edges != 0;
         edges &= edges - 1) {
      const size_t place = offset + std::countr_zero(edges);
      if (isInWord != 0)
        found.add(slice(text, all.substr(start, place - start)));
      start = place;
      isInWord ^= 1;
    }
  }
  if (isInWord != 0)
    found.add(slice(text, all.substr(start)));
  return found.finish();
}

Owned fn::substring(const Text &text, double from, double to) {
  const size_t begin = offsetOfCharacter(text, toCount(from));
  const size_t end = std::max(begin, offsetOfCharacter(text, toCount(to)));
  return slice(text, text.view().substr(begin, end - begin));
}

bool fn::hasSubstring(const Text &text, const Text &part) noexcept {
  if (part.length == 1 && text.length <= ShortBytes::size)
    return (ShortBytes::maskOf(ShortBytes(text.data).lanes() ==
                               static_cast<uint8_t>(part.view()[0])) &
            ((1U << text.length) - 1)) != 0;
  // `memmem` is linear in the worst case, but takes a while to start.
  constexpr int64_t shortText = 256;
  return text.length <= shortText
             ? text.view().find(part.view()) != std::string_view::npos
             : memmem(text.data, text.length, part.data, part.length) != nullptr;
}

} // namespace ltn::rt
