// Straight-line code, with parameters and results. All control flow is nodes that own blocks, so
// there are no jumps or phi nodes, and a value is visible from its definition to its block's end.
#pragma once

#include "frontend/ir/values.h"
#include "frontend/source/source_file.h"
#include "runtime/platform/invariant.h"

#include <vector>

namespace ltn::ir {

/// What a piece of IR came from.
struct Origin {
  /// What an error points at, and the larger piece of source that this belongs to.
  Span span = {};
  Span extent = {};
  /// What an error is said to be in.
  std::string_view subject = {};
};

struct Node;

struct Block {
  // Defined where `Node` is complete.
  Block();
  Block(const Block &other);
  Block(Block &&other) noexcept;
  Block &operator=(const Block &other);
  Block &operator=(Block &&other) noexcept;
  ~Block();

  std::vector<ValueId> parameters;
  std::vector<Node> nodes;
  /// None if the block diverges: if it ends in a node that does not go on, such as `Fail`.
  std::vector<ValueId> yields;

  bool diverges() const;

  // The parameters of a body in a pipeline.
  ValueId element() const { return parameter(0); }
  ValueId index() const { return parameter(1); }
  ValueId accumulator(size_t which = 0) const { return parameter(2 + which); }
  ValueId listSoFar() const { return parameter(2); }

private:
  ValueId parameter(size_t position) const {
    LTN_ASSERT(position < parameters.size());
    return parameters[position];
  }
};

} // namespace ltn::ir
