// A Number that is carried around a loop, as an accumulator or the last element of an iteration,
// has no range. Yet it is usually a small integer, and each turn waits for the one before, so that
// remainders in doubles are dear. This pass adds a copy of such a body for that guess:
//
//     (%v: Number)                         (%v: Number in 0..2^50)
//       %1 = divide %v, 2          ─▶        %1 = quotient %v, 2
//       %2 = remainder %1, 7                 %2 = remainder %1, 7
//       yield %2                             yield %2, (remainder %v, 2) = 0
//
// The guess is the widest under which every value in the copy has a range. The loop tests it on
// each turn, and goes on with the body itself once it fails or a quotient was not exact.
#include "codegen/passes/passes.h"
#include "frontend/ir/builder.h"
#include "frontend/ir/effects.h"
#include "frontend/ir/walk.h"

namespace ltn::passes {
namespace {

using namespace ir;

/// Few loops would keep within a narrower guess.
constexpr int64_t narrowestGuess = 1 << 12;

/// Copies a body that has only calls, with quotients for its divisions.
class IntegerCopier {
public:
  explicit IntegerCopier(Version &version) : version_(version), builder_(version, copy_) {}

  Block copy(const Block &body) && {
    for (const ValueId parameter : body.parameters) {
      const ValueInfo info = version_[parameter];
      const ValueId twin = copy_.parameters.emplace_back(version_.addValue(info.type));
      version_[twin] = info;
      copies_.replace(parameter, twin);
    }
    for (Node node : body.nodes) {
      copies_.applyToOperands(node);
      builder_.setOrigin(node.origin);
      copies_.replace(node.result(),
                      copyCall(std::get<Call>(node.operation).primitive, node.operands));
    }
    copy_.yields = body.yields;
    copies_.applyToYields(copy_);
    copy_.yields.push_back(exactnessOf(copy_.yields[0]));
    return std::move(copy_);
  }

private:
  /// A Bool that tells whether a value is what the body itself would have computed; none if it
  /// always is.
  using Exactness = std::optional<ValueId>;

  ValueId copyCall(const Primitive *primitive, std::vector<ValueId> operands) {
    // Multiplying by a half or a quarter is dividing, to the bit.
    for (size_t which = 0;
         primitive == &op::multiply && !version_.isExact() && which < operands.size(); ++which) {
      const double factor = version_.constantNumber(operands[which]).value_or(0);
      if (int exponent = 0;
          std::frexp(factor, &exponent) == 0.5 && exponent <= 0 && exponent > -30) {
        primitive = &op::divide;
        operands = {operands[1 - which], builder_.count(int64_t{1} << (1 - exponent))};
      }
    }
    Exactness exactness;
    if (primitive == &op::choose && (isExact_[operands[1]] || isExact_[operands[2]])) {
      // What is not chosen does not matter.
      exactness = both(isExact_[operands[0]],
                       builder_.call(op::choose, {operands[0], exactnessOf(operands[1]),
                                                  exactnessOf(operands[2])}));
    } else {
      for (const ValueId operand : operands)
        exactness = both(exactness, isExact_[operand]);
    }
    if (primitive == &op::divide) {
      primitive = &op::quotient;
      const ValueId rest = builder_.call(op::remainder, operands);
      exactness = both(exactness, builder_.call(op::isEqual, {rest, builder_.count(0)}));
    }
    const ValueId result = builder_.call(*primitive, operands);
    isExact_[result] = exactness;
    return result;
  }

  ValueId exactnessOf(ValueId value) {
    const Exactness exactness = isExact_[value];
    return exactness ? *exactness : builder_.constant(rt::Value::ofBool(true));
  }

  Exactness both(Exactness first, Exactness second) {
    if (first && second)
      return builder_.call(op::both, {*first, *second});
    return first ? first : second;
  }

  Version &version_;
  Block copy_;
  Builder builder_;
  Substitution copies_;
  ValueMap<Exactness> isExact_;
};

/// Gives the values of `body` their ranges under a guess, and says whether all have one. The body
/// must also have no effects, as it may compute with quotients that are not exact. An exact Integer
/// must stay small, so that passing it on takes no memory.
bool holdsOnlyIntegers(Version &version, Block &body, ValueId carried, Range guess) {
  version.setRange(carried, guess);
  inferRangesIn(version, body);
  const auto isIntegral = [&](ValueId value) {
    const ValueInfo &info = version[value];
    return info.type.is(Kind::Bool) || (info.type.isNumber() && info.range);
  };
  const Effects effects = effectsOf(version, body);
  return !effects.isObservable() && !effects.hasState() && version[body.yields[0]].range &&
         isIntegral(body.yields[0]) &&
         (!version.isExact() ||
          (guess.isSmall() && version[body.yields[0]].range.value_or(Range()).isSmall())) &&
         std::ranges::all_of(body.nodes,
                             [&](const Node &node) { return isIntegral(node.result()); });
}

/// Leaves `body` with the ranges of the best guess, if there is one.
bool findGuess(Version &version, Block &body, ValueId carried) {
  for (int64_t bound = rt::maxExactInteger / 2; bound >= narrowestGuess; bound /= 2) {
    // Natural numbers divide more quickly, but are worth guessing only if they stay natural.
    if (holdsOnlyIntegers(version, body, carried, {0, bound}) &&
        version[body.yields[0]].range.value_or(Range()).low >= 0)
      return true;
    if (holdsOnlyIntegers(version, body, carried, {-bound, bound}))
      return true;
  }
  return false;
}

void addIntegerBody(Version &version, Part &part, size_t carriedParameter) {
  part.integerBody.reset();
  if (!part.body || !part.output.isNumber())
    return;
  const std::vector<Node> &nodes = part.body->nodes;
  if (!std::ranges::all_of(nodes, [](const Node &node) { return node.as<Call>() != nullptr; }) ||
      std::ranges::none_of(nodes, [&](const Node &node) {
        return version.isExact() || node.primitive().isQuickerInIntegers();
      }))
    return;
  Block copy = IntegerCopier(version).copy(*part.body);
  if (findGuess(version, copy, copy.parameters[carriedParameter]))
    part.integerBody = std::move(copy);
}

} // namespace

void addIntegerBodies(Version &version) {
  forEachNodeOfVersion(version, [&](Node &node) {
    auto *pipeline = node.as<Pipeline>();
    if (pipeline == nullptr)
      return;
    addIntegerBody(version, pipeline->source, Source::carriedParameter);
    for (Step &step : pipeline->steps) {
      if (step.kind == StepKind::Scan)
        addIntegerBody(version, step, Step::carriedParameter);
    }
  });
}

} // namespace ltn::passes
