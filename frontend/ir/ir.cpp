#include "frontend/ir/ir.h"

#include "runtime/value/number_text.h"

namespace ltn::ir {

Block::Block() = default;
Block::Block(const Block &other) = default;
Block::Block(Block &&other) noexcept = default;
Block &Block::operator=(const Block &other) = default;
Block &Block::operator=(Block &&other) noexcept = default;
Block::~Block() = default;

ValueId Version::addConstant(rt::Value constant) {
  const ValueId id = addValue(Type::of(constant));
  (*this)[id].constant = constant;
  if (constant.isFloat() && rt::isInteger(constant.number())) {
    const auto integer = static_cast<int64_t>(constant.number());
    (*this)[id].range = Range{.low = integer, .high = integer};
  }
  return id;
}

std::optional<double> Version::constantNumber(ValueId id) const {
  const std::optional<rt::Owned> &constant = (*this)[id].constant;
  return constant && (*constant)->isFloat() ? std::optional((*constant)->number()) : std::nullopt;
}

} // namespace ltn::ir
