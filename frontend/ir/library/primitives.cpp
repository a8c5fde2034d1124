#include "frontend/ir/library/primitives.h"

#include "frontend/ir/library/expansions.h"
#include "frontend/ir/library/implementation.h"
#include "frontend/ir/library/ranges.h"
#include "frontend/ir/library/result_types.h"
#include "runtime/core/exact.h"
#include "runtime/core/functions.h"
#include "runtime/table/functions.h"

namespace ltn::ir {

#define LTN_SAME(Name, Operands) implementedBy<rt::fn::Name>("fn::" #Name, Operands)
#define LTN_OWN(Name, Operands) implementedBy<rt::exact::Name>("exact::" #Name, Operands)
#define LTN_PRIMITIVE LTN_DEFINE_PRIMITIVE
#include "frontend/ir/library/primitives.def"
#undef LTN_SAME
#undef LTN_OWN

std::span<const Primitive *const> sharedPrimitives() {
  static constexpr std::array all = {
#define LTN_PRIMITIVE(Name, ...) &op::Name,
#include "frontend/ir/library/primitives.def"
  };
  return all;
}

} // namespace ltn::ir
