#include "frontend/ir/ir.h"

#include "runtime/value/number_text.h"
#include "runtime/value/numbers.h"

namespace ltn::ir {

Block::Block() = default;
Block::Block(const Block &other) = default;
Block::Block(Block &&other) noexcept = default;
Block &Block::operator=(const Block &other) = default;
Block &Block::operator=(Block &&other) noexcept = default;
Block::~Block() = default;

ValueId Version::addConstant(rt::Value constant) {
  const ValueId id = addValue(Type::of(constant, numbers));
  ValueInfo &info = (*this)[id];
  info.constant = constant;
  const auto isJust = [&](int64_t integer) { info.range = Range{.low = integer, .high = integer}; };
  if (constant.isSmall())
    isJust(constant.small());
  else if (constant.isInteger() && std::fabs(rt::nearestDouble(constant)) < Range::limit)
    isJust(constant.big().toInt64());
  else if (!isExact() && rt::isInteger(constant.number()))
    isJust(static_cast<int64_t>(constant.number()));
  return id;
}

MaybeRange Version::admit(Type &type, MaybeRange range) const {
  const Type number = type.is(Kind::List) ? type.element() : type.without(Kind::None);
  if (!range || !number.isNumber() || (!isExact() && !range->suitsDoubles()))
    return std::nullopt;
  type =
      type.is(Kind::List) ? Type::listOf(countType()) : type.narrowedTo(Kind::None) | countType();
  return range;
}

std::optional<double> Version::constantNumber(ValueId id) const {
  const std::optional<rt::Owned> &constant = (*this)[id].constant;
  if (!constant || !((*constant)->isFloat() || (*constant)->isInteger()))
    return std::nullopt;
  return rt::nearestDouble(*constant);
}

} // namespace ltn::ir
