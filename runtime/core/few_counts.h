// Up to a few values are quicker to compare with one another than to set up a hash table for.
#pragma once

#include "runtime/value/compare.h"

namespace ltn::rt {

/// The distinct values of a List, in order, and how often each occurs.
class FewCounts {
public:
  static constexpr int64_t longestList = 16;

  explicit FewCounts(const List &list) {
    std::array<uint64_t, longestList> hashes;
    for (size_t position = 0; const Value value : list) {
      hashes[size_] = quickHashOf(value);
      values_[size_] = value;
      counts_[size_] = 0;
      size_t place = 0;
      while (hashes[place] != hashes[size_] || !areEqual(values_[place], value))
        ++place;
      ++counts_[place];
      places_[position++] = place;
      size_ += size_t{place == size_};
    }
  }

  Values values() const { return Values(values_).first(size_); }
  std::span<const int64_t> counts() const { return std::span(counts_).first(size_); }

  /// How often the element at that position of the List occurs.
  int64_t countAt(int64_t position) const { return counts_[places_[position]]; }

private:
  [[gnu::always_inline]] static uint64_t quickHashOf(Value value) {
    if (!std::isnan(value.number()))
      return scramble(value.bits());
    if (!ShortText::suits(value))
      return hashOf(value);
    return value.text().length == 1 ? static_cast<uint8_t>(value.text().view()[0])
                                    : ShortText(value.text()).hash();
  }
  std::array<Value, longestList> values_;
  std::array<int64_t, longestList> counts_;
  std::array<size_t, longestList> places_;
  size_t size_ = 0;
};

} // namespace ltn::rt
