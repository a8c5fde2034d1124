// Up to a few values are quicker to compare with one another than to set up a hash table for.
#pragma once

#include "runtime/value/compare.h"

namespace ltn::rt {

/// The distinct values of a List, in order, and how often each occurs.
class FewCounts {
public:
  static constexpr int64_t longestList = ShortBytes::size;

  explicit FewCounts(const List &list) {
    // A byte of each one's hash. All are compared at once, so that no loop's end is mispredicted.
    ShortBytes::Lanes tags = {};
    for (size_t position = 0; const Value value : list) {
      const auto tag = static_cast<uint8_t>(quickHashOf(value));
      const ShortBytes::Lanes taken = ShortBytes::ones(static_cast<int64_t>(size_));
      tags = (tags & taken) | (tag & ~taken);
      values_[size_] = value;
      counts_[size_] = 0;
      unsigned likely = ShortBytes::maskOf(tags == tag);
      while (!areEqual(values_[std::countr_zero(likely)], value))
        likely &= likely - 1;
      const size_t place = std::countr_zero(likely);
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
