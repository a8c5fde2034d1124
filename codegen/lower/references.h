// The references that the open blocks hold, and must give up.
//
// A block usually keeps them until it ends, so that anything borrowed within it stays alive. But
// some functions take an operand over, and change it in place if nothing else refers to it. In a
// version that calls any, nothing is borrowed within a block, and each reference *dies* at its
// value's last use. It can then be handed on: to a call, or into the blocks of that last node.
//
// In any version, so does that to an accumulator which is only carried on or replaced.
#pragma once

#include "codegen/lower/lowered.h"
#include "codegen/lower/scratch_texts.h"

#include <llvm/ADT/DenseMap.h>

namespace ltn::lower {

struct Reference {
  Lowered value;
  /// Nothing for what was built only to be passed to a call.
  std::optional<ir::ValueId> id = {};
};

class References {
public:
  References(const ir::Version &version, Code &code, const ScratchTexts &scratchTexts);

  bool dieAtLastUse() const { return dieAtLastUse_; }

  void add(const Reference &reference);
  /// How many there are, and for a jump out of blocks: releasing all but that many.
  size_t count() const { return held_.size(); }
  void releaseSince(size_t count);
  /// For the end of a block: releases and forgets all but that many.
  void dropSince(size_t count);
  /// Gives up the one to `value`, if that is not among the first `count`. Says whether it was.
  bool yield(const Lowered &value, size_t count);

  /// The last node of a block to use each value; null for a value that the block yields.
  using LastUses = llvm::DenseMap<ir::ValueId, const ir::Node *>;
  LastUses lastUsesIn(const ir::Block &block, std::span<const Reference> inherits) const;
  /// Lowers `node`, while those that it uses last, other than the first `count`, are dying.
  void lowering(const ir::Node &node, const LastUses &lastUses, size_t count, Code::Body lower);
  /// Releases those that nothing uses.
  void releaseUnused(const LastUses &lastUses, size_t count);

  /// The reference to an operand of that node, if it is dying and the node uses it only once.
  std::optional<Lowered> take(ir::ValueId operand);
  /// All that are dying, but for `kept`.
  std::vector<Reference> takeAll(std::optional<ir::ValueId> kept = {});

private:
  /// The node that may be handed the reference to `value`, though others last to the block's end.
  const ir::Node *heirOf(ir::ValueId value, const ir::Block &block) const;
  /// To use what lies in the frame is also to use what that rests on.
  void withLenders(ir::ValueId used, llvm::function_ref<void(ir::ValueId)> visit) const;

  const ir::Version &version_;
  Code &code_;
  const ScratchTexts &scratchTexts_;
  bool dieAtLastUse_ = false;
  /// Outermost first. One that has been handed on stays, but is no longer owned.
  std::vector<Reference> held_;
  const ir::Node *node_ = nullptr;
  std::vector<size_t> dying_;
};

} // namespace ltn::lower
