// Joining a few short parts, as a body does with the characters or the words of its element. They
// gather in the frame of the compiled code, so that at most the result is allocated.
#pragma once

#include "runtime/value/show.h"

namespace ltn::rt {

/// All zero bytes is one with no parts.
class LTN_ABI Joined {
public:
  /// The `size` before the first part.
  static constexpr int64_t unstarted = -1;

  /// Adds `part` as it is shown, after `separator` unless it is the first. The caller keeps the
  /// `size` that this gives for the next call, which lets it stay in a register.
  [[gnu::always_inline]] int64_t add(int64_t size, const Text &separator, Value part) {
    const std::string_view before =
        separator.view().substr(0, size != unstarted ? separator.length : 0);
    size = std::max<int64_t>(size, 0);
    if (size > room - (2 * ShortBytes::size) || separator.length > ShortBytes::size ||
        !showsShort(part) || !separator.isAscii || !showsAsAscii(part)) [[unlikely]]
      return addInGeneral(size, before, part);
    char *end = separator.length > 0 ? copyShort(&recent_[size], before) : &recent_[size];
    if (part.number() < 10) // A Text looks like NaN.
      *end++ = static_cast<char>('0' + static_cast<int>(part.number()));
    else
      end = showShort(end, part);
    return end - recent_.data();
  }

  /// The same for a character with no separator. A negative code adds nothing.
  [[gnu::always_inline]] int64_t addCode(int64_t size, int64_t code) {
    if (code >= int64_t{asciiCount} || size == room) [[unlikely]]
      return code >= 0 ? addCodeInGeneral(size, code) : size;
    recent_[size] = static_cast<char>(code);
    return size + int64_t{code >= 0};
  }

  /// Its bytes, if they are ASCII and all lie in it. It then needs no finishing.
  std::optional<std::string_view> plainBytes(int64_t size) const {
    return earlier_.empty() && !hasWideCharacter_ ? std::optional(recent(size)) : std::nullopt;
  }
  /// Also frees what it holds.
  Owned finish(int64_t size);

private:
  static constexpr int64_t room = 128;

  std::string_view recent(int64_t size) const {
    return {recent_.data(), static_cast<size_t>(std::max<int64_t>(size, 0))};
  }
  int64_t addInGeneral(int64_t size, std::string_view separator, Value part);
  int64_t addCodeInGeneral(int64_t size, int64_t code);

  /// What came before `recent_`.
  TextBuilder earlier_;
  /// Whether `recent_` may hold more than ASCII.
  bool hasWideCharacter_ = false;
  std::array<char, room + readablePastEnd> recent_;
};

} // namespace ltn::rt
