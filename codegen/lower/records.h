// A Record that does not outlive its turn of a loop is never built. It is a row of the batch, whose
// fields are loads, or such a row with a key assigned or another Record linked, whose fields are
// found by going through those parts at compile time. It is built where something needs it whole.
#pragma once

#include "codegen/lower/lowered.h"
#include "frontend/ir/records.h"

namespace ltn::lower {

class Lowering;

struct UnbuiltRecord {
  struct Row {
    /// The `rt::RowBatch`, and the row's position in its input.
    llvm::Value *batch;
    llvm::Value *position;
    /// Its value for each of `keys`.
    llvm::Value *cells;
    std::vector<rt::Owned> keys;
  };

  /// What `assign` or `linked` would give.
  struct Extension {
    bool isLink;
    Lowered base;
    /// The value, or the second Record. It is built.
    Lowered addition;
    rt::Owned key;
    llvm::Value *keyObject;
  };

  std::variant<Row, Extension> parts;
};

Lowered unbuilt(UnbuiltRecord record, bool isOwned = false);

/// Gives the Record with a reference, and leaves those of its parts alone.
Lowered buildRecord(Code &code, const UnbuiltRecord &record);
/// Takes a reference to each of its parts, and gives those up.
Lowered keepParts(Code &code, const UnbuiltRecord &record);
void releaseParts(Code &code, const UnbuiltRecord &record);

/// Lowers a call whose first operand is an unbuilt Record, if that can stay so.
std::optional<Lowered> lowerOnUnbuiltRecord(Lowering &lowering, const ir::Node &call);

} // namespace ltn::lower
