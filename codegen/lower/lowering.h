#pragma once

#include "codegen/lower/constants.h"
#include "codegen/lower/debug_info.h"

#include <llvm/ADT/DenseMap.h>

namespace ltn::lower {

class Receiver;

/// For a body's parameters: the element, its index, and any more that it has.
using BodyArguments = std::vector<Lowered>;

/// The lowering of one version: its blocks, its nodes, and what each value has become.
///
/// A block releases the values that it owns when it ends, so anything borrowed within it stays
/// alive. Only the outermost block, whose Lists are large, releases each after its last use.
class Lowering {
public:
  Lowering(const ir::Version &version, Code &code, Constants &constants, DebugInfo &debugInfo)
      : version_(version), code_(code), constants_(constants), debugInfo_(debugInfo) {}

  void lowerVersion();

  const ir::Version &version() const { return version_; }
  Code &code() { return code_; }

  /// Borrowed.
  Lowered valueOf(ir::ValueId id);
  /// `value` in a form that the runtime can take. The List of a window lasts until the block ends.
  Lowered boxable(const Lowered &value);
  Lowered constant(rt::Value value) { return constants_.of(value); }
  void bind(ir::ValueId id, const Lowered &value);
  Lowered binding(ir::ValueId id) const { return values_.at(id); }

  /// Lowers the body of `part`, and gives its value: owned, or borrowed from outside the body.
  /// `index` may be null if the body neither uses it nor can fail. A flatmap's body may instead
  /// pass its elements to `emitTo`, and give nothing.
  std::optional<Lowered> lowerBody(const ir::Part &part, const Lowered &element, llvm::Value *index,
                                   Receiver *emitTo = nullptr);
  /// The same for any body of `part`, with all that it yields.
  std::vector<Lowered> lowerBody(const ir::Part &part, const ir::Block &body,
                                 const BodyArguments &arguments, Receiver *emitTo = nullptr);

  /// Sets the source location of the instructions that follow.
  void moveTo(const ir::Origin &origin) { debugInfo_.moveTo(code_, origin.span); }
  /// Tells the runtime where errors belong from here on.
  void enter(const ir::Origin &origin);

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
  std::vector<Lowered> lowerBlock(const ir::Block &block, Receiver *emitTo = nullptr);
  void lowerNode(const ir::Node &node, Receiver *emitTo);
  void lowerSwitch(const ir::Node &node, const ir::Switch &branch);
  void lowerGuard(const ir::Node &node, const ir::Guard &guard);
  Lowered lowerCell(const ir::Node &node, const ir::Cell &cell);
  void lowerFail(const ir::Node &node, const ir::Fail &fail);

  /// Variables that carry the yields of a node's blocks to its results.
  std::vector<Variable> resultVariables(const ir::Node &node);
  void yieldTo(const ir::Node &node, std::span<const Variable> variables, const ir::Block &block,
               bool owns);
  void bindResults(const ir::Node &node, std::span<const Variable> variables, bool owns);

  const ir::Version &version_;
  Code &code_;
  Constants &constants_;
  DebugInfo &debugInfo_;
  llvm::DenseMap<ir::ValueId, Lowered> values_;
  std::vector<llvm::GlobalVariable *> cells_;
  /// Lists that the current block built for windows.
  std::vector<Lowered> temporaries_;
  /// The index that errors name; null outside any body, or where it is not kept.
  llvm::Value *errorIndex_ = nullptr;
  llvm::Value *liveness_ = nullptr;
  std::vector<std::pair<Variable, ir::Origin>> watches_;
  int loops_ = 0;
};

} // namespace ltn::lower
