// A language without variables has its users write the same expression again. This finds the values
// that are sure to be equal, as they come from the same work on equal operands: value numbering.
#pragma once

#include "frontend/ir/ir.h"
#include "frontend/ir/walk.h"

namespace ltn::passes {

class Likeness {
public:
  explicit Likeness(const ir::Version &version);

  /// The earliest value of its block that it is sure to equal, which may be itself.
  ir::ValueId originalOf(ir::ValueId value) { return originals_[value].value_or(value); }

private:
  void visit(const ir::Block &block);

  const ir::Version &version_;
  ir::ValueMap<std::optional<ir::ValueId>> originals_;
};

} // namespace ltn::passes
