#include "codegen/lower/lowering.h"

#include "codegen/abi.h"
#include "codegen/lower/calls.h"
#include "codegen/lower/pipelines.h"
#include "codegen/lower/records.h"
#include "frontend/ir/walk.h"
#include "runtime/platform/concat.h"

#include <llvm/Support/SaveAndRestore.h>

namespace ltn::lower {

using ir::Kind;
using ir::ValueId;

Lowered Lowering::valueOf(ValueId id) {
  const std::optional<rt::Owned> &constant = version_[id].constant;
  if (!constant)
    return values_.at(id).borrowed();
  const ir::MaybeRange range = version_[id].range;
  if (version_.isExact() && range)
    return withRange(code_, Lowered::ofInteger(code_, code_.integer(range->low)), Kind::Integer,
                     range);
  return constants_.of(*constant);
}

Lowered Lowering::boxable(const Lowered &value) {
  if (!value.isUnbuilt())
    return value;
  const Lowered whole = own(code_, value);
  references_.add({whole});
  return whole.borrowed();
}

Lowered Lowering::makeInFrame(const abi::Function &maker,
                              llvm::SmallVector<llvm::Value *> arguments, ValueId result) {
  const ir::Type type = version_[result].type;
  llvm::Value *scratch = code_.frameMemory("scratch", type.is(Kind::List) ? abi::ScratchPieces::size
                                                                          : abi::Scratch::size);
  arguments.insert(arguments.begin(), scratch);
  references_.add(
      {fromBits(code_, maker.call(code_, arguments), type | Kind::None, /*isOwned=*/true), result});
  return objectAt(code_, scratch, type);
}

void Lowering::bind(ValueId id, const Lowered &value) {
  values_[id] = withRange(code_, value, version_[id].type, version_[id].range);
}

void Lowering::enter(const ir::Origin &origin) {
  abi::enter(code_, constants_.site(origin),
             errorIndex_ != nullptr ? errorIndex_ : code_.integer(-1));
}

void Lowering::watchExactness(ValueId operand, const ir::Origin &origin) {
  const Lowered value = valueOf(operand);
  if (version_.isExact() || version_[operand].range || !value.type.mayBe(Kind::Float))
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
  code_.inlinesCounts = !references_.dieAtLastUse();
  for (size_t cell = 0; cell < version_.cells.size(); ++cell) {
    cells_.push_back(code_.global("cell", code_.getInt64Ty()));
    cells_.back()->setInitializer(code_.getInt64(rt::Value::ofCount(0, version_.numbers).bits()));
  }

  functions_.defineAll();

  if (references_.dieAtLastUse())
    givingCautions([&] { lowerBlock(version_.body); });
  else
    lowerOutermostBlock();
  for (const auto &[cell, type] : llvm::zip(cells_, version_.cells))
    release(code_, fromBits(code_, code_.CreateLoad(code_.getInt64Ty(), cell), type, true));
}

void Lowering::lowerOutermostBlock() {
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
    references_.dropSince(0);
  }
}

Lowered Lowering::take(ValueId operand) {
  const std::optional<Lowered> reference = references_.take(operand);
  return reference ? *reference : valueOf(operand);
}

std::vector<Reference> Lowering::referencesOf(std::span<const ValueId> values) const {
  std::vector<Reference> references;
  for (const ValueId value : values)
    references.push_back({values_.at(value), value});
  return references;
}

void Lowering::lowerNodes(const ir::Block &block, Receiver *emitTo,
                          std::span<const Reference> inherits) {
  const size_t outside = references_.count();
  const References::LastUses lastUses = references_.lastUsesIn(block, inherits);
  for (const Reference &reference : inherits)
    references_.add(reference);
  for (const ir::Node &node : block.nodes) {
    references_.releaseUnused(lastUses, outside);
    references_.lowering(node, lastUses, outside, [&] {
      lowerNode(node, emitTo);
      for (const ValueId result : node.results) {
        if (references_.dieAtLastUse() && values_.at(result).form == Form::Boxed &&
            !scratchTexts_.lenders.contains(result))
          bind(result, own(code_, values_.at(result)));
        references_.add({values_.at(result), result});
      }
    });
  }
}

std::vector<Lowered> Lowering::lowerBlock(const ir::Block &block, Receiver *emitTo,
                                          std::span<const Reference> inherits) {
  const size_t outside = references_.count();
  lowerNodes(block, emitTo, inherits);

  const auto isLocal = [&](ValueId value) {
    return std::ranges::any_of(
        block.nodes, [&](const ir::Node &node) { return llvm::is_contained(node.results, value); });
  };
  std::vector<Lowered> yields;
  for (const ValueId id : block.yields) {
    Lowered value = valueOf(id);
    if (value.form == Form::Record) {
      yields.push_back(isLocal(id) ? keepParts(code_, *value.record) : value);
      continue;
    }
    if (value.isArray) {
      yields.push_back(value);
      continue;
    }
    // The block's own reference goes to whoever takes the value.
    value.isOwned = references_.yield(value, outside);
    // What is borrowed may be so from something that the block is about to release.
    const bool mustOwn = isLocal(id) || (!inherits.empty() && value.form == Form::Boxed);
    yields.push_back(mustOwn && value.form != Form::Integer ? own(code_, value) : value);
  }
  references_.dropSince(outside);
  return yields;
}

std::optional<Lowered> Lowering::lowerBody(const ir::Part &part, const Lowered &element,
                                           llvm::Value *index, Receiver *emitTo) {
  const std::vector<Lowered> yields =
      lowerBody(part, part.body.value(), {element, Lowered::ofInteger(code_, index)}, emitTo);
  return yields.empty() ? std::nullopt : std::optional(yields[0]);
}

std::vector<Lowered> Lowering::lowerBody(const ir::Part &part, const ir::Block &body,
                                         const BodyArguments &arguments, Receiver *emitTo,
                                         size_t firstOwned) {
  const llvm::SaveAndRestore outerIndex(errorIndex_,
                                        part.namesIndex ? arguments[1].value : errorIndex_);
  const size_t count = std::min(body.parameters.size(), arguments.size());
  for (size_t index = 0; index < count; ++index)
    bind(body.parameters[index],
         index < firstOwned ? arguments[index].borrowed() : arguments[index]);
  std::vector<Lowered> yields = lowerBlock(
      body, emitTo,
      referencesOf(std::span(body.parameters).first(count).subspan(std::min(firstOwned, count))));
  moveTo(part.origin);
  return yields;
}

bool Lowering::yieldsScratch(const ir::Step &step) const {
  return step.body && !step.body->yields.empty() &&
         scratchTexts_.lenders.contains(step.body->yields[0]);
}

void Lowering::lendBodyValue(const ir::Part &part, const Lowered &element, llvm::Value *index,
                             llvm::function_ref<void(const Lowered &)> use) {
  const ir::Block &body = part.body.value();
  const size_t outside = references_.count();
  bind(body.element(), element.borrowed());
  bind(body.index(), Lowered::ofInteger(code_, index));
  {
    const llvm::SaveAndRestore outerIndex(errorIndex_, part.namesIndex ? index : errorIndex_);
    lowerNodes(body, nullptr, {});
  }
  moveTo(part.origin);
  use(valueOf(body.yields[0]));
  references_.dropSince(outside);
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
                 [&](const ir::Invoke &invoke) { functions_.lower(node, invoke); },
                 [&](const ir::Cell &cell) { give(lowerCell(node, cell)); },
                 [&](const ir::Fail &fail) { lowerFail(node, fail); },
                 [&](const ir::Pipeline &) {
                   const std::vector<Lowered> results = lowerPipeline(*this, node, emitTo);
                   for (const auto &[id, result] : llvm::zip(node.results, results))
                     bind(id, result);
                 },
                 [&](const auto &flow) { controlFlow_.lower(node, flow); },
             },
             node.operation);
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
