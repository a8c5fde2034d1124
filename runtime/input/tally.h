// Advice must not cost another pass over a large input. So the readers keep, as they go, the few
// counts and the first offending items that it is drawn from.
#pragma once

#include "runtime/input/splitter.h"
#include "runtime/value/number_text.h"

namespace ltn::rt {

/// Of one column, or of all items of a flat input.
struct Tally {
  int64_t numbers = 0;
  int64_t others = 0;
  /// The first item that is no number.
  std::optional<Item> firstOther;
  /// For each way in which a number can suffer from becoming a Number, the first that does.
  std::array<std::optional<Item>, lossCount> firstLoss;
  /// The first empty cell that was dropped from the end of its row.
  std::optional<Item> firstDropped;
  /// The first item whose quotes seem to have swallowed rows.
  std::optional<Item> firstSwallower;

  void addNumber(const Item &item, double number) {
    ++numbers;
    if (item.text[0] <= '0' || number == 0 || std::fabs(number) >= maxExactInteger)
      noteAnyLoss(item, number);
  }
  void addOther(const Item &item) {
    if (others++ == 0)
      firstOther = item;
  }
  /// For an item in quotes, which lies in `text`.
  void checkQuotes(const Item &item, std::string_view text, const Format &format);
  /// Adds the tally of later items.
  void add(const Tally &later);

private:
  void noteAnyLoss(const Item &item, double number);
};

} // namespace ltn::rt
