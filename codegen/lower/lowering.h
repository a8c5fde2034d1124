// The lowering of one version: its blocks, its nodes, and what each value has become.
//
// references.h says when a value is released. Whatever it says, the outermost block, whose Lists
// are large, releases each after its last use.
#pragma once

#include "codegen/lower/constants.h"
#include "codegen/lower/control_flow.h"
#include "codegen/lower/debug_info.h"
#include "codegen/lower/functions.h"
#include "codegen/lower/references.h"
#include "codegen/lower/scratch_texts.h"

#include <llvm/ADT/DenseMap.h>

namespace ltn::lower {

class Receiver;

/// For a body's parameters: the element, its index, and any more that it has.
using BodyArguments = std::vector<Lowered>;

class Lowering {
public:
  Lowering(const ir::Version &version, Code &code, Constants &constants, DebugInfo &debugInfo)
      : version_(version), code_(code), constants_(constants), debugInfo_(debugInfo) {}

  void lowerVersion();

  const ir::Version &version() const { return version_; }
  Code &code() { return code_; }

  /// Borrowed.
  Lowered valueOf(ir::ValueId id);
  /// `value` in a form that the runtime can take. What it builds for that lasts until the block
  /// ends.
  Lowered boxable(const Lowered &value);
  Lowered constant(rt::Value value) { return constants_.of(value); }
  void bind(ir::ValueId id, const Lowered &value);
  Lowered binding(ir::ValueId id) const { return values_.at(id); }

  bool isUnbuilt(ir::ValueId id) { return valueOf(id).isUnbuilt(); }
  /// An operand of the node that is being lowered: borrowed, unless its reference can be handed on.
  Lowered take(ir::ValueId operand);
  References &references() { return references_; }
  /// What makes that Text in the frame; null if it must be allocated.
  const abi::Function *scratchMakerOf(ir::ValueId text) const {
    return scratchTexts_.makers.lookup(text);
  }
  /// Calls that. What the result may rest on is held by the block.
  Lowered makeInFrame(const abi::Function &maker, llvm::SmallVector<llvm::Value *> arguments,
                      ir::ValueId result);
  /// Whether the words or pieces that it gives can lie in the frame.
  bool givesScratch(const ir::Source &source) const {
    return scratchTexts_.sources.contains(&source);
  }
  /// Whether its body's value lies there, so that `lendBodyValue` must lower it.
  bool yieldsScratch(const ir::Step &step) const;

  /// Gives its yields: owned, or borrowed from outside the block. It releases what it `inherits`.
  std::vector<Lowered> lowerBlock(const ir::Block &block, Receiver *emitTo = nullptr,
                                  std::span<const Reference> inherits = {});
  /// For a block whose parameters were bound with a reference.
  std::vector<Reference> referencesOf(std::span<const ir::ValueId> values) const;

  /// Lowers the body of `part`, and gives its value: owned, or borrowed from outside the body.
  /// `index` may be null if the body neither uses it nor can fail. A flatmap's body may instead
  /// pass its elements to `emitTo`, and give nothing.
  std::optional<Lowered> lowerBody(const ir::Part &part, const Lowered &element, llvm::Value *index,
                                   Receiver *emitTo = nullptr);
  /// The same for any body of `part`, with all that it yields. It takes over the arguments from
  /// `firstOwned` on.
  std::vector<Lowered> lowerBody(const ir::Part &part, const ir::Block &body,
                                 const BodyArguments &arguments, Receiver *emitTo = nullptr,
                                 size_t firstOwned = SIZE_MAX);

  /// Has `use` look at the body's value before the body gives up what that may rest on.
  void lendBodyValue(const ir::Part &part, const Lowered &element, llvm::Value *index,
                     llvm::function_ref<void(const Lowered &)> use);

  /// Sets the source location of the instructions that follow.
  void moveTo(const ir::Origin &origin) { debugInfo_.moveTo(code_, origin.span); }
  /// Tells the runtime where errors belong from here on.
  void enter(const ir::Origin &origin);

  /// The index that they name; null outside any body, or where it is not kept.
  llvm::Value *&errorIndex() { return errorIndex_; }

  /// Notes whether `operand` is past 2^53. A branch to give the caution right here would keep the
  /// loop from vectorising, so this only raises a flag, which `givingCautions` tests later.
  void watchExactness(ir::ValueId operand, const ir::Origin &origin);
  /// Builds some code, and then tests the flags that it may have raised.
  void givingCautions(Code::Body build);
  /// Null, or the condition under which the code being built has a real element to work on.
  llvm::Value *&liveness() { return liveness_; }

  /// "numbers.loop1", and so on.
  std::string nextLoopName();

private:
  /// The references that they make stay held, as do those that the block `inherits`.
  void lowerNodes(const ir::Block &block, Receiver *emitTo, std::span<const Reference> inherits);
  void lowerNode(const ir::Node &node, Receiver *emitTo);
  void lowerOutermostBlock();
  Lowered lowerCell(const ir::Node &node, const ir::Cell &cell);
  void lowerFail(const ir::Node &node, const ir::Fail &fail);

  const ir::Version &version_;
  Code &code_;
  Constants &constants_;
  DebugInfo &debugInfo_;
  llvm::DenseMap<ir::ValueId, Lowered> values_;
  std::vector<llvm::GlobalVariable *> cells_;
  ControlFlow controlFlow_{*this};
  Functions functions_{*this};
  ScratchTexts scratchTexts_ = findScratchTexts(version_);
  References references_{version_, code_, scratchTexts_};
  llvm::Value *errorIndex_ = nullptr;
  llvm::Value *liveness_ = nullptr;
  std::vector<std::pair<Variable, ir::Origin>> watches_;
  int loops_ = 0;
};

} // namespace ltn::lower
