// The overloads that list every way to choose or to cut. Those that can tell how many ways there
// are refuse too many before they make any.
#include "runtime/core/functions.h"
#include "runtime/platform/error.h"
#include "runtime/platform/stack.h"
#include "runtime/stax/arrays.h"
#include "runtime/stax/machine.h"
#include "runtime/stax/overloads.h"
#include "runtime/stax/ranges.h"

namespace ltn::rt::stax {
namespace {

/// Each way to splice together one element of each of `rows`, none of which is empty.
Owned splicedProduct(Values rows) {
  double count = 1;
  for (const Value row : rows)
    count *= fn::length(row.list());
  requireRoomForArrays(count, static_cast<double>(rows.size()));
  Vector<int64_t> chosen(rows.size());
  return tabulated(static_cast<int64_t>(count), [&](int64_t) {
    ListBuilder choice(std::ssize(rows));
    for (size_t row = 0; row < rows.size(); ++row)
      choice.addAll(rows[row].list()[chosen[row]].list().items());
    for (size_t row = rows.size(); row-- > 0 && ++chosen[row] == rows[row].list().length;)
      chosen[row] = 0;
    return choice.finish();
  });
}

Owned productOfRows(Arr rows) {
  for (const Value row : rows.items().first(rows.length - 1))
    requireElements(row.list());
  return rows[rows.length - 1].isTrue() ? splicedProduct(rows.items()) : empty();
}

/// Adds `start` with each non-empty choice from `rest` after it.
void addSubsets(ListBuilder &result, Vector<Value> &start, Values rest) {
  for (size_t position = 0; position < rest.size(); ++position) {
    start.push_back(rest[position]);
    result.add(makeList(start));
    addSubsets(result, start, rest.subspan(position + 1));
    start.pop_back();
  }
}

void addFactorizations(ListBuilder &result, Vector<Value> &start, Int rest, int64_t count) {
  requireStackRoom();
  const Owned choices = count <= 1 ? wrap(rest) : divisors(rest);
  for (const Value factor : choices->list()) {
    start.push_back(factor);
    if (count <= 1)
      result.add(makeList(start));
    else
      addFactorizations(result, start, divide(rest, factor), count - 1);
    start.pop_back();
  }
}

} // namespace

Owned crossPairs(Arr left, Arr right) { return fn::cross(left, right); }
Owned selfPairs(Arr list) { return fn::cross(list, list); }
Owned permutations(Arr list) { return fn::permutations(list); }

Owned combinations(Arr list, Int size) {
  return fn::combinations(list, static_cast<double>(countFrom(0, size)));
}

Owned subsets(Arr list) {
  requireRoomForArrays(std::exp2(fn::length(list)), fn::length(list) / 2);
  ListBuilder result;
  Vector<Value> start;
  addSubsets(result, start, list.items());
  return result.finish();
}

Owned arrangements(Arr list, Int size) {
  const int64_t chosen = std::min(countFrom(0, size), list.length);
  double count = 1;
  Vector<int64_t> positions(list.length);
  for (int64_t position = 0; position < list.length; ++position) {
    positions[position] = position;
    count *= static_cast<double>(position < chosen ? list.length - position : 1);
  }
  requireRoomForArrays(count, static_cast<double>(chosen));
  return tabulated(static_cast<int64_t>(count), [&](int64_t) {
    Owned choice = tabulated(chosen, [&](int64_t place) { return list[positions[place]]; });
    // With the unchosen ones falling, the next permutation is the first with another choice.
    std::reverse(positions.begin() + chosen, positions.end());
    std::ranges::next_permutation(positions);
    return choice;
  });
}

Owned tuples(Arr list, Int size) {
  if (list.length == 0 || countOf(size) <= 0)
    return countOf(size) <= 0 ? wrap(empty()) : empty();
  return splicedProduct(repeat(wrap(mapped(list, wrap))->list(), size)->list().items());
}

Owned cartesianPower(Arr list, Int size) {
  if (!size.isTrue())
    machine().push(Value(list));
  machine().push(size.isTrue() ? productOfRows(repeat(wrap(transpose(list))->list(), size)->list())
                               : wrap(empty()));
  return {};
}

Owned cartesianProduct(Arr rows) {
  if (rows.length == 0)
    return cartesianPower(rows, integer(0));
  machine().push(
      productOfRows(mapped(rows, [](Value row) { return transpose(requireArr(row)); })->list()));
  return {};
}

Owned compositions(Int total, Int count) {
  if (ordering(count, total) > 0)
    return empty();
  if (countFrom(1, count) == 1)
    return wrap(wrap(total));
  const Owned cuts =
      combinations(buildRange(integer(1), decrement(total))->list(), decrement(count));
  return mapped(cuts->list(), [&](Value places) {
    return deltas(append(prepend(integer(0), places.list()), total)->list());
  });
}

Owned partitions(Arr list, Int count) {
  return mapped(compositions(integer(list.length), count)->list(),
                [&](Value sizes) { return chunkBySizes(list, sizes.list()); });
}

Owned allPartitions(Arr list) {
  requireRoomForArrays(std::exp2(fn::length(list) - 1), 2 * fn::length(list));
  return flatten(tabulated(list.length, [&](int64_t cuts) {
                   return partitions(list, integer(cuts + 1));
                 })->list());
}

Owned factorizations(Int number, Int count) {
  ListBuilder result;
  Vector<Value> start;
  addFactorizations(result, start, number, countOf(count));
  return result.finish();
}

} // namespace ltn::rt::stax
