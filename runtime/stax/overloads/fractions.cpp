// The overloads that make fracs and take them apart.
#include "runtime/number/arithmetic.h"
#include "runtime/number/rational.h"
#include "runtime/stax/arrays.h"
#include "runtime/stax/overloads.h"

namespace ltn::rt::stax {
namespace {

/// A search between two fracs, which takes ever longer strides while it stays on one side.
mpq_class simpleFracNear(double size) {
  using Ratio = std::pair<BigInteger, BigInteger>;
  Ratio low(std::floor(size), 1);
  Ratio high(std::ceil(size), 1);
  for (BigInteger stride = 1;;) {
    const bool movesLow = stride > 0;
    Ratio &moved = movesLow ? low : high;
    const Ratio &other = movesLow ? high : low;
    const Ratio middle(moved.first + abs(stride) * other.first,
                       moved.second + abs(stride) * other.second);
    const double error = (nearestDouble(middle.first) / nearestDouble(middle.second)) - size;
    if (!(std::fabs(error) > size / 0x1p50))
      return mpq_class(middle.first) / middle.second;
    if (movesLow == (error <= 0)) {
      moved = middle;
      stride *= 2;
    } else {
      stride /= abs(stride) == 1 ? -1 : 2;
    }
  }
}

} // namespace

Owned numerator(Frac number) { return toExact(BigInteger(RationalView(number).numerator())); }
Owned denominator(Frac number) { return toExact(BigInteger(RationalView(number).denominator())); }
Owned fractionList(Frac number) { return makeList({numerator(number), denominator(number)}); }
Owned fractionParts(Frac number) { return fractionList(number); }
Owned mixedNumber(Frac number) { return makeList({floor(number), fractionPart(number)}); }
Owned intFraction(Int number) { return fracOf(number); }

Owned rationalize(Float number) {
  const Owned whole = floor(number);
  if (std::floor(number.number()) == number.number())
    return fracOf(whole);
  const Owned size = fracOf(toExact(simpleFracNear(std::fabs(number.number()))));
  return number.number() < 0 ? negate(size) : size;
}

} // namespace ltn::rt::stax
