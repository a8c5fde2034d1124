// Keys are often a letter or two, a length or a remainder. Those need no hashing: a plain array can
// remember where each one's entry is, in front of the hash table that serves all keys.
#pragma once

#include "runtime/platform/short_bytes.h"
#include "runtime/value/numbers.h"

#include <optional>

namespace ltn::rt {

class SmallKeys {
public:
  static constexpr int64_t largestInteger = (1 << 17) - 2;
  [[gnu::always_inline]] std::optional<int64_t> find(Value key) const {
    return key.isText() ? entryIn(texts_, codeOf(key.text())) : entryIn(scalars_, codeOf(key));
  }
  std::optional<int64_t> find(int64_t key) const { return entryIn(scalars_, codeOf(key)); }

  /// For a key that was not found. It may decline, so that the arrays stay in proportion to the
  /// number of entries, and a table for a few elements has none.
  void remember(Value key, int64_t entry, int64_t entryCount) {
    constexpr int64_t fewMisses = 64;
    if (++misses_ > fewMisses && entry <= INT32_MAX)
      add(key, static_cast<int32_t>(entry), (512 * entryCount) + misses_);
  }

private:
  using Entries = Vector<int32_t>;

  static constexpr size_t mostCodes = size_t{1} << 18;
  static constexpr size_t boolCount = 2;
  static_assert(boolCount + (2 * largestInteger) < mostCodes);

  static std::optional<int64_t> entryIn(const Entries &entries, size_t code) {
    return code < entries.size() && entries[code] >= 0 ? std::optional<int64_t>(entries[code])
                                                       : std::nullopt;
  }

  void add(Value key, int32_t entry, size_t room) {
    const size_t code = key.isText() ? codeOf(key.text()) : codeOf(key);
    if (code >= std::min(mostCodes, room))
      return;
    Entries &entries = key.isText() ? texts_ : scalars_;
    entries.resize(std::max(entries.size(), code + 1), -1);
    entries[code] = entry;
  }

  // Each of these gives less than `mostCodes` only for a key that is small.

  /// Up to two bytes are, with a bit set above them that tells their number.
  static size_t codeOf(const Text &key) {
    if (key.length > 2)
      return mostCodes;
    const size_t mark = size_t{1} << (8 * key.length);
    return mark |
           (std::bit_cast<std::array<uint16_t, 8>>(ShortBytes(key.data).lanes())[0] & (mark - 1));
  }

  /// Integers of either sign take turns, after the Bools. For any but the two ends of their range.
  static size_t codeOf(int64_t key) {
    return boolCount + (static_cast<size_t>(key) << 1 ^ key >> 63);
  }

  [[gnu::always_inline]] static size_t codeOf(Value key) {
    if (key.isSmall())
      return codeOf(key.small());
    // Any other kind of value looks like NaN.
    if (!(std::fabs(key.number()) < mostCodes))
      return key.kind() == Kind::Bool ? size_t{key.boolean()} : mostCodes;
    const auto whole = static_cast<int64_t>(key.number());
    return static_cast<double>(whole) == key.number() ? codeOf(whole) : mostCodes;
  }

  Entries scalars_;
  Entries texts_;
  int64_t misses_ = 0;
};

} // namespace ltn::rt
