// Regular expressions, which are PCRE2's. Compiling one takes far longer than matching it, so each
// thread keeps those that it has used lately.
#pragma once

#include "runtime/value/text.h"

#include <memory>

namespace ltn::rt {

class Pattern {
public:
  /// The pattern that `source` spells, over code points and with Unicode's classes. Fails if it is
  /// malformed. It lasts until this thread asks for another.
  static Pattern &of(const Text &source) {
    // A constant never changes or moves, so its address is enough to know it by.
    return latest_ != nullptr && latest_->constant_ == &source ? *latest_ : lookUp(source);
  }

  explicit Pattern(const Text &source);
  ~Pattern();

  /// False only if there is no match. For a short Text, that takes less than entering the library.
  bool mayMatch(const Text &subject) const {
    if (!subject.isAscii || subject.length == 0)
      return true;
    const unsigned leads = leadingBytes_[static_cast<uint8_t>(subject.view()[0])];
    if (requiredByte_ == 0 || subject.length > ShortBytes::size)
      return leads != 0;
    return (ShortBytes::maskOf((ShortBytes(subject.data).lanes() | caseBit) == requiredByte_) &
            ShortBytes::maskOfFirst(subject.length) & leads) != 0;
  }

  /// Finds the first match. Fails if that passes one of the library's limits.
  bool findIn(std::string_view subject);
  /// Finds the match that follows the last one, without overlap. It may be empty.
  bool findNext();

  int groupCount() const;
  /// Of the last match, which is itself group 0. Empty if the group is unset, or does not exist.
  std::string_view group(int number) const;

private:
  struct Compiled;

  static constexpr uint8_t caseBit = 0x20;

  static Pattern &lookUp(const Text &source);
  bool find(size_t from, bool mayBeEmptyThere);

  static inline constinit thread_local Pattern *latest_ = nullptr;

  Owned source_;
  std::unique_ptr<Compiled> compiled_;
  /// The source, if that is a constant.
  const Text *constant_;
  /// Unless zero: an ASCII byte that every match needs, with `caseBit` set.
  uint8_t requiredByte_ = 0;
  /// For each ASCII byte, all ones if a Text with a match may start with it, and otherwise zero. As
  /// a mask it needs no branch of its own, which would often be mispredicted.
  std::array<uint16_t, asciiCount> leadingBytes_;
  std::string_view subject_;
};

} // namespace ltn::rt
