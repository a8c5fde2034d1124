// Ints as their bits, and as digits in any base.
#include "runtime/core/exact.h"
#include "runtime/number/rational.h"
#include "runtime/stax/arrays.h"
#include "runtime/stax/number_forms.h"
#include "runtime/stax/overloads.h"
#include "runtime/stax/strings.h"

namespace ltn::rt::stax {
namespace {

Owned bitNumbered(Int position) {
  countFrom(0, position);
  return twoPower(position);
}

Owned forEachBit(Int number, Arr positions, Owned (*change)(Int, Int)) {
  Owned result = number;
  for (const Value position : positions)
    result = change(result, requireInt(position));
  return result;
}

int64_t widthInBits(Int number) {
  return number.isTrue() ? static_cast<int64_t>(bitCount(RationalView(number).numerator())) : 0;
}

/// `base` is at least 2. The compiler makes quick work of dividing by one that is a constant.
[[gnu::always_inline]] inline Owned digitsOfSmall(uint64_t number, uint64_t base) {
  int64_t length = 1;
  if (base == 2)
    length = std::bit_width(number | 1);
  for (uint64_t rest = number; base != 2 && rest >= base; rest /= base)
    ++length;
  List &digits = newArrayOfInts(length);
  for (auto *const slots = reinterpret_cast<Value *>(&digits + 1); length > 0; number /= base)
    slots[--length] = integer(static_cast<int64_t>(number % base));
  return Owned::adopt(digits);
}

} // namespace

Owned bitAnd(Int left, Int right) { return exact::bitAnd(left, right); }
Owned bitOr(Int left, Int right) { return exact::bitOr(left, right); }
Owned bitXor(Int left, Int right) { return exact::bitXor(left, right); }
Owned isEven(Int number) { return not_(bitAnd(number, integer(1))); }
Owned signPower(Int number) { return integer(isEven(number)->isTrue() ? 1 : -1); }

Owned getBit(Int number, Int position) {
  return verdict(countOf(position) >= 0 &&
                 mpz_tstbit(RationalView(number).numerator(), countOf(position)) != 0);
}
Owned setBit(Int number, Int position) { return bitOr(number, bitNumbered(position)); }
Owned toggleBit(Int number, Int position) { return bitXor(number, bitNumbered(position)); }
Owned clearBit(Int number, Int position) { return toggleBit(setBit(number, position), position); }
Owned setBits(Int number, Arr positions) { return forEachBit(number, positions, setBit); }
Owned toggleBits(Int number, Arr positions) { return forEachBit(number, positions, toggleBit); }
Owned clearBits(Int number, Arr positions) { return forEachBit(number, positions, clearBit); }

Owned popcount(Int number) {
  if (number.isSmall())
    return integer(std::popcount(static_cast<uint64_t>(std::abs(number.small()))));
  return integer(static_cast<int64_t>(mpz_popcount(RationalView(absolute(number)).numerator())));
}
Owned lowBit(Int number) { return bitAnd(number, negate(number)); }
Owned highBit(Int number) { return halve(twoPower(integer(widthInBits(number)))); }
Owned fillBits(Int number) {
  return countOf(number) < 0 ? minusOne() : decrement(twoPower(integer(widthInBits(number))));
}

Owned floatBits(Float number) {
  const uint64_t bits = Value(std::isnan(number.number()) ? notANumber : number.number()).bits();
  return tabulated(64, [&](int64_t place) { return verdict((bits >> (63 - place) & 1) != 0); });
}

Owned decimalDigits(Int number) {
  if (number.isSmall())
    return digitsOfSmall(std::abs(number.small()), 10);
  const std::string digits = shortForm(absolute(number));
  return tabulated(std::ssize(digits), [&](int64_t place) { return integer(digits[place] - '0'); });
}

Owned toDigits(Int number, Int base) {
  if (!base.isTrue())
    failWanting("a base other than zero", base);
  if (countOf(base) <= 1)
    return wrap(modulo(absolute(number), absolute(base)));
  if (!number.isSmall() || !base.isSmall())
    return exact::toBase(absolute(number), base);
  const uint64_t size = std::abs(number.small());
  return base.small() == 2 ? digitsOfSmall(size, 2) : digitsOfSmall(size, base.small());
}

Owned fromDigits(Arr digits, Int base) {
  std::ranges::for_each(digits, requireInt);
  return exact::fromBase(digits, base);
}

Owned toBase(Int number, Int base) {
  if (countOf(base) == 1)
    return countOf(number) < 0 ? pair(integer('-'), integer(0)) : wrap(integer(0));
  const Owned text = mapped(toDigits(number, base)->list(), [](Int digit) {
    if (countOf(digit) > 35)
      failWanting("digits up to 35", digit);
    return integer("0123456789abcdefghijklmnopqrstuvwxyz"[digit.small()]);
  });
  return countOf(number) < 0 ? prepend(integer('-'), text->list()) : text;
}

Owned fromBase(Str text, Int base) {
  const Owned codes = lower(Value(text));
  const bool isNegative = codes->isTrue() && codes->list()[0].small() == '-';
  const Owned digits = mapped(dropStart(codes, verdict(isNegative))->list(), [](Int code) {
    const unsigned digit = digitValue(static_cast<char32_t>(code.small()));
    return digit < 36 ? integer(digit) : code;
  });
  const Owned size = fromDigits(digits->list(), base);
  return isNegative ? negate(size) : size;
}

Owned customBase(Int number, Arr digits) {
  return atEach(digits, toDigits(number, integer(requireElements(digits).length))->list());
}

Owned toBits(Int number) { return toDigits(number, integer(2)); }
Owned fromBits(Arr bits) { return fromDigits(bits, integer(2)); }
Owned toBinary(Int number) { return toBase(number, integer(2)); }
Owned fromBinary(Str text) { return fromBase(text, integer(2)); }
Owned toHex(Int number) { return toBase(number, integer(16)); }
Owned fromHex(Str text) { return fromBase(text, integer(16)); }
Owned toBase36(Int number) { return toBase(number, integer(36)); }
Owned fromBase36(Str text) { return fromBase(text, integer(36)); }
Owned fixedBinary(Int number, Int width) { return zeroFill(toBinary(number)->list(), width); }
Owned fixedHex(Int number, Int width) { return zeroFill(toHex(number)->list(), width); }

} // namespace ltn::rt::stax
