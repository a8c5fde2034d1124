#include "frontend/ir/primitive.h"

#include "frontend/ir/library/result_types.h"
#include "runtime/number/arithmetic.h"
#include "runtime/value/numbers.h"

#include <algorithm>
#include <array>

namespace ltn::ir {

rt::Owned Primitive::apply(NumberModel model, rt::Values values) const {
  if (model == NumberModel::Doubles)
    return inDoubles.apply(values);
  const bool isShared = exact.name == inDoubles.name;
  std::array<rt::Value, 4> converted;
  for (size_t index = 0; index < operands.size(); ++index) {
    converted[index] = values[index];
    if (operands[index] == 'C')
      converted[index] = rt::countingDouble(values[index]);
    else if (operands[index] == 'N' && isShared)
      converted[index] = rt::nearestDouble(values[index]);
  }
  const rt::Owned value = exact.apply(converted);
  return isShared && resultType == result::integer
             ? rt::number::rounded(value, rt::number::Rounding::Down)
             : value;
}

bool Primitive::isQuickerInIntegers() const {
  using enum Instruction;
  constexpr std::array dear = {Remainder, Modulo, Quotient, FlooredQuotient,
                               Power,     BitAnd, BitOr,    BitXor};
  return std::ranges::find(dear, instruction) != dear.end();
}

} // namespace ltn::ir
