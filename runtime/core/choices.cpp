#include "runtime/core/choices.h"

#include "runtime/core/functions.h"
#include "runtime/value/buffer.h"
#include "runtime/value/operands.h"

#include <algorithm>
#include <numeric>

namespace ltn::rt {
namespace {

/// Only for those that are at most the count of all choices, and so exact.
int64_t binomial(int64_t total, int64_t chosen) {
  return static_cast<int64_t>(
      fn::binomial(static_cast<double>(total), static_cast<double>(chosen)));
}

} // namespace

int64_t Choices::count(int64_t length, Choosing choosing, double size) {
  const auto total = static_cast<double>(length);
  double count = fn::power(2, total);
  if (choosing == Choosing::Permutations)
    count = fn::factorial(total);
  else if (choosing == Choosing::Combinations)
    count = toCountFrom(0, size) > length ? 0 : fn::binomial(total, fn::truncate(size));
  requireLength(count);
  return static_cast<int64_t>(count);
}

Choices::Choices(const List &list, Choosing choosing, int64_t size, int64_t first)
    : list_(list), choosing_(choosing) {
  if (choosing == Choosing::Subsets) {
    for (size = 0; first >= binomial(list.length, size); ++size)
      first -= binomial(list.length, size);
  }
  restart(choosing == Choosing::Permutations ? list.length : std::min(size, list.length));
  if (first > 0)
    choosing == Choosing::Permutations ? skipPermutations(first) : skipCombinations(first);
}

void Choices::restart(int64_t size) {
  chosen_.resize(size);
  positions_.resize(size);
  std::iota(positions_.begin(), positions_.end(), 0);
}

/// The digits of `count` in the factorial base say which of the positions that are left comes next.
void Choices::skipPermutations(int64_t count) {
  for (auto place = positions_.begin(); place != positions_.end(); ++place) {
    const auto weight =
        static_cast<int64_t>(fn::factorial(static_cast<double>(positions_.end() - place - 1)));
    std::rotate(place, place + (count / weight), place + (count / weight) + 1);
    count %= weight;
  }
}

/// C(n − p, k) of the ways to choose k have no position below p, which lets each be found by
/// halving.
void Choices::skipCombinations(int64_t count) {
  int64_t remaining = binomial(list_.length, size()) - count;
  for (int64_t place = 0, low = 0; place < size(); ++place) {
    const int64_t left = size() - place;
    for (int64_t high = list_.length - left; low < high;) {
      const int64_t middle = (low + high + 1) / 2;
      if (binomial(list_.length - middle, left) >= remaining)
        low = middle;
      else
        high = middle - 1;
    }
    positions_[place] = low++;
    remaining -= binomial(list_.length - low, left);
  }
}

int64_t Choices::advance() {
  if (choosing_ == Choosing::Permutations) {
    const auto pivot = std::is_sorted_until(positions_.rbegin(), positions_.rend());
    std::iter_swap(pivot, std::find_if(positions_.rbegin(), pivot,
                                       [&](int64_t each) { return each > *pivot; }));
    std::reverse(positions_.rbegin(), pivot);
    return positions_.rend() - pivot - 1;
  }
  for (int64_t place = size() - 1; place >= 0; --place) {
    if (positions_[place] < list_.length - size() + place) {
      std::iota(positions_.begin() + place, positions_.end(), positions_[place] + 1);
      return place;
    }
  }
  restart(size() + 1);
  return 0;
}

Values Choices::nextInGeneral() {
  for (int64_t place = std::exchange(hasStarted_, true) ? advance() : 0; place < size(); ++place)
    chosen_[place] = list_[positions_[place]];
  return chosen_;
}

} // namespace ltn::rt
