// Keys are often a letter, a length or a remainder. Those need no hashing: a plain array can
// remember where each one's entry is, in front of the hash table that serves all keys.
#pragma once

#include "runtime/value/numbers.h"

#include <optional>

namespace ltn::rt {

class SmallKeys {
public:
  std::optional<int64_t> find(Value key) const {
    const size_t code = codeOf(key);
    return code < entries_.size() && entries_[code] >= 0 ? std::optional<int64_t>(entries_[code])
                                                         : std::nullopt;
  }

  /// It may decline, so that the array stays in proportion to the number of entries.
  void remember(Value key, int64_t entry, int64_t entryCount) {
    if (const size_t code = codeOf(key);
        code < std::min<size_t>(mostCodes, 512 * entryCount) && entry <= INT32_MAX) {
      entries_.resize(std::max(entries_.size(), code + 1), -1);
      entries_[code] = static_cast<int32_t>(entry);
    }
  }

private:
  static constexpr size_t mostCodes = size_t{1} << 16;

  /// Below `mostCodes` for Texts of one byte, and for whole Numbers from 0 on.
  static size_t codeOf(Value key) {
    constexpr size_t byteCount = 256;
    if (key.isText())
      return key.text().length == 1 ? static_cast<uint8_t>(key.text().view()[0]) : mostCodes;
    const double number = key.isSmall() ? static_cast<double>(key.small()) : key.number();
    const double shifted = number + integerShift;
    const uint64_t whole = Value(shifted).bits() - Value(integerShift).bits();
    return whole < mostCodes && shifted - integerShift == number ? byteCount + whole : mostCodes;
  }

  Vector<int32_t> entries_;
};

} // namespace ltn::rt
