#include "codegen/passes/tuple_functions.h"

#include "codegen/passes/tuples.h"
#include "frontend/ir/library/primitives.h"

#include <cmath>

namespace ltn::passes {
namespace {

using namespace ir;

bool areDoubles(const Builder &builder, const Tuple &list) {
  return !builder.version().isExact() && std::ranges::all_of(list, [&](ValueId each) {
    return builder.typeOf(each).is(Kind::Float);
  });
}

ValueId isNaN(Builder &builder, ValueId number) {
  return builder.call(op::isEqual, {number, builder.constant(NAN)});
}

/// Puts two doubles in sorting order, in which NaN comes last.
void order(Builder &builder, ValueId &first, ValueId &second) {
  const ValueId swaps = builder.call(
      op::either, {builder.call(op::isGreater, {first, second}), isNaN(builder, first)});
  const ValueId lesser = builder.call(op::choose, {swaps, second, first});
  second = builder.call(op::choose, {swaps, first, second});
  first = lesser;
}

/// By Batcher's odd-even merges: sorted stretches of `half` are merged into twice as long ones, by
/// comparing at shorter and shorter distances.
Tuple sorted(Builder &builder, Tuple list) {
  for (size_t half = 1; half < list.size(); half *= 2) {
    for (size_t distance = half; distance > 0; distance /= 2) {
      for (size_t low = 0; low + distance < list.size(); ++low) {
        const bool isInOneStretch = low / (2 * half) == (low + distance) / (2 * half);
        if (isInOneStretch && (low / distance % 2 == 0) == (distance == half))
          order(builder, list[low], list[low + distance]);
      }
    }
  }
  return list;
}

ValueId combined(Builder &builder, const Primitive &how, ValueId start, const Tuple &list) {
  for (const ValueId each : list)
    start = builder.call(how, {start, each});
  return start;
}

ValueId meanOf(Builder &builder, const Tuple &list) {
  return builder.call(op::divide, {combined(builder, op::add, builder.count(0), list),
                                   builder.count(std::ssize(list))});
}

// These two take the same steps as runtime/core/statistics.cpp, and so round alike.
ValueId medianOf(Builder &builder, const Tuple &list) {
  const Tuple rising = sorted(builder, list);
  ValueId middle = rising[(rising.size() - 1) / 2];
  if (rising.size() % 2 == 0) {
    const ValueId gap = builder.call(op::subtract, {rising[rising.size() / 2], middle});
    middle =
        builder.call(op::add, {middle, builder.call(op::multiply, {builder.constant(0.5), gap})});
  }
  return builder.call(op::choose, {isNaN(builder, rising.back()), rising.back(), middle});
}

ValueId deviationOf(Builder &builder, Tuple list) {
  const ValueId centre = meanOf(builder, list);
  for (ValueId &each : list) {
    const ValueId distance = builder.call(op::subtract, {each, centre});
    each = builder.call(op::multiply, {distance, distance});
  }
  const ValueId squares = combined(builder, op::add, builder.count(0), list);
  return builder.call(op::squareRoot,
                      {builder.call(op::divide, {squares, builder.count(std::ssize(list) - 1)})});
}

std::optional<ValueId> reducedDoubles(Builder &builder, const Node &call, const Tuple &list) {
  if (call.calls(op::sum))
    return combined(builder, op::add, builder.count(0), list);
  if (call.calls(op::product))
    return combined(builder, op::multiply, builder.count(1), list);
  if (call.calls(op::mean))
    return meanOf(builder, list);
  if (call.calls(op::median))
    return medianOf(builder, list);
  if (call.calls(op::deviation))
    return deviationOf(builder, list);
  if (!call.calls(op::maximum) && !call.calls(op::minimum))
    return std::nullopt;
  ValueId best = list[0];
  for (ValueId each : std::span(list).subspan(1))
    call.calls(op::minimum) ? order(builder, best, each) : order(builder, each, best);
  return best;
}

} // namespace

std::optional<Tuple> rearranged(Builder &builder, const Node &call, Tuple list) {
  if (call.calls(op::reverse))
    return Tuple(list.rbegin(), list.rend());
  if (call.calls(op::sort) && areDoubles(builder, list))
    return sorted(builder, std::move(list));
  if (call.calls(op::deltas) && areDoubles(builder, list) && list.size() > 1) {
    for (size_t which = 1; which < list.size(); ++which)
      list[which - 1] = builder.call(op::subtract, {list[which], list[which - 1]});
    list.pop_back();
    return list;
  }
  if (call.calls(op::append)) {
    list.push_back(call.operands[1]);
    return list;
  }
  if (!call.calls(op::take) && !call.calls(op::drop) && !call.calls(op::rotate))
    return std::nullopt;
  const double count = std::trunc(builder.version().constantNumber(call.operands[1]).value_or(0));
  if (count == 0 || !(std::fabs(count) < static_cast<double>(list.size())))
    return std::nullopt;
  // A rotation moves that many to the front, and a slice counts from the end if it is negative.
  const auto offset = static_cast<ptrdiff_t>(call.calls(op::rotate) ? -count : count);
  const auto cut = (offset < 0 ? list.end() : list.begin()) + offset;
  if (call.calls(op::rotate))
    std::rotate(list.begin(), cut, list.end());
  else
    call.calls(op::take) == (count > 0) ? list.erase(cut, list.end())
                                        : list.erase(list.begin(), cut);
  return list;
}

std::optional<ValueId> reduced(Builder &builder, const Node &call, const Tuple &list) {
  if (call.calls(op::length))
    return builder.count(std::ssize(list));
  if (const std::optional<int64_t> position =
          positionTakenBy(builder.version(), call, static_cast<double>(list.size())))
    return list[*position];
  return areDoubles(builder, list) ? reducedDoubles(builder, call, list) : std::nullopt;
}

ValueId areEqual(Builder &builder, const Tuple &left, const Tuple &right) {
  ValueId all = builder.constant(rt::Value::ofBool(left.size() == right.size()));
  for (size_t which = 0; which < std::min(left.size(), right.size()); ++which)
    all = builder.call(op::both, {all, builder.call(op::isEqual, {left[which], right[which]})});
  return all;
}

ValueId countDistinct(Builder &builder, const Tuple &list) {
  ValueId count = builder.count(1);
  for (size_t which = 1; which < list.size(); ++which) {
    ValueId repeats = builder.constant(rt::Value::ofBool(false));
    for (const ValueId earlier : std::span(list).first(which))
      repeats =
          builder.call(op::either, {repeats, builder.call(op::isEqual, {earlier, list[which]})});
    count = builder.call(op::add, {count, builder.call(op::negation, {repeats})});
  }
  return count;
}

} // namespace ltn::passes
