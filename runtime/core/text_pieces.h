// Finding the pieces of a Text. Functions and compiled loops share this, so all of it is inline.
#pragma once

#include "runtime/value/operands.h"
#include "runtime/value/text.h"

#include <optional>

namespace ltn::rt {

/// A List of what `read` gives for each number: digits, perhaps with a point and more digits, and
/// with the `-` before them unless that follows a letter or a digit.
Owned numbersIn(const Text &text, Owned (*read)(std::string_view spelling));

/// `findPart` for long operands: it is linear in the worst case, but takes a while to start.
[[gnu::pure]] size_t findLongPart(std::string_view text, std::string_view part) noexcept;

/// Where `part`, which is not empty, first lies in bytes that are padded like a Text's; or `npos`.
inline size_t findPart(std::string_view text, std::string_view part) {
  constexpr size_t longest = 256;
  if (text.size() > longest || std::ssize(part) > ShortBytes::size)
    return findLongPart(text, part);
  // Few places have both its first byte and its last.
  const int64_t places = std::ssize(text) - std::ssize(part) + 1;
  for (int64_t offset = 0; offset < places; offset += ShortBytes::size) {
    const char *bytes = &text[offset];
    unsigned likely = ShortBytes::maskOf(
        (ShortBytes(bytes).lanes() == static_cast<uint8_t>(part.front())) &
        (ShortBytes(bytes + part.size() - 1).lanes() == static_cast<uint8_t>(part.back())));
    for (likely &= ShortBytes::maskOfFirst(places - offset); likely != 0; likely &= likely - 1) {
      const size_t place = offset + std::countr_zero(likely);
      if (part.size() <= 2 || std::memcmp(&text[place], part.data(), part.size()) == 0)
        return place;
    }
  }
  return std::string_view::npos;
}

/// Where the character at `position` starts, in a Text that may not be ASCII.
[[gnu::pure]] size_t offsetOfCharacter(std::string_view text, int64_t position) noexcept;

/// The characters of `text` from one position to before another. A negative one counts from the
/// end.
[[gnu::always_inline]] inline std::string_view substringOf(const Text &text, double from,
                                                           double to) {
  const auto offsetOf = [&](int64_t position) -> size_t {
    if (text.isAscii)
      return std::clamp<int64_t>(position < 0 ? position + text.length : position, 0, text.length);
    return offsetOfCharacter(text.view(), position);
  };
  const size_t begin = offsetOf(toCount(from));
  return {text.view().data() + begin, std::max(begin, offsetOf(toCount(to))) - begin};
}

/// What lies between words, and is trimmed.
inline constexpr std::string_view whitespace = " \t\n\r";

/// Walks through the pieces of one Text. All zero bytes is one that has not started.
class LTN_ABI Pieces {
public:
  std::optional<std::string_view> nextWord(const Text &text) {
    const char *bytes = text.view().data();
    int64_t start = -1;
    for (int64_t offset = offset_; offset < text.length || start >= 0; offset += ShortBytes::size) {
      const ShortBytes::Lanes lanes = ShortBytes(bytes + offset).lanes();
      unsigned letters = ~ShortBytes::maskOf((lanes == ' ') | (lanes == '\t') | (lanes == '\n') |
                                             (lanes == '\r')) &
                         ShortBytes::maskOfFirst(text.length - offset);
      if (start < 0 && letters == 0)
        continue;
      if (start < 0) {
        start = offset + std::countr_zero(letters);
        letters |= letters - 1;
      }
      if (const int length = std::countr_one(letters); length < ShortBytes::size) {
        offset_ = offset + length;
        return std::string_view(bytes + start, bytes + offset_);
      }
    }
    return std::nullopt;
  }

  /// An empty separator parts the characters.
  std::optional<std::string_view> nextBetween(const Text &text, const Text &separator) {
    if (offset_ > text.length || (offset_ == text.length && separator.length == 0))
      return std::nullopt;
    const std::string_view rest(text.view().data() + offset_, text.length - offset_);
    const size_t length = separator.length == 0
                              ? utf8::widthOf(rest[0])
                              : std::min(findPart(rest, separator.view()), rest.size());
    offset_ += static_cast<int64_t>(length) + separator.length;
    return std::string_view(rest.data(), length);
  }

  /// A Text of that piece until the next call, or None if there was none. One header serves for as
  /// long as nobody keeps it.
  Value lend(const Text &text, std::optional<std::string_view> piece) {
    if (!piece)
      return {};
    if (lent_ == nullptr || !canReuse(*lent_))
      lent_ = renewed(lent_, text);
    lent_->data = piece->data();
    lent_->length = std::ssize(*piece);
    return *lent_;
  }

  /// The reference to what was lent last, if anything.
  Owned take() { return lent_ != nullptr ? Owned::adopt(*std::exchange(lent_, nullptr)) : Owned(); }

private:
  /// Gives up `old`, unless it is null, and makes another view of `text`.
  static Text *renewed(const Text *old, const Text &text);

  int64_t offset_ = 0;
  Text *lent_ = nullptr;
};

} // namespace ltn::rt
