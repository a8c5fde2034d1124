// The functions under `--exact` that make Lists of Numbers, or compute with their elements.
#include "runtime/core/exact.h"
#include "runtime/core/functions.h"
#include "runtime/core/quantiles.h"
#include "runtime/core/text_pieces.h"
#include "runtime/number/parse.h"
#include "runtime/number/rational.h"
#include "runtime/number/total.h"
#include "runtime/stream/loop.h"
#include "runtime/value/operands.h"

#include <memory>

namespace ltn::rt {
namespace {

Owned totalOf(const List &list, bool multiplies) {
  requireAll(numberKinds, list.items());
  ExactTotal total(multiplies);
  for (const Value element : list)
    total.add(element);
  return total.take();
}

Owned wholePartOfCount(Value number) {
  toCount(countingDouble(number));
  return exact::truncate(number);
}

} // namespace

Owned withExactCounts(const List &list) {
  ListBuilder counts;
  counts.addAll(list.items());
  doublesToSmall({counts.begin(), counts.end()});
  return counts.finish();
}

Owned exact::sum(const List &list) { return totalOf(list, /*multiplies=*/false); }
Owned exact::product(const List &list) { return totalOf(list, /*multiplies=*/true); }
Owned exact::mean(const List &list) { return divide(sum(list), Value::ofSmall(list.length)); }

Owned exact::deltas(const List &list) {
  requireAll(numberKinds, list.items());
  ListBuilder result;
  for (int64_t index = 1; index < list.length; ++index)
    result.add(subtract(list[index], list[index - 1]));
  return result.finish();
}

Owned exact::range(double count) {
  const auto length = static_cast<int64_t>(fn::rangeLength(count));
  return length == 0 ? Owned(Value(emptyList()))
                     : rangeTo(Value::ofSmall(0), Value::ofSmall(length - 1));
}

Owned exact::rangeTo(Value from, Value to) {
  Owned next = wholePartOfCount(from);
  const double distance = countingDouble(subtract(wholePartOfCount(to), next));
  const auto length = static_cast<int64_t>(fn::checkedLength(std::fabs(distance) + 1));
  ListBuilder list(length);
  for (; list.size() < length; next = add(next, Value::ofSmall(distance < 0 ? -1 : 1)))
    list.add(next);
  return list.finish();
}

Owned exact::rotate(const List &list, Value count) {
  return fn::rotate(list, nearestDouble(modulo(wholePartOfCount(count),
                                               Value::ofSmall(std::max<int64_t>(list.length, 1)))));
}

Owned exact::runs(const List &list) {
  const Owned inDoubles = fn::runs(list);
  ListBuilder result(inDoubles->list().length);
  for (const Value run : inDoubles->list())
    result.add(fn::pair(run.list()[0], Value::ofSmall(toCount(run.list()[1].number()))));
  return result.finish();
}

Owned exact::digits(Value value) { return withExactCounts(fn::digits(value)->list()); }
Owned exact::codePoints(const Text &text) { return withExactCounts(fn::codePoints(text)->list()); }

Owned exact::numbers(const Text &text) {
  return numbersIn(text, NumberModel::Exact,
                   [](std::string_view spelling) { return parseExact(spelling); });
}

Owned exact::quantile(const List &list, Value share) {
  if (!hasQuantile(list, share))
    return Value(NAN);
  const Owned place = multiply(share, Value::ofSmall(list.length - 1));
  const Owned position = floor(place);
  const auto [below, above] = neighboursAt(list, position->small());
  const Owned part = subtract(place, position);
  return part->isTrue() ? add(below, multiply(part, subtract(above, below))) : Owned(below);
}

Owned exact::median(const List &list) { return quantile(list, Value::ofDecimal(5, 1)); }

double exact::deviation(const List &list) {
  const Owned centre = mean(list);
  Owned squares = Value::ofSmall(0);
  for (const Value number : list) {
    const Owned distance = subtract(number, centre);
    squares = add(squares, multiply(distance, distance));
  }
  return list.length < 2
             ? NAN
             : std::sqrt(nearestDouble(divide(squares, Value::ofSmall(list.length - 1))));
}

ExactTotal *exact::newTotal(bool multiplies) { return new ExactTotal(multiplies); }
Owned exact::finishTotal(ExactTotal *total) { return std::unique_ptr<ExactTotal>(total)->take(); }
Owned exact::ofBatches(const Total *total) { return exactInteger(total->exact()); }

} // namespace ltn::rt
