// Keys are often a letter, a length or a remainder. Those need no hashing: a plain array can
// remember where each one's entry is, in front of the hash table that serves all keys.
#pragma once

#include "runtime/value/numbers.h"

#include <optional>

namespace ltn::rt {

class SmallKeys {
public:
  std::optional<int64_t> find(Value key) const { return entryFor(codeOf(key)); }
  std::optional<int64_t> find(int64_t key) const { return entryFor(codeOf(key)); }

  /// It may decline, so that the array stays in proportion to the number of entries.
  void remember(Value key, int64_t entry, int64_t entryCount) {
    if (const size_t code = codeOf(key);
        code < std::min<size_t>(mostCodes, 512 * entryCount) && entry <= INT32_MAX) {
      entries_.resize(std::max(entries_.size(), code + 1), -1);
      entries_[code] = static_cast<int32_t>(entry);
    }
  }

private:
  static constexpr size_t mostCodes = size_t{1} << 18;
  static constexpr size_t byteCount = 256;

  std::optional<int64_t> entryFor(size_t code) const {
    return code < entries_.size() && entries_[code] >= 0 ? std::optional<int64_t>(entries_[code])
                                                         : std::nullopt;
  }

  /// Integers of either sign take turns, after the bytes. For any but the two ends of their range.
  static size_t codeOf(int64_t key) {
    return byteCount + (static_cast<size_t>(key) << 1 ^ key >> 63);
  }

  /// Below `mostCodes` for Texts of one byte, for Bools, and for small whole Numbers.
  static size_t codeOf(Value key) {
    if (key.isText())
      return key.text().length == 1 ? static_cast<uint8_t>(key.text().view()[0]) : mostCodes;
    if (key.isSmall())
      return codeOf(key.small());
    // Any other kind of value looks like NaN.
    if (!(std::fabs(key.number()) < mostCodes))
      return key.kind() == Kind::Bool ? byteCount - 1 - size_t{key.boolean()}
                                      : mostCodes; // No Text is those bytes.
    const auto whole = static_cast<int64_t>(key.number());
    return static_cast<double>(whole) == key.number() ? codeOf(whole) : mostCodes;
  }

  Vector<int32_t> entries_;
};

} // namespace ltn::rt
