#include "codegen/lower/lowering.h"

#include "codegen/abi.h"
#include "codegen/lower/calls.h"
#include "codegen/lower/pipelines.h"
#include "frontend/ir/walk.h"
#include "runtime/platform/concat.h"

#include <llvm/Support/SaveAndRestore.h>

namespace ltn::lower {

using ir::Kind;
using ir::ValueId;

Lowered Lowering::valueOf(ValueId id) {
  const std::optional<rt::Owned> &constant = version_[id].constant;
  return constant ? constants_.of(*constant) : values_.at(id).borrowed();
}

Lowered Lowering::boxable(const Lowered &value) {
  return value.form == Form::Window ? temporaries_.emplace_back(own(code_, value)).borrowed()
                                    : value;
}

void Lowering::bind(ValueId id, const Lowered &value) { values_[id] = value; }

void Lowering::enter(const ir::Origin &origin) {
  abi::enter(code_, constants_.site(origin),
             errorIndex_ != nullptr ? errorIndex_ : code_.integer(-1));
}

void Lowering::watchExactness(ValueId operand, const ir::Origin &origin) {
  const Lowered value = valueOf(operand);
  if (version_[operand].range || !value.type.mayBe(Kind::Float))
    return;
  // A value of another kind looks like NaN, which is not greater than anything.
  llvm::Value *size = code_.CreateUnaryIntrinsic(llvm::Intrinsic::fabs, asDouble(code_, value));
  llvm::Value *isPast =
      code_.CreateFCmpOGT(size, code_.number(rt::maxExactInteger), "is.past.exact");
  if (liveness_ != nullptr)
    isPast = code_.CreateAnd(isPast, liveness_);
  const Variable flag = watches_.emplace_back(code_.flag("saw.past.exact"), origin).first;
  flag.set(code_, code_.CreateOr(flag.get(code_), isPast));
}

void Lowering::givingCautions(Code::Body build) {
  const llvm::SaveAndRestore outerWatches(watches_, {});
  const llvm::SaveAndRestore<llvm::Value *> outerIndex(errorIndex_, errorIndex_);
  build();
  errorIndex_ = nullptr;
  for (const auto &watch : watches_) {
    code_.ifThen(watch.first.get(code_), "caution", [&] {
      enter(watch.second);
      abi::cautionPastExact(code_);
    });
  }
}

std::string Lowering::nextLoopName() {
  return concat(ir::nameOf(version_.assumption.contents), ".loop", ++loops_);
}

void Lowering::lowerVersion() {
  moveTo({});
  for (size_t cell = 0; cell < version_.cells.size(); ++cell) // Zero bits are the Number 0.
    cells_.push_back(code_.global("cell", code_.getInt64Ty()));

  const std::vector<ir::Node> &nodes = version_.body.nodes;
  ir::ValueMap<const ir::Node *> lastUser;
  for (const ir::Node &node : nodes) {
    for (const ValueId result : node.results)
      lastUser[result] = &node;
    ir::forEachUse(node, [&](ValueId used) {
      if (lastUser[used] != nullptr)
        lastUser[used] = &node;
    });
  }

  for (const ir::Node &node : nodes) {
    givingCautions([&] { lowerNode(node, nullptr); });
    if (node.endsIn(ir::SinkKind::Print))
      abi::finishEarly(code_);
    const auto releaseIfLast = [&](ValueId value) {
      if (lastUser[value] == &node) {
        lastUser[value] = nullptr;
        release(code_, values_.at(value));
      }
    };
    // A result may outlive what it was borrowed from, unless that is an input.
    for (const ValueId result : node.results) {
      if (node.as<ir::Input>() == nullptr)
        bind(result, own(code_, values_.at(result)));
      releaseIfLast(result);
    }
    ir::forEachUse(node, releaseIfLast);
  }

  for (const auto &[cell, type] : llvm::zip(cells_, version_.cells))
    release(code_, fromBits(code_, code_.CreateLoad(code_.getInt64Ty(), cell), type, true));
}

std::vector<Lowered> Lowering::lowerBlock(const ir::Block &block, Receiver *emitTo) {
  const llvm::SaveAndRestore outerTemporaries(temporaries_, {});
  for (const ir::Node &node : block.nodes)
    lowerNode(node, emitTo);

  const auto isLocal = [&](ValueId value) {
    return std::ranges::any_of(
        block.nodes, [&](const ir::Node &node) { return llvm::is_contained(node.results, value); });
  };
  std::vector<Lowered> yields;
  for (const ValueId value : block.yields) {
    if (!isLocal(value)) {
      yields.push_back(valueOf(value));
      continue;
    }
    // The block's own reference goes to whoever takes the value.
    yields.push_back(own(code_, values_.at(value)));
    values_[value].isOwned = false;
  }

  for (const ir::Node &node : block.nodes) {
    for (const ValueId result : node.results)
      release(code_, values_.at(result));
  }
  for (const Lowered &temporary : temporaries_)
    release(code_, temporary);
  return yields;
}

std::optional<Lowered> Lowering::lowerBody(const ir::Part &part, const Lowered &element,
                                           llvm::Value *index, Receiver *emitTo) {
  const std::vector<Lowered> yields =
      lowerBody(part, part.body.value(), {element, Lowered::ofInteger(index)}, emitTo);
  return yields.empty() ? std::nullopt : std::optional(yields[0]);
}

std::vector<Lowered> Lowering::lowerBody(const ir::Part &part, const ir::Block &body,
                                         const BodyArguments &arguments, Receiver *emitTo) {
  const llvm::SaveAndRestore outerIndex(errorIndex_,
                                        part.namesIndex ? arguments[1].value : errorIndex_);
  for (const auto &[parameter, argument] : llvm::zip(body.parameters, arguments))
    bind(parameter, argument.borrowed());
  std::vector<Lowered> yields = lowerBlock(body, emitTo);
  moveTo(part.origin);
  return yields;
}

void Lowering::lowerNode(const ir::Node &node, Receiver *emitTo) {
  moveTo(node.origin);
  const auto give = [&](const Lowered &result) { bind(node.result(), result); };
  std::visit(ir::Overloaded{
                 [&](const ir::Input &input) {
                   give(fromBits(code_, abi::input(code_, code_.integer(input.index)),
                                 version_[node.result()].type));
                 },
                 [&](const ir::Call &) { give(lowerCall(*this, node)); },
                 [&](const ir::Switch &branch) { lowerSwitch(node, branch); },
                 [&](const ir::Guard &guard) { lowerGuard(node, guard); },
                 [&](const ir::Cell &cell) { give(lowerCell(node, cell)); },
                 [&](const ir::Fail &fail) { lowerFail(node, fail); },
                 [&](const ir::Pipeline &) {
                   const std::vector<Lowered> results = lowerPipeline(*this, node, emitTo);
                   for (const auto &[id, result] : llvm::zip(node.results, results))
                     bind(id, result);
                 },
             },
             node.operation);
}

std::vector<Variable> Lowering::resultVariables(const ir::Node &node) {
  std::vector<Variable> variables;
  for (const ValueId result : node.results) {
    const ir::ValueInfo &info = version_[result];
    variables.push_back(code_.variable(info.name.empty() ? "merged" : info.name,
                                       TypedVariable::blank(code_, info.type)));
  }
  return variables;
}

void Lowering::yieldTo(const ir::Node &node, std::span<const Variable> variables,
                       const ir::Block &block, bool owns) {
  const std::vector<Lowered> yields = lowerBlock(block);
  for (size_t index = 0; index < yields.size(); ++index) {
    TypedVariable(variables[index], version_[node.results[index]].type)
        .set(code_, owns ? own(code_, yields[index]) : yields[index]);
  }
}

void Lowering::bindResults(const ir::Node &node, std::span<const Variable> variables, bool owns) {
  for (const auto &[result, variable] : llvm::zip(node.results, variables))
    bind(result, TypedVariable(variable, version_[result].type).get(code_, owns));
}

void Lowering::lowerSwitch(const ir::Node &node, const ir::Switch &branch) {
  // An arm that computes nothing yields only what is alive outside it, which can stay borrowed.
  const auto onlyPasses = [&](const ir::Block &arm) {
    return arm.diverges() || (arm.nodes.empty() && llvm::none_of(arm.yields, [&](ValueId value) {
                                return values_.lookup(value).form == Form::Window;
                              }));
  };
  const bool owns = !llvm::all_of(branch.arms, onlyPasses);
  const Lowered subject = boxable(valueOf(node.subject()));
  const std::vector<Variable> variables = resultVariables(node);
  const auto lowerArm = [&](const ir::Block &arm) {
    bind(arm.parameters[0], narrow(code_, subject, version_[arm.parameters[0]].type));
    yieldTo(node, variables, arm, owns);
  };
  code_.ifElse(
      hasKind(code_, subject, branch.kinds), "type.matches", [&] { lowerArm(branch.arms[0]); },
      "type.differs", [&] { lowerArm(branch.arms[1]); });
  bindResults(node, variables, owns);
}

void Lowering::lowerGuard(const ir::Node &node, const ir::Guard &guard) {
  const Lowered subject = valueOf(node.subject());
  llvm::Value *length =
      subject.type.is(Kind::Float) ? asInteger(code_, subject) : asSequence(code_, subject).length;
  const std::vector<Variable> variables = resultVariables(node);
  // An error here is one that the body would have met on its first element.
  const llvm::SaveAndRestore<llvm::Value *> outerIndex(errorIndex_, code_.integer(guard.skipped));
  code_.ifThen(code_.CreateICmpSGT(length, code_.integer(guard.skipped), "loop.runs"), "hoisted",
               [&] { yieldTo(node, variables, guard.block, true); });
  bindResults(node, variables, true);
}

Lowered Lowering::lowerCell(const ir::Node &node, const ir::Cell &cell) {
  llvm::Value *bits = code_.CreateLoad(code_.getInt64Ty(), cells_[cell.index], "stored");
  const Lowered previous =
      fromBits(code_, bits, version_.cells[cell.index], !node.operands.empty());
  if (!node.operands.empty())
    code_.CreateStore(asBits(code_, own(code_, valueOf(node.operands[0]))), cells_[cell.index]);
  // Not borrowed, as the cell may change before the block ends.
  return own(code_, previous);
}

void Lowering::lowerFail(const ir::Node &node, const ir::Fail &fail) {
  const Lowered culprit =
      node.operands.empty() ? constants_.of({}) : boxable(valueOf(node.operands[0]));
  enter(node.origin);
  abi::failWith(code_, constants_.string(fail.message), asBits(code_, culprit));
  code_.markUnreachable();
}

} // namespace ltn::lower
