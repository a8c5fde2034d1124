// Joining a few short parts, as a body does with the characters or the words of its element. They
// gather in the frame of the compiled code, so that only the result is allocated.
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
    if (!separator.isAscii || !showsAsAscii(part)) [[unlikely]]
      hasWideCharacter_ = true;
    if (size > room - (2 * ShortBytes::size) || separator.length > ShortBytes::size ||
        !showsShort(part)) [[unlikely]] {
      addInGeneral(size, before, part);
      return 0;
    }
    char *end = separator.length > 0 ? copyShort(&recent_[size], before) : &recent_[size];
    if (part.number() < 10) // A Text looks like NaN.
      *end++ = static_cast<char>('0' + static_cast<int>(part.number()));
    else
      end = showShort(end, part);
    return end - recent_.data();
  }

  // The same for characters with no separator. They go straight into the `result`, which
  // `startCodes` gives, for as long as they are ASCII and few. The first `size` is zero, and a
  // negative code adds nothing.
  static Text *startCodes() { return TextBuilder::allocateRoot(0, codeRoom); }
  [[gnu::always_inline]] int64_t addCode(Text *result, int64_t size, int64_t code) {
    if (code >= int64_t{asciiCount} || size == codeRoom) [[unlikely]]
      return code >= 0 ? addCodeInGeneral(result, size, code) : size;
    reinterpret_cast<char *>(result + 1)[size] = static_cast<char>(code);
    return size + int64_t{code >= 0};
  }
  Owned finishCodes(Text *result, int64_t size);

  /// Also frees what it holds.
  Owned finish(int64_t size);

private:
  static constexpr int64_t room = 128;
  static constexpr int64_t codeRoom = 32;

  void addInGeneral(int64_t size, std::string_view separator, Value part);
  int64_t addCodeInGeneral(const Text *result, int64_t size, int64_t code);

  /// What came before `recent_`.
  TextBuilder earlier_;
  /// Whether `recent_` may hold more than ASCII.
  bool hasWideCharacter_ = false;
  std::array<char, room> recent_;
};

} // namespace ltn::rt
