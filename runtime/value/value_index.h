// The hash table behind grouping, distinct values and membership, for values of any kind.
#pragma once

#include "runtime/value/compare.h"
#include "runtime/value/list.h"

#include <optional>

namespace ltn::rt {

/// Numbers distinct values from 0, in the order of their first appearance. A hash table with open
/// addressing. A slot holds a value's number and the upper half of its hash, which spares most
/// comparisons, and all hashing when the table grows. A short Text is compared with a copy of its
/// bytes, which takes one look into memory where the Text itself takes three.
class ValueIndex {
public:
  struct Entry {
    int64_t number;
    bool isNew;
  };

  [[gnu::always_inline]] Entry insert(Value value) {
    if (!ShortText::suits(value))
      return insert(value, hashOf(value));
    const ShortText text(value.text());
    return insert(value, text, text.hash());
  }

  /// Whether it no longer fits in the nearest caches.
  bool isLarge() const { return values_.size() >= 8192; }

  static constexpr int64_t mostAtOnce = 64;
  using Entries = std::array<Entry, mostAtOnce>;

  /// Inserts each of at most `mostAtOnce` values. In a large index that is much quicker than one by
  /// one, as their cache misses overlap.
  void insertAll(Values values, Entries &entries);

  [[gnu::always_inline]] std::optional<int64_t> find(Value value) const {
    if (ShortText::suits(value)) {
      const ShortText text(value.text());
      return find(text, text.hash());
    }
    const uint64_t slot = slots_.empty() ? 0 : slots_[probe(value, hashOf(value))];
    return slot != 0 ? std::optional(numberIn(slot)) : std::nullopt;
  }

  /// Puts an equal value in the place of one.
  void replace(int64_t number, Owned equal) {
    release(std::exchange(values_.begin()[number], equal.leak()));
  }

  /// Frees all but the values, once no more will be looked up.
  void close() {
    shortTexts_ = Vector<ShortText>();
    slots_ = Vector<uint64_t>();
  }

  /// The distinct values, by number.
  Values values() const { return values_.items(); }
  ListBuilder takeValues() && { return std::move(values_); }

private:
  /// The part of a slot that holds the number plus one; an empty slot is zero.
  static constexpr uint64_t numberMask = UINT32_MAX;

  static constexpr size_t mostSparseSlots = size_t{1} << 15;

  static int64_t numberIn(uint64_t slot) { return static_cast<int64_t>(slot & numberMask) - 1; }
  size_t after(size_t position) const { return (position + 1) & (slots_.size() - 1); }

  [[gnu::always_inline]] std::optional<int64_t> find(const ShortText &text, uint64_t hash) const {
    const auto matches = [&](uint64_t slot) {
      return numberIn(slot) < std::ssize(shortTexts_) && shortTexts_[numberIn(slot)] == text;
    };
    const uint64_t slot = slots_.empty() ? 0 : slots_[probe(hash, matches)];
    return slot != 0 ? std::optional(numberIn(slot)) : std::nullopt;
  }

  /// A small table is kept emptier, as there a mispredicted probe costs more than a cache miss.
  int64_t room() const {
    return slots_.size() <= mostSparseSlots ? std::ssize(slots_) / 4 : std::ssize(slots_) / 4 * 3;
  }

  [[gnu::always_inline]] Entry insert(Value value, const ShortText &text, uint64_t hash) {
    const std::optional<int64_t> number = find(text, hash);
    return number ? Entry{.number = *number, .isNew = false} : insertNewText(value, hash);
  }

  Entry insert(Value value, uint64_t hash) {
    if (values_.size() >= room())
      grow();
    uint64_t &slot = slots_[probe(value, hash)];
    if (slot != 0)
      return {.number = numberIn(slot), .isNew = false};
    values_.add(value);
    slot = (hash & ~numberMask) | static_cast<uint64_t>(values_.size());
    return {.number = values_.size() - 1, .isNew = true};
  }

  /// The position of the slot that holds `value`, or of the empty one where it belongs.
  size_t probe(Value value, uint64_t hash) const {
    return probe(hash, [&](uint64_t slot) { return areEqual(values()[numberIn(slot)], value); });
  }

  /// The first slot with that hash that `matches`, or else an empty one.
  [[gnu::always_inline]] size_t probe(uint64_t hash, const auto &matches) const {
    for (size_t position = hash >> shift_;; position = after(position)) {
      const uint64_t slot = slots_[position];
      if (slot == 0 || ((slot ^ hash) <= numberMask && matches(slot)))
        return position;
    }
  }

  void prefetch(Values values, std::span<const uint64_t> hashes) const;
  Entry insertNewText(Value text, uint64_t hash);
  void grow();

  ListBuilder values_;
  /// By number, as far as the last value that is one.
  Vector<ShortText> shortTexts_;
  Vector<uint64_t> slots_;
  /// A hash's home is its top bits.
  int shift_ = 0;
};

} // namespace ltn::rt
