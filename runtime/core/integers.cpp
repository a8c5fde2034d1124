// Functions of doubles that must be whole. A result that is too large to be exact is the double
// nearest the true one.
#include "runtime/core/functions.h"
#include "runtime/number/big_integer.h"
#include "runtime/number/word_gcd.h"
#include "runtime/value/list.h"
#include "runtime/value/operands.h"

namespace ltn::rt::fn {

double gcd(double left, double right) {
  return static_cast<double>(wordGcd(toInteger(left), toInteger(right)));
}

double lcm(double left, double right) {
  const double divisor = gcd(left, right);
  // The quotient is exact, so the product is rounded just once.
  return divisor == 0 ? 0 : absolute(left / divisor * right);
}

double factorial(double number) {
  static const std::vector<double> nearest = [] {
    std::vector<double> table = {1};
    for (BigInteger exact = 1; !isPastFinite(exact);) {
      exact *= std::ssize(table);
      table.push_back(nearestDouble(exact));
    }
    return table;
  }();
  return nearest[std::min(toIntegerFrom(0, number), std::ssize(nearest) - 1)];
}

double binomial(double total, double chosen) {
  const int64_t n = toIntegerFrom(0, total);
  const int64_t wanted = toIntegerFrom(0, chosen);
  if (wanted > n)
    return 0;
  const int64_t k = std::min(wanted, n - wanted);

  // After each step the result is C(n, step), which only grows. Machine words last a while.
  int64_t step = 0;
  int64_t small = 1;
  for (int64_t product = 0; step < k && !__builtin_mul_overflow(small, n - step, &product); ++step)
    small = product / (step + 1);
  if (step == k)
    return static_cast<double>(small);

  BigInteger large = small;
  for (; step < k && !isPastFinite(large); ++step)
    large = large * (n - step) / (step + 1);
  return nearestDouble(large);
}

Owned toBase(double number, double base) {
  int64_t rest = toIntegerFrom(0, number);
  const int64_t radix = toIntegerFrom(2, base);
  std::array<Value, 64> room;
  Value *first = room.end();
  const int shift = std::has_single_bit(static_cast<uint64_t>(radix))
                        ? std::countr_zero(static_cast<uint64_t>(radix))
                        : 0;
  do {
    const int64_t higher = shift > 0 ? rest >> shift : rest / radix;
    *--first = Value::ofCount(rest - (higher * radix));
    rest = higher;
  } while (rest > 0);
  return makeFlatList(Values(first, room.end()), Kind::Float);
}

double fromBase(const List &digits, double base) {
  requireAll(Kind::Float, digits.items());
  double number = 0;
  for (const Value digit : digits)
    number = multiply(number, base) + digit.number();
  return number;
}

double powerModulo(double base, double exponent, double modulus) {
  const int64_t divisor = toIntegerFrom(1, modulus);
  // Barrett's reduction: a multiplication gives the quotient of a word, or one less.
  const uint64_t reciprocal = UINT64_MAX / divisor;
  const auto times = [&](uint64_t left, uint64_t right) {
    if (divisor > UINT32_MAX)
      return static_cast<int64_t>(__uint128_t{left} * right % divisor);
    const uint64_t product = left * right;
    const uint64_t rest =
        product - (static_cast<uint64_t>(__uint128_t{product} * reciprocal >> 64) * divisor);
    return static_cast<int64_t>(std::min(rest, rest - divisor));
  };
  int64_t square = ((toInteger(base) % divisor) + divisor) % divisor;
  int64_t result = 1 % divisor;
  for (int64_t bits = toIntegerFrom(0, exponent); bits != 0; bits /= 2) {
    if (bits % 2 != 0)
      result = times(result, square);
    square = times(square, square);
  }
  return static_cast<double>(result);
}

} // namespace ltn::rt::fn
