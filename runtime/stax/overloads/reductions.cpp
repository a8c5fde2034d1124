// The overloads that sum up an array in one value, or in one for each of its prefixes.
#include "runtime/number/total.h"
#include "runtime/stax/arrays.h"
#include "runtime/stax/overloads.h"
#include "runtime/stax/overloads/indirect.h"
#include "runtime/stax/ranges.h"
#include "runtime/stax/support.h"

namespace ltn::rt::stax {
namespace {

/// For ints and fracs, whose order does not matter.
Owned exactTotalOf(Arr list, bool multiplies) {
  ExactTotal total(multiplies);
  for (const Value element : list)
    total.add(element);
  return std::ranges::any_of(list, isFrac) ? fracOf(total.take()) : total.take();
}

Value extremeOf(Arr list, int direction) {
  Value best = direction > 0 ? -infinity : infinity;
  for (const Value element : list) {
    if (ordering(element, best) == direction)
      best = element;
  }
  return best;
}

Owned positionsOfExtreme(Arr list, int direction) {
  const Value best = extremeOf(list, direction);
  return best.isList() ? findAllText(list, best.list()) : findAll(list, best);
}

} // namespace

Owned byPlus(Owned left, Value right) {
  if (left->isList())
    return right.isList() ? concatenate(std::move(left), right.list())
                          : append(std::move(left), right);
  return right.isList() ? prepend(left, right.list()) : add(requireNum(left), requireNum(right));
}

Owned byMinus(Value left, Value right) {
  if (left.isList())
    return right.isList() ? removeAll(left.list(), right.list()) : remove(left.list(), right);
  return subtract(requireNum(left), requireNum(right));
}

Owned byStar(Value left, Value right) {
  if (left.isList() && right.isList())
    return (isMatrix(left) && isMatrix(right) ? matrixMultiply : join)(left.list(), right.list());
  if (left.isList() || right.isList())
    return left.isList() ? repeat(left.list(), requireInt(right))
                         : repeat(right.list(), requireInt(left));
  return multiply(requireNum(left), requireNum(right));
}

Owned sum(Seq sequence) {
  if (isLazy(sequence))
    return add(multiply(firstOfRange(sequence), lengthOf(sequence)),
               triangular(decrement(lengthOf(sequence))));
  if (sequence.list().kinds.within(exactKinds))
    return exactTotalOf(sequence.list(), /*multiplies=*/false);
  Owned total = integer(0);
  for (const Value element : sequence.list())
    total = byPlus(std::move(total), element);
  return total;
}

Owned product(Arr list) {
  if (list.kinds.within(exactKinds))
    return exactTotalOf(list, /*multiplies=*/true);
  Owned total = integer(1);
  for (const Value element : list)
    total = byStar(total, element);
  return total;
}

Owned runningSums(Arr list) {
  Owned total;
  return mapped(list, [&](Value element) {
    return total = total->isNone() ? Owned(element) : byPlus(total, element);
  });
}

Owned deltas(Arr list) {
  return tabulated(list.length - 1, [&](int64_t position) {
    const Value next = list[position + 1];
    const Value last = list[position];
    return next.isSmall() && last.isSmall() && Value::fitsSmall(next.small() - last.small())
               ? Owned(integer(next.small() - last.small()))
               : byMinus(next, last);
  });
}

Owned mean(Arr list) {
  return multiply(requireNum(sum(requireElements(list))), reciprocal(integer(list.length)));
}

Owned median(Arr list) {
  if (list.length == 0)
    return fracOf(integer(0));
  const Owned sorted = sort(list);
  return mean(sliceOf(sorted->list(), (list.length - 1) / 2, (list.length / 2) + 1)->list());
}

Owned maximum(Arr list) { return extremeOf(list, 1); }
Owned minimum(Arr list) { return extremeOf(list, -1); }
Owned maximumOfInts(Arr list) { return maximum(list); }
Owned minimumOfInts(Arr list) { return minimum(list); }
Owned orMinusInfinity(Value best) noexcept { return best.isNone() ? Value(-infinity) : best; }
Owned orInfinity(Value best) noexcept { return best.isNone() ? Value(infinity) : best; }
Owned span(Arr list) { return byMinus(maximum(list), minimum(list)); }
Owned maximaPositions(Arr list) { return positionsOfExtreme(list, 1); }
Owned minimaPositions(Arr list) { return positionsOfExtreme(list, -1); }

Owned all(Arr list) { return verdict(std::ranges::all_of(list, isTrue)); }
Owned any(Arr list) { return verdict(std::ranges::any_of(list, isTrue)); }
Owned countTrue(Arr list) { return integer(std::ranges::count_if(list, isTrue)); }

Owned coalesce(Arr list) {
  return *std::find_if(requireElements(list).begin(), list.end() - 1, isTrue);
}

Owned gcdAll(Arr list) {
  Owned common = integer(0);
  for (const Value element : list)
    common = gcd(common, requireInt(element));
  return common;
}

Owned lcmAll(Arr list) {
  Owned common = integer(1);
  for (const Value element : list)
    common = lcm(common, requireInt(element));
  return common;
}

Owned reduceByGcd(Arr list) {
  const Owned common = gcdAll(list);
  return common->isTrue() ? mapped(list, [&](Int element) { return divide(element, common); })
                          : Owned(list);
}

} // namespace ltn::rt::stax
