// The warnings for an input that was read by the rules, but probably not as its owner meant.
#pragma once

#include "runtime/input/splitter.h"

namespace ltn::rt {

/// What a pass over some items learns for the sake of advice.
struct Tally {
  int64_t numbers = 0;
  int64_t others = 0;
  /// The first item that is no number.
  std::optional<Item> firstOther;
  /// The first number that loses something as a Number: leading zeros, or its last digits.
  std::optional<Item> firstAltered;

  void addNumber(const Item &item, double number);
  void addOther(const Item &item) {
    if (others++ == 0)
      firstOther = item;
  }
  /// Adds the tally of later items.
  void add(const Tally &later);
};

/// Prints at most one warning. There is a tally for each column, or one for a flat input.
void advise(const Document &document, const Format &format, std::span<const Tally> columns);

} // namespace ltn::rt
