// For a language whose translator works out result types itself, and whose functions the compiler
// never calls.
#pragma once

#include "frontend/ir/library/expansions.h"
#include "frontend/ir/library/ranges.h"
#include "frontend/ir/library/result_types.h"

namespace ltn::ir {

constexpr Type anyResult(const OperandTypes &operands) {
  return result::stored(operands) | Kind::None;
}

/// `function` is its name in `ltn::rt`.
constexpr Primitive opaquePrimitive(std::string_view name, std::string_view function,
                                    std::string_view operands, Traits traits,
                                    const Fusion &rule = fusion::none,
                                    decltype(Primitive::range) rangeRule = range::unknown) {
  return {name,
          operands,
          anyResult,
          traits,
          rule,
          rangeRule,
          Instruction::Call,
          {function, nullptr},
          {function, nullptr}};
}

} // namespace ltn::ir
