// The support that is also built as bitcode, and inlined. It must not define any variable.
#include "runtime/stax/overloads.h"
#include "runtime/stax/support.h"
#include "runtime/stax/values.h"
#include "runtime/value/short_number.h"
#include "runtime/value/update.h"

namespace ltn::rt::stax {

bool isTruthy(Held value) noexcept { return isTrue(value); }

Owned moduloOfInts(Int left, Int right) {
  if (!left.isSmall() || !right.isSmall() || right.small() <= 0) [[unlikely]]
    return modulo(left, right);
  // Many processors divide 32 bits far more quickly.
  if (static_cast<uint64_t>(left.small() | right.small()) <= UINT32_MAX)
    return integer(static_cast<uint32_t>(left.small()) % static_cast<uint32_t>(right.small()));
  const int64_t rest = left.small() % right.small();
  return integer(rest < 0 ? rest + right.small() : rest);
}

Owned assignAtPosition(Kept list, Int position, Any value) {
  Value *slots = slotsIfUnshared(list);
  // One small int for another changes no count, and nothing that the header notes.
  if (slots == nullptr ||
      position.bits() - Value::integerTag >= static_cast<uint64_t>(list->list().length) ||
      !value.isSmall() || !slots[position.small()].isSmall()) [[unlikely]]
    return assign(std::move(list), position, value);
  slots[position.small()] = value;
  return list;
}

[[gnu::always_inline]] Owned intOfNumeral(const Text &numeral) noexcept {
  const auto [first, second] =
      std::bit_cast<std::array<uint64_t, 2>>(ShortBytes(numeral.data).lanes() & 0x0F);
  const int64_t more = numeral.length - 8;
  if (more <= 0)
    return integer(numberWithDigits(first << (-8 * more)));
  return integer((numberWithDigits(first) * static_cast<int64_t>(powersOfTen[more])) +
                 numberWithDigits(second << (64 - (8 * more))));
}

double productOfFloats(double left, double right) noexcept { return left * right; }
double quotientOfFloats(double left, double right) noexcept { return left / right; }

} // namespace ltn::rt::stax
