// The rules that rows of primitives.def name: the shared ones, and a few that only L=tn needs.
#pragma once

#include "frontend/ir/library/expansions.h"
#include "frontend/ir/library/ranges.h"
#include "frontend/ir/library/result_types.h"

namespace ltn::listen {
namespace result {
using namespace ir::result;
constexpr ir::Type grown(Operands operands) {
  return operands[0].element().mayBe(rt::numberKinds)
             ? operands[0] | ir::Type::listOf(number(operands))
             : operands[0];
}
} // namespace result

namespace fusion {
using namespace ir::fusion;
extern const ir::Fusion alphabet, grow;
} // namespace fusion

namespace range {
using namespace ir::range;
/// A Bool gives 0 or 1, and a whole Number itself.
ir::MaybeRange whole(const ir::Version &version, const ir::Node &call);
} // namespace range

} // namespace ltn::listen
