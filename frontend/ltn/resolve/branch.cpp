#include "frontend/ltn/resolve/branch.h"
#include "frontend/ir/library/primitives.h"

namespace ltn::listen::resolve {
namespace {

using ir::Block;
using ir::Builder;
using ir::Node;

ValueId valueAfter(const std::vector<Change> &changes, ValueId *variable) {
  const auto change = std::ranges::find(changes, variable, &Change::variable);
  return change != changes.end() ? change->value : *variable;
}

/// Gives the switch a result for each variable that its arms leave different.
Outcome merge(Builder &builder, Node &node, const std::vector<Change> &first,
              const std::vector<Change> &second) {
  std::vector<Block> &arms = std::get<ir::Switch>(node.operation).arms;
  std::vector<Change> merged;
  for (const std::vector<Change> *changes : {&first, &second}) {
    for (const auto &[variable, value] : *changes) {
      if (std::ranges::find(merged, variable, &Change::variable) != merged.end())
        continue;
      const ValueId left = valueAfter(first, variable);
      const ValueId right = valueAfter(second, variable);
      const ir::Type type = builder.typeOf(left) | builder.typeOf(right);
      if (left == right || type.is(rt::Kind::None)) {
        merged.push_back({variable, left == right ? left : builder.none()});
        continue;
      }
      arms[0].yields.push_back(left);
      arms[1].yields.push_back(right);
      merged.push_back({variable, node.results.emplace_back(builder.version().addValue(type))});
    }
  }
  return merged;
}

/// Where the other arm fails, the switch is just a check. The code of `survivor` goes after it, so
/// that later passes see straight-line code.
void appendAsCheck(Builder &builder, Node node, Block &survivor) {
  std::vector<Node> code = std::exchange(survivor.nodes, {});
  node.results = survivor.parameters;
  survivor.parameters = {builder.version().addValue(builder.typeOf(node.result()))};
  survivor.yields = survivor.parameters;
  builder.block().nodes.push_back(std::move(node));
  std::ranges::move(code, std::back_inserter(builder.block().nodes));
}

} // namespace

bool commit(const Outcome &outcome) {
  if (!outcome)
    return false;
  for (const auto &[variable, value] : *outcome)
    *variable = value;
  return true;
}

Outcome branch(Builder &builder, ValueId subject, rt::KindSet kinds, const Arm<Outcome> &matching,
               const Arm<Outcome> &other) {
  const ir::Type type = builder.typeOf(subject);
  if (type.kinds().within(kinds))
    return matching(subject);
  if (!type.mayBe(kinds))
    return other(subject);

  Node node{.operation = ir::Switch{.kinds = kinds & (ir::kindsIn(builder.version().numbers) |
                                                      rt::Kind::None),
                                    .arms = std::vector<Block>(2)},
            .origin = builder.origin(),
            .operands = {subject}};
  std::vector<Block> &arms = std::get<ir::Switch>(node.operation).arms;
  const auto build = [&](Block &arm, ir::Type narrowed, const Arm<Outcome> &code) {
    arm.parameters = {builder.version().addValue(narrowed)};
    return builder.inside(arm, [&] { return code(arm.parameters[0]); });
  };
  Outcome first = build(arms[0], type.narrowedTo(kinds), matching);
  Outcome second = build(arms[1], type.without(kinds), other);

  if (first && second) {
    Outcome merged = merge(builder, node, *first, *second);
    builder.block().nodes.push_back(std::move(node));
    return merged;
  }
  if (first || second) {
    Block &survivor = arms[first ? 0 : 1];
    appendAsCheck(builder, std::move(node), survivor);
    return first ? first : second;
  }
  builder.block().nodes.push_back(std::move(node));
  builder.fail("unreachable");
  return std::nullopt;
}

Outcome branchOnNaN(Builder &builder, ValueId subject, const Arm<Outcome> &missing,
                    const Arm<Outcome> &other) {
  if (!builder.typeOf(subject).mayBe(rt::Kind::Float))
    return other(subject);
  if (const std::optional<double> constant = builder.version().constantNumber(subject))
    return (std::isnan(*constant) ? missing : other)(subject);
  return branch(
      builder, builder.call(ir::op::unlessNaN, {subject}), rt::Kind::None,
      [&](ValueId) { return missing(builder.constant(NAN)); }, other);
}

Result select(Builder &builder, ValueId subject, rt::KindSet kinds, const Arm<Result> &matching,
              const Arm<Result> &other) {
  ValueId selected = subject;
  const auto assigning = [&selected](const Arm<Result> &arm) {
    return [&](ValueId narrowed) {
      const Result value = arm(narrowed);
      return value ? Outcome({{&selected, *value}}) : std::nullopt;
    };
  };
  if (!commit(branch(builder, subject, kinds, assigning(matching), assigning(other))))
    return std::nullopt;
  return selected;
}

} // namespace ltn::listen::resolve
