#include "codegen/lower/control_flow.h"

#include "codegen/lower/lowering.h"

#include <llvm/Support/SaveAndRestore.h>

namespace ltn::lower {

using ir::ValueId;

ControlFlow::ControlFlow(Lowering &lowering)
    : lowering_(lowering), code_(lowering.code()), version_(lowering.version()) {}

std::vector<Variable> ControlFlow::variablesFor(const std::vector<ValueId> &values) {
  std::vector<Variable> variables;
  for (const ValueId value : values) {
    const ir::ValueInfo &info = version_[value];
    variables.push_back(code_.variable(info.name.empty() ? "merged" : info.name,
                                       TypedVariable::blank(code_, info.type)));
  }
  return variables;
}

void ControlFlow::assign(const std::vector<ValueId> &places, std::span<const Variable> variables,
                         const std::vector<Lowered> &values, bool owns) {
  for (const auto &[value, variable, place] : llvm::zip(values, variables, places))
    TypedVariable(variable, version_[place].type).set(code_, owns ? own(code_, value) : value);
}

void ControlFlow::bindTo(const std::vector<ValueId> &places, std::span<const Variable> variables,
                         bool owns) {
  for (const auto &[place, variable] : llvm::zip(places, variables))
    lowering_.bind(place, TypedVariable(variable, version_[place].type).get(code_, owns));
}

void ControlFlow::lower(const ir::Node &node, const ir::Switch &branch) {
  // An arm that computes nothing yields only what is alive outside it, which can stay borrowed.
  const auto onlyPasses = [&](const ir::Block &arm) {
    return arm.diverges() || (arm.nodes.empty() && llvm::none_of(arm.yields, [&](ValueId value) {
                                return value != arm.parameters[0] && lowering_.isUnbuilt(value);
                              }));
  };
  const bool owns = !llvm::all_of(branch.arms, onlyPasses);
  const Lowered subject = lowering_.boxable(lowering_.valueOf(node.subject()));
  const std::vector<Variable> variables = variablesFor(node.results);
  const auto lowerArm = [&](const ir::Block &arm) {
    lowering_.bind(arm.parameters[0], narrow(code_, subject, version_[arm.parameters[0]].type));
    assign(node.results, variables, lowering_.lowerBlock(arm), owns);
  };
  code_.ifElse(
      hasKind(code_, subject, branch.kinds), "type.matches", [&] { lowerArm(branch.arms[0]); },
      "type.differs", [&] { lowerArm(branch.arms[1]); });
  bindTo(node.results, variables, owns);
}

void ControlFlow::lower(const ir::Node &node, const ir::Guard &guard) {
  const Lowered subject = lowering_.valueOf(node.subject());
  llvm::Value *length = subject.type.is(ir::Kind::List) ? asSequence(code_, subject).length
                                                        : asInteger(code_, subject);
  const std::vector<Variable> variables = variablesFor(node.results);
  // An error here is one that the body would have met on its first element.
  const llvm::SaveAndRestore<llvm::Value *> outerIndex(lowering_.errorIndex(),
                                                       code_.integer(guard.skipped));
  code_.ifThen(code_.CreateICmpSGT(length, code_.integer(guard.skipped), "loop.runs"), "hoisted",
               [&] { assign(node.results, variables, lowering_.lowerBlock(guard.block)); });
  bindTo(node.results, variables);
}

void ControlFlow::lower(const ir::Node &node, const ir::If &choice) {
  const std::vector<Variable> variables = variablesFor(node.results);
  const auto lowerArm = [&](size_t which) {
    assign(node.results, variables, lowering_.lowerBlock(choice.arms[which]));
  };
  code_.ifElse(
      truthOf(code_, lowering_.valueOf(node.subject())), "then", [&] { lowerArm(0); }, "else",
      [&] { lowerArm(1); });
  bindTo(node.results, variables);
}

void ControlFlow::lower(const ir::Node &node, const ir::Scope &scope) {
  const std::vector<Variable> results = variablesFor(node.results);
  llvm::BasicBlock *end = code_.newBlock("scope.end");
  targets_.push_back({node, results, end, lowering_.ownedCount()});
  assign(node.results, results, lowering_.lowerBlock(scope.block));
  targets_.pop_back();
  code_.CreateBr(end);
  code_.continueIn(end);
  bindTo(node.results, results);
}

void ControlFlow::lower(const ir::Node &node, const ir::Loop &loop) {
  const std::vector<ValueId> &parameters = loop.block.parameters;
  const std::vector<Variable> results = variablesFor(node.results);
  const std::vector<Variable> carried = variablesFor(parameters);
  assign(parameters, carried, lowering_.ownedValuesOf(node.operands));
  code_.loop("repeat", [&](llvm::BasicBlock *end) {
    targets_.push_back({node, results, end, lowering_.ownedCount()});
    bindTo(parameters, carried);
    assign(parameters, carried, lowering_.lowerBlockThatOwnsItsParameters(loop.block));
    targets_.pop_back();
  });
  bindTo(node.results, results);
}

void ControlFlow::lower(const ir::Node &node, const ir::Exit &exit) {
  const Target &target = targets_[targets_.size() - 1 - exit.depth];
  assign(target.node.results, target.results, lowering_.ownedValuesOf(node.operands));
  lowering_.releaseOwnedSince(target.ownedOutside);
  code_.CreateBr(target.end);
  code_.continueIn(code_.newBlock("unreachable"));
}

} // namespace ltn::lower
