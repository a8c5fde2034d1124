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
  static Pattern &of(const Text &source);

  explicit Pattern(const Text &source);
  ~Pattern();

  /// False only if there is no match. For a short Text, that takes less than entering the library.
  bool mayMatch(const Text &subject) const {
    return requiredByte_ == 0 || !subject.isAscii || subject.length > ShortBytes::size ||
           (ShortBytes::maskOf((ShortBytes(subject.data).lanes() | caseBit) == requiredByte_) &
            ShortBytes::maskOfFirst(subject.length)) != 0;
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

  bool find(size_t from, bool mayBeEmptyThere);

  Owned source_;
  std::unique_ptr<Compiled> compiled_;
  /// The source, if that is a constant.
  const Text *constant_;
  /// Unless zero: an ASCII byte that every match needs, with `caseBit` set.
  uint8_t requiredByte_ = 0;
  std::string_view subject_;
};

} // namespace ltn::rt
