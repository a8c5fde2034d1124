// Random numbers. The standard fixes the generator's sequence, but not what its distributions make
// of it, so those are written here.
#include "runtime/core/exact.h"
#include "runtime/number/parse.h"
#include "runtime/number/rational.h"
#include "runtime/xenbln/functions.h"
#include "runtime/xenbln/machine.h"

namespace ltn::rt::xenbln {
namespace {

/// Draws as many bits as `most` has until they do not pass it, which favours no value.
Owned drawUpTo(Value most) {
  const RationalView bound(most);
  const size_t bits = bitCount(bound.numerator());
  Vector<uint64_t> words((bits + 63) / 64);
  BigInteger drawn;
  do {
    std::ranges::generate(words, std::ref(machine().generator));
    words.back() >>= (64 * words.size()) - bits;
    mpz_import(drawn.get_mpz_t(), words.size(), -1, sizeof(uint64_t), 0, 0, words.data());
  } while (mpz_cmp(drawn.get_mpz_t(), bound.numerator()) > 0);
  return toExact(std::move(drawn));
}

} // namespace

Owned random() { return Value(static_cast<double>(machine().generator() >> 11) * 0x1p-53); }
Owned randomTo(Value bound) { return Value(random()->number() * finiteDoubleOf(bound)); }

Owned randomInt(Value from, Value to) {
  const Owned low = exact::lesser(asInt(from), asInt(to));
  return exact::add(low, drawUpTo(exact::subtract(exact::greater(asInt(from), asInt(to)), low)));
}

Owned randomIntTo(Value to) { return randomInt(Value::ofSmall(0), to); }

Owned randomDecimal(Value from, Value to, Value places) {
  const Value unit = Value::ofSmall(powersOfTen[std::clamp<int64_t>(placeOf(places), 0, 15)]);
  const auto inUnits = [&](double bound) {
    return exact::multiply(parseExact(stringOf(bound)->text().view()), unit);
  };
  const auto [low, high] = std::minmax({finiteDoubleOf(from), finiteDoubleOf(to)});
  const Owned most = exact::floor(inUnits(high));
  const Owned drawn = randomInt(exact::lesser(exact::ceiling(inUnits(low)), most), most);
  return Value(nearestDouble(exact::divide(drawn, unit)));
}

} // namespace ltn::rt::xenbln
