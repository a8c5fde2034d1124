// To reduce each prefix of a List by itself takes quadratic time. A sum, a product or an extreme
// goes from the left, so one scan has the results for all prefixes, to the bit.
#pragma once

#include "frontend/ir/builder.h"

namespace ltn::passes {

/// The operands of a call of `take`.
struct Prefix {
  ir::ValueId list;
  ir::ValueId count;
};

/// Whether `node` is such a reduction, of Numbers.
bool hasRunningTotals(const ir::Version &version, const ir::Node &node);
/// The List of what it has come to after each element of `list`.
ir::ValueId runningTotalsFor(ir::Builder &builder, const ir::Node &reduction, ir::ValueId list);
/// Appends what stands for the reduction of that prefix.
void appendFromRunningTotals(ir::Builder &builder, const ir::Node &reduction, Prefix prefix,
                             ir::ValueId totals);

} // namespace ltn::passes
