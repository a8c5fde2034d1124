// Checked arithmetic on small Integers, to be inlined into compiled code. Like abi_inline.cpp, this
// file must not define any variable.
#include "runtime/core/exact.h"
#include "runtime/number/arithmetic.h"
#include "runtime/number/total.h"

namespace ltn::rt {
namespace {

bool bothAreSmall(Value left, Value right) { return left.isSmall() && right.isSmall(); }
bool divideInWords(Value left, Value right) {
  return bothAreSmall(left, right) && right.small() != 0;
}

int64_t flooredRest(int64_t dividend, int64_t divisor) {
  const int64_t rest = dividend % divisor;
  return rest != 0 && (rest < 0) != (divisor < 0) ? rest + divisor : rest;
}

std::partial_ordering compareQuickly(Value left, Value right) {
  return bothAreSmall(left, right) ? left.small() <=> right.small() : compareNumbers(left, right);
}

} // namespace

Owned exact::add(Value left, Value right) {
  if (bothAreSmall(left, right)) [[likely]]
    return ofInt64(left.small() + right.small());
  return number::add(left, right);
}

Owned exact::subtract(Value left, Value right) {
  if (bothAreSmall(left, right)) [[likely]]
    return ofInt64(left.small() - right.small());
  return number::subtract(left, right);
}

Owned exact::multiply(Value left, Value right) {
  if (int64_t product = 0;
      bothAreSmall(left, right) && !__builtin_mul_overflow(left.small(), right.small(), &product))
      [[likely]]
    return ofInt64(product);
  return number::multiply(left, right);
}

Owned exact::quotient(Value left, Value right) {
  if (divideInWords(left, right)) [[likely]]
    return ofInt64(left.small() / right.small());
  return quotientInGeneral(left, right);
}

Owned exact::flooredQuotient(Value left, Value right) {
  if (!divideInWords(left, right)) [[unlikely]]
    return flooredQuotientInGeneral(left, right);
  const int64_t rest = left.small() % right.small();
  return ofInt64((left.small() / right.small()) - int{rest != 0 && (rest ^ right.small()) < 0});
}

Owned exact::remainder(Value left, Value right) {
  if (divideInWords(left, right)) [[likely]]
    return Value::ofSmall(left.small() % right.small());
  return remainderInGeneral(left, right);
}

Owned exact::modulo(Value left, Value right) {
  if (divideInWords(left, right)) [[likely]]
    return Value::ofSmall(flooredRest(left.small(), right.small()));
  return moduloInGeneral(left, right);
}

bool exact::isLess(Value left, Value right) noexcept { return compareQuickly(left, right) < 0; }
bool exact::isGreater(Value left, Value right) noexcept { return compareQuickly(left, right) > 0; }
bool exact::isAtMost(Value left, Value right) noexcept { return compareQuickly(left, right) <= 0; }
bool exact::isAtLeast(Value left, Value right) noexcept { return compareQuickly(left, right) >= 0; }

Owned exact::assumeWithin(Value integer, Value /*low*/, Value /*high*/) noexcept { return integer; }

Owned exact::prefetching(Value position, const List &list, Value later) noexcept {
  // An address as an integer, since it may lie outside the List.
  __builtin_prefetch(std::bit_cast<const void *>(std::bit_cast<uintptr_t>(list.data) +
                                                 (later.small() * sizeof(Value))));
  return position;
}

Owned exact::ofInt64(int64_t integer) {
  if (Value::fitsSmall(integer)) [[likely]]
    return Value::ofSmall(integer);
  return ofWideInt64(integer);
}

int64_t exact::toInt64(Value integer) noexcept {
  return integer.isBig() ? integer.big().toInt64() : integer.small();
}
double exact::toDouble(Value number) noexcept { return nearestDouble(number); }
double exact::toCountingDouble(Value number) noexcept { return countingDouble(number); }

void exact::addToTotal(ExactTotal *total, Value term) { total->add(term); }
void exact::addIntegerToTotal(ExactTotal *total, int64_t term) noexcept { total->addInteger(term); }

} // namespace ltn::rt
