#include "runtime/stax/values.h"

#include "runtime/number/rational.h"
#include "runtime/platform/error.h"
#include "runtime/stax/number_forms.h"
#include "runtime/stax/ranges.h"
#include "runtime/value/operands.h"

#include <charconv>

namespace ltn::rt::stax {
namespace {

std::partial_ordering compareWidened(Num left, Num right) {
  return left.isFloat() || right.isFloat() ? floatOf(left) <=> floatOf(right)
                                           : compareNumbers(left, right);
}

} // namespace

bool isMatrix(Value value) {
  return value.isList() && value.isTrue() && std::ranges::all_of(value.list(), &Value::isList);
}

Owned makeBlock(size_t number, std::string_view source) { return makeText(concat(number, source)); }

size_t numberOfBlock(Value block) {
  size_t number = 0;
  std::from_chars(block.text().view().begin(), block.text().view().end(), number);
  return number;
}

std::string_view sourceOfBlock(Value block) {
  return block.text().view().substr(block.text().view().find('{'));
}

bool areEqualRuns(Values left, Values right) { return std::ranges::equal(left, right, isEqual); }

bool isEqualInGeneral(Value left, Value right) {
  if (left.isList() && right.isList())
    return areEqualRuns(left.list().items(), right.list().items());
  // Against a num, an array stands for its first element.
  const auto front = [](Value value) {
    return value.isList() && value.isTrue() ? value.list()[0] : value;
  };
  return front(left).isNumber() && front(right).isNumber() &&
         compareWidened(front(left), front(right)) == 0;
}

int orderingInGeneral(Value left, Value right) {
  if (isBlock(left) || isBlock(right))
    fail("a block has no place in the order of values");
  if (left.isList() && right.isList()) {
    const auto [first, second] = std::pair(left.list().items(), right.list().items());
    for (size_t index = 0; index < std::min(first.size(), second.size()); ++index) {
      if (const int result = ordering(first[index], second[index]); result != 0)
        return result;
    }
    return int{first.size() > second.size()} - int{first.size() < second.size()};
  }
  if (left.isList())
    return left.isTrue() ? ordering(left.list()[0], right) : -1;
  if (right.isList())
    return right.isTrue() ? ordering(left, right.list()[0]) : 1;
  const std::partial_ordering result = compareWidened(left, right);
  return int{result > 0} - int{result < 0};
}

double floatOf(Num number) {
  if (!isFrac(number))
    return nearestDouble(number);
  const RationalView parts(number);
  return nearestDouble(BigInteger(parts.numerator())) /
         nearestDouble(BigInteger(parts.denominator()));
}

Owned fracOf(Exact number) { return number.isInteger() ? toWholeFraction(number) : Owned(number); }

int64_t countOf(Int number) {
  if (number.isSmall())
    return number.small();
  const double size = nearestDouble(number);
  if (std::fabs(size) < largestCount)
    return number.big().toInt64();
  return size < 0 ? -largestCount : largestCount;
}

int64_t countFrom(int64_t least, Int number) {
  if (countOf(number) < least)
    failWanting(concat("an int of at least ", least), number);
  return countOf(number);
}

std::string inWords(Value value) {
  constexpr int64_t mostBitsShown = 128;
  if (isBlock(value))
    return "a block";
  if (isLazy(value))
    return "a long range";
  if (value.isList())
    return value.isTrue() ? concat("an array of ", counted(value.list().length, "element"))
                          : "the empty array";
  if (value.isFloat())
    return concat("the float ", shortForm(value));
  const std::string_view type = value.isInteger() ? "int" : "frac";
  return value.isBig() && value.object().length > mostBitsShown
             ? concat("a huge ", type)
             : concat("the ", type, ' ', shortForm(value));
}

void failWanting(std::string_view wanted, Value got) {
  fail("wanted ", wanted, ", got ", inWords(got));
}

Int requireInt(Value element) {
  if (!element.isInteger())
    failWanting("an int", element);
  return element;
}

Num requireNum(Value element) {
  if (!element.isNumber())
    failWanting("a num", element);
  return element;
}

Arr requireArr(Value element) {
  if (!element.isList())
    failWanting("an array", element);
  return element.list();
}

Arr requireElements(Arr list) {
  if (list.length == 0)
    failWanting("an array with an element", list);
  return list;
}

} // namespace ltn::rt::stax
