#include "runtime/value/numbers.h"

#include "runtime/value/number_text.h"

namespace ltn::rt {

void smallToDoubles(Values integers, Value *doubles) {
  // Flipping the sign bit adds 2^47, so that the payload can be read as a natural number.
  constexpr uint64_t signBit = uint64_t{1} << (Value::tagShift - 1);
  constexpr uint64_t change = Value::integerTag ^ signBit ^ Value(integerShift).bits();
  for (const Value integer : integers)
    *doubles++ = Value::fromBits(integer.bits() ^ change).number() - (integerShift + signBit);
}

void doublesToSmall(std::span<Value> numbers) {
  for (Value &number : numbers)
    number = Value::ofSmall(static_cast<int64_t>(Value(number.number() + integerShift).bits()));
}

std::partial_ordering compareNumbers(Value left, Value right) noexcept {
  if (left.isBig())
    return left.big().compareTo(right);
  if (right.isBig())
    return 0 <=> right.big().compareTo(left);
  // Rounding keeps the order. It also keeps apart any two numbers of at most 15 digits, so only a
  // decimal and a Float can be unequal and yet have the same nearest double.
  const std::partial_ordering rough = nearestDouble(left) <=> nearestDouble(right);
  if (rough != 0 || left.isDecimal() == right.isDecimal())
    return rough;
  const Value decimal = left.isDecimal() ? left : right;
  // A fused multiply-add rounds only once, so its sign is that of the true difference.
  const double excess =
      std::fma(-nearestDouble(decimal), static_cast<double>(powersOfTen[decimal.scale()]),
               static_cast<double>(decimal.mantissa()));
  return left.isDecimal() ? excess <=> 0 : 0 <=> excess;
}

bool equalsADouble(Value exact) noexcept {
  if (exact.isBig())
    return exact.big().equalsADouble();
  // Only twos may be left in the denominator, so the fives of 10^scale must cancel.
  return exact.mantissa() % (powersOfTen[exact.scale()] >> exact.scale()) == 0;
}

void showExact(TextBuilder &out, Value exact) {
  if (exact.isBig()) {
    exact.big().show(out);
    return;
  }
  char *const start = out.reserve(int64_t{2} * numberTextRoom);
  if (exact.isSmall()) {
    out.commit(writeInteger(start, exact.small()) - start);
    return;
  }
  const int64_t unit = powersOfTen[exact.scale()];
  const int64_t size = std::abs(exact.mantissa());
  *start = '-';
  char *const point = writeInteger(start + (exact.mantissa() < 0 ? 1 : 0), size / unit);
  // A leading 1 keeps the zeros after the point, and the point then takes its place.
  const char *end = writeInteger(point, unit + (size % unit));
  *point = '.';
  out.commit(end - start);
}

} // namespace ltn::rt
