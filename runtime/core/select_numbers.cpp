// Hoare's quickselect, with Lomuto's partition, which needs no branch on the numbers. That makes it
// several times as quick as `std::nth_element`, which takes over if the pivots keep being poor.
#include "runtime/core/select_numbers.h"

#include <algorithm>
#include <optional>

namespace ltn::rt {
namespace {

/// Moves those that pass to the front, and counts them.
size_t moveToFront(std::span<Value> numbers, const auto &passes) {
  size_t count = 0;
  for (Value &slot : numbers) {
    const Value number = slot;
    slot = std::exchange(numbers[count], number);
    count += size_t{passes(number.number())};
  }
  return count;
}

double pivotOf(Values numbers) {
  const double first = numbers.front().number();
  const double last = numbers.back().number();
  return std::max(std::min(first, last),
                  std::min(std::max(first, last), numbers[numbers.size() / 2].number()));
}

} // namespace

std::pair<Value, Value> selectNumbers(std::span<Value> numbers, size_t position) {
  // The least of those that were set aside as too great.
  std::optional<Value> above;
  const auto found = [&](Value number) {
    const Values later = numbers.subspan(position + 1);
    return std::pair(number, later.empty() ? above.value_or(number)
                                           : std::ranges::min(later, {}, &Value::number));
  };
  for (int rounds = 2 * std::bit_width(numbers.size()); rounds > 0; --rounds) {
    const double pivot = pivotOf(numbers);
    size_t lesser = moveToFront(numbers, [=](double each) { return each < pivot; });
    if (position < lesser) {
      numbers = numbers.first(lesser);
      above = pivot;
      continue;
    }
    if (lesser == 0) {
      lesser = moveToFront(numbers, [=](double each) { return each == pivot; });
      if (position < lesser)
        return found(pivot);
    }
    numbers = numbers.subspan(lesser);
    position -= lesser;
  }
  std::ranges::nth_element(numbers, numbers.begin() + static_cast<ptrdiff_t>(position), {},
                           &Value::number);
  return found(numbers[position]);
}

} // namespace ltn::rt
