// The best way to sort, count or search a List depends on whether it has five elements or millions.
// Where it comes from usually tells. This is only a guess, so no result may depend on it.
#pragma once

#include "frontend/ir/ir.h"
#include "frontend/ir/walk.h"

namespace ltn::passes {

enum class ListSize : uint8_t {
  Unknown,
  /// The words or pieces of one element of a loop. Their List can lie in the frame.
  Pieces,
  /// Its characters or digits, a small window, or what is made of any of those.
  Short,
  /// One of the groups of a List that is not short.
  Group,
};

/// For IR that is not yet fused.
class ListSizes {
public:
  explicit ListSizes(const ir::Version &version);

  ListSize of(ir::ValueId list) { return sizes_[list].own; }
  bool isShort(ir::ValueId list) {
    return of(list) == ListSize::Pieces || of(list) == ListSize::Short;
  }

private:
  struct Sizes {
    ListSize own = ListSize::Unknown;
    ListSize ofElements = ListSize::Unknown;
  };

  void visit(const ir::Block &block, bool isInLoop);
  Sizes afterCall(const ir::Node &call, bool isInLoop);
  Sizes afterPipeline(const ir::Pipeline &pipeline, bool isInLoop);
  Sizes afterStep(const ir::Step &step, Sizes before);

  const ir::Version &version_;
  ir::ValueMap<Sizes> sizes_;
};

} // namespace ltn::passes
