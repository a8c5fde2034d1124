#include "frontend/ir/primitive.h"

#include <algorithm>
#include <array>

namespace ltn::ir {

bool Primitive::isQuickerInIntegers() const {
  using enum Instruction;
  constexpr std::array dear = {Remainder, Modulo, Quotient, Square, BitAnd, BitOr, BitXor};
  return std::ranges::find(dear, instruction) != dear.end();
}

} // namespace ltn::ir
