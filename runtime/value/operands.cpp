#include "runtime/value/operands.h"

#include "runtime/platform/error.h"
#include "runtime/value/list.h"
#include "runtime/value/number_text.h"
#include "runtime/value/show.h"

namespace ltn::rt {

void failOnCount(double number) { fail("wanted a finite count, got ", showNumber(number)); }

int64_t toCountFrom(int64_t least, double number) {
  const int64_t count = toCount(number);
  if (count < least)
    fail("wanted a count of at least ", least, ", got ", showNumber(number));
  return count;
}

int64_t toInteger(double number) {
  if (!isInteger(number))
    fail("wanted an integer of at most 2^53 in size, got ", showNumber(number));
  return static_cast<int64_t>(number);
}

int64_t toIntegerFrom(int64_t least, double number) {
  const int64_t integer = toInteger(number);
  if (integer < least)
    fail("wanted an integer of at least ", least, ", got ", integer);
  return integer;
}

void requireAll(KindSet kinds, Values values) {
  if (kinds.overlaps(Kind::Float) && allAreFloats(values))
    return;
  const auto stray =
      std::ranges::find_if(values, [&](Value each) { return !kinds.overlaps(each.kind()); });
  if (stray != values.end())
    failOnStray(kinds == Kind::Text ? Kind::Text : Kind::Float, *stray, stray - values.begin());
}

void failOnStray(Kind wanted, Value element, int64_t position) {
  fail("wanted a List of ", nameOf(wanted), "s, got ", describe(element), " at position ",
       position);
}

void failOnEmptyList() { fail(emptyListProblem); }

void failOnPosition(double position, int64_t length) {
  fail("wanted a position within a List of ", counted(length, "element"), ", got ",
       showNumber(position));
}

int64_t toIndex(double position, int64_t length) {
  const int64_t count = toCount(position);
  const int64_t index = count < 0 ? count + length : count;
  if (index < 0 || index >= length)
    failOnPosition(position, length);
  return index;
}

int64_t toStackPlace(double places, int64_t depth) {
  const int64_t count = toCountFrom(0, places);
  if (count >= depth) {
    fail("wanted a List ", counted(count, "place"), " under the top, but the list stack holds ",
         counted(depth, "List"));
  }
  return count;
}

} // namespace ltn::rt
