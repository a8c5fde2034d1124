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
  for (const auto &[value, variable, place] : llvm::zip(values, variables, places)) {
    if (isBare(place)) {
      variable.set(code_, asInteger(code_, value));
      release(code_, value);
    } else {
      TypedVariable(variable, version_[place].type).set(code_, owns ? own(code_, value) : value);
    }
  }
}

bool ControlFlow::isBare(ValueId place) const {
  return version_[place].type.is(ir::Kind::Integer) && version_[place].range;
}

std::vector<Lowered> ControlFlow::takeOperands(const ir::Node &node) {
  std::vector<Lowered> values;
  for (const ValueId operand : node.operands)
    values.push_back(lowering_.take(operand));
  return values;
}

void ControlFlow::bindTo(const std::vector<ValueId> &places, std::span<const Variable> variables,
                         bool owns) {
  for (const auto &[place, variable] : llvm::zip(places, variables))
    lowering_.bind(place, isBare(place)
                              ? Lowered::ofInteger(code_, variable.get(code_))
                              : TypedVariable(variable, version_[place].type).get(code_, owns));
}

void ControlFlow::lower(const ir::Node &node, const ir::Switch &branch) {
  // An arm that computes nothing yields only what is alive outside it, which can stay borrowed.
  const auto onlyPasses = [&](const ir::Block &arm) {
    return arm.diverges() || (arm.nodes.empty() && llvm::none_of(arm.yields, [&](ValueId value) {
                                return value != arm.parameters[0] && lowering_.isUnbuilt(value);
                              }));
  };
  const bool owns = lowering_.references().dieAtLastUse() || !llvm::all_of(branch.arms, onlyPasses);
  const Lowered subject = lowering_.boxable(lowering_.take(node.subject()));
  const std::vector<Reference> inherited = lowering_.references().takeAll(/*kept=*/node.subject());
  const std::vector<Variable> variables = variablesFor(node.results);
  const auto lowerArm = [&](const ir::Block &arm) {
    const ValueId parameter = arm.parameters[0];
    const ir::Type type = version_[parameter].type;
    lowering_.bind(parameter, subject.isOwned
                                  ? fromBits(code_, subject.value, type, /*isOwned=*/true)
                                  : narrow(code_, subject, type));
    std::vector<Reference> held = inherited;
    if (subject.isOwned)
      held.push_back({lowering_.binding(parameter), parameter});
    assign(node.results, variables, lowering_.lowerBlock(arm, nullptr, held), owns);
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
  llvm::Value *condition = truthOf(code_, lowering_.valueOf(node.subject()));
  const std::vector<Reference> inherited = lowering_.references().takeAll();
  const auto lowerArm = [&](size_t which) {
    assign(node.results, variables, lowering_.lowerBlock(choice.arms[which], nullptr, inherited));
  };
  code_.ifElse(condition, "then", [&] { lowerArm(0); }, "else", [&] { lowerArm(1); });
  bindTo(node.results, variables);
}

void ControlFlow::lower(const ir::Node &node, const ir::Scope &scope) {
  const std::vector<Variable> results = variablesFor(node.results);
  llvm::BasicBlock *end = code_.newBlock("scope.end");
  targets_.push_back({node, results, end, lowering_.references().count()});
  assign(node.results, results,
         lowering_.lowerBlock(scope.block, nullptr, lowering_.references().takeAll()));
  targets_.pop_back();
  code_.CreateBr(end);
  code_.continueIn(end);
  bindTo(node.results, results);
}

void ControlFlow::lower(const ir::Node &node, const ir::Loop &loop) {
  const std::vector<ValueId> &parameters = loop.block.parameters;
  const std::vector<Variable> results = variablesFor(node.results);
  const std::vector<Variable> carried = variablesFor(parameters);
  assign(parameters, carried, takeOperands(node));
  code_.loop("repeat", [&](llvm::BasicBlock *end) {
    targets_.push_back({node, results, end, lowering_.references().count()});
    bindTo(parameters, carried);
    assign(parameters, carried,
           lowering_.lowerBlock(loop.block, nullptr, lowering_.referencesOf(parameters)));
    targets_.pop_back();
  });
  bindTo(node.results, results);
}

void ControlFlow::lower(const ir::Node &node, const ir::Exit &exit) {
  const Target &target = targets_[targets_.size() - 1 - exit.depth];
  assign(target.node.results, target.results, takeOperands(node));
  lowering_.references().releaseSince(target.ownedOutside);
  code_.CreateBr(target.end);
  code_.continueIn(code_.newBlock("unreachable"));
}

} // namespace ltn::lower
