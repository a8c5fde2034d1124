// Finding the pieces of a Text. Functions and compiled loops share this, so all of it is inline.
#pragma once

#include "runtime/value/operands.h"
#include "runtime/value/text.h"

#include <optional>

namespace ltn::rt {

/// A List of what `read` gives for each number: digits, perhaps with a point and more digits, and
/// with the `-` before them unless that follows a letter or a digit.
Owned numbersIn(const Text &text, NumberModel numbers, Owned (*read)(std::string_view spelling));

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

// The tests for the bytes that *mark* where pieces end. Each takes a vector of bytes.
inline auto isWhitespace(ShortBytes::Lanes lanes) {
  return (lanes == ' ') | (lanes == '\t') | (lanes == '\n') | (lanes == '\r');
}

struct IsByte {
  char byte;
  auto operator()(ShortBytes::Lanes lanes) const { return lanes == static_cast<uint8_t>(byte); }
};

/// How many bytes `marksFrom` looks at.
inline constexpr int64_t markedAtOnce = 64;

/// A bit for each of those bytes from `offset` on that `isMark` holds for, and for the Text's end.
/// `offset` is not past that end.
[[gnu::always_inline]] inline uint64_t marksFrom(const Text &text, int64_t offset,
                                                 const auto &isMark) {
  uint64_t marks = 0;
  // Loading the padding again and again costs less than a mispredicted end of this loop.
  for (int64_t lane = 0; lane < markedAtOnce; lane += ShortBytes::size) {
    const ShortBytes bytes(text.view().data() + std::min(offset + lane, text.length));
    marks |= uint64_t{ShortBytes::maskOf(isMark(bytes.lanes()))} << lane;
  }
  const int64_t left = text.length - offset;
  const uint64_t end = uint64_t{left < markedAtOnce} << (left & (markedAtOnce - 1));
  return (marks & (end - 1)) | end;
}

/// Walks through the pieces of one Text. All zero bytes is one that has not started.
class LTN_ABI Pieces {
public:
  [[gnu::always_inline]] std::optional<std::string_view> nextWord(const Text &text) {
    for (;;) {
      if (const auto piece = nextBeforeMark(text, isWhitespace); !piece || !piece->empty())
        return piece;
    }
  }

  [[gnu::always_inline]] std::optional<std::string_view> nextBetween(const Text &text, char byte) {
    return nextBeforeMark(text, IsByte(byte));
  }

  /// An empty separator parts the characters.
  [[gnu::always_inline]] std::optional<std::string_view> nextBetween(const Text &text,
                                                                     const Text &separator) {
    if (separator.length == 1)
      return nextBetween(text, separator.view()[0]);
    if (offset_ > text.length || (offset_ == text.length && separator.length == 0))
      return std::nullopt;
    const std::string_view rest(text.view().data() + offset_, text.length - offset_);
    const size_t length = separator.length == 0
                              ? utf8::widthOf(rest[0])
                              : std::min(findPart(rest, separator.view()), rest.size());
    offset_ += static_cast<int64_t>(length) + separator.length;
    return std::string_view(rest.data(), length);
  }

  /// The next window of its characters.
  [[gnu::always_inline]] std::optional<std::string_view> nextSubstring(const Text &text,
                                                                       int64_t size, int64_t step,
                                                                       bool keepsShort) {
    const std::string_view rest(text.view().data() + offset_, text.length - offset_);
    const auto widthOf = [&](int64_t count) {
      return text.isAscii ? std::min<size_t>(count, rest.size()) : offsetOfCharacter(rest, count);
    };
    if (widthOf(keepsShort ? 0 : size - 1) == rest.size())
      return std::nullopt;
    offset_ += static_cast<int64_t>(widthOf(step));
    return std::string_view(rest.data(), widthOf(size));
  }

  /// The next word, if `separator` is None.
  [[gnu::always_inline]] std::optional<std::string_view> next(const Text &text, Value separator) {
    return separator.isNone() ? nextWord(text) : nextBetween(text, separator.text());
  }

  /// A Text of that piece until the next call, or None if there was none. One header serves for as
  /// long as nobody keeps it.
  Value lend(const Text &text, std::optional<std::string_view> piece) {
    if (!piece)
      return {};
    if (lent_ == nullptr || !canReuse(*lent_))
      lent_ = renewed(lent_, text);
    lent_->show(*piece, text.isAscii);
    return *lent_;
  }

  /// The reference to what was lent last, if anything.
  Owned take() { return lent_ != nullptr ? Owned::adopt(*std::exchange(lent_, nullptr)) : Owned(); }

private:
  /// Gives up `old`, unless it is null, and makes another view of `text`.
  static Text *renewed(const Text *old, const Text &text);

  /// Many marks are found at once, so that no piece has to wait for a load from the last one's end.
  [[gnu::always_inline]] std::optional<std::string_view> nextBeforeMark(const Text &text,
                                                                        const auto &isMark) {
    for (; marks_ == 0; marked_ += markedAtOnce) {
      if (marked_ > text.length)
        return std::nullopt;
      marks_ = marksFrom(text, marked_, isMark);
    }
    const int64_t end = marked_ - markedAtOnce + std::countr_zero(marks_);
    marks_ &= marks_ - 1;
    const int64_t start = std::exchange(offset_, end + 1);
    return std::string_view(text.view().data() + start, end - start);
  }

  /// Where the next piece starts.
  int64_t offset_ = 0;
  /// How far the Text has been looked at, and the marks that are left in the last stretch of that.
  int64_t marked_ = 0;
  uint64_t marks_ = 0;
  Text *lent_ = nullptr;
};

/// What `fn::replace` gives, to where a vector more has room. Gives its end.
char *writeReplaced(char *out, const Text &text, const Text &unwanted, const Text &replacement);

// One of the pieces between occurrences of `separator`, or one of the words if that is None. Each
// fails as taking that element of their List would.
std::string_view firstPieceOf(const Text &text, Value separator);
std::string_view lastPieceOf(const Text &text, Value separator);
/// For a whole position from the front.
std::string_view pieceOf(const Text &text, Value separator, double position);

} // namespace ltn::rt
