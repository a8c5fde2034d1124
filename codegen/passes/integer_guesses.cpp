#include "codegen/passes/integer_guesses.h"

#include "codegen/passes/passes.h"
#include "frontend/ir/copies.h"
#include "frontend/ir/walk.h"

namespace ltn::passes {

using namespace ir;

bool isGuessedAt(const ValueInfo &value, Range guess) {
  return value.type.is(Kind::Integer) && (!value.range || value.range->magnitude() > guess.high);
}

Block copyForGuess(Version &version, const Block &body, Range guess) {
  Block copy = copyWithNewValues(version, body);
  for (const ValueId parameter : copy.parameters) {
    if (isGuessedAt(version[parameter], guess))
      version.setRange(parameter, guess);
  }
  inferRangesIn(version, copy);
  return copy;
}

size_t rangedResultsIn(const Version &version, const Block &block) {
  size_t count = 0;
  forEachNode(block, [&](const Node &node) {
    count += size_t{node.as<Call>() != nullptr && version[node.result()].range.has_value()};
  });
  return count;
}

ValueId Guess::holdsFor(Builder &builder, const std::vector<ValueId> &values) const {
  ValueId fits = builder.constant(rt::Value::ofBool(true));
  for (size_t index = 0; index < values.size(); ++index) {
    if (!isGuessedAt(builder.version()[parameters[index]], range))
      continue;
    const ValueId isAbove = builder.call(op::isAtLeast, {values[index], builder.count(range.low)});
    const ValueId isBelow = builder.call(op::isAtMost, {values[index], builder.count(range.high)});
    fits = builder.call(op::both, {fits, builder.call(op::both, {isAbove, isBelow})});
  }
  return fits;
}

std::vector<ValueId> Guess::assume(Builder &builder, std::vector<ValueId> values) const {
  for (size_t index = 0; index < values.size(); ++index) {
    if (!isGuessedAt(builder.version()[parameters[index]], range))
      continue;
    values[index] = builder.call(
        op::assumeWithin, {values[index], builder.count(range.low), builder.count(range.high)});
    builder.version().setRange(values[index], range);
  }
  return values;
}

} // namespace ltn::passes
