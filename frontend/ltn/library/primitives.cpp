#include "frontend/ltn/library/primitives.h"

#include "frontend/ir/library/implementation.h"
#include "frontend/ltn/library/rules.h"
#include "runtime/ltn/functions.h"

namespace ltn::listen {

using namespace ir;

#define LTN_SAME(Name, Operands) implementedBy<rt::listen::Name>("listen::" #Name, Operands)
#define LTN_OWN(Name, Operands)                                                                    \
  implementedBy<rt::listen_exact::Name>("listen_exact::" #Name, Operands)
#define LTN_PRIMITIVE LTN_DEFINE_PRIMITIVE
#include "frontend/ltn/library/primitives.def"
#undef LTN_SAME
#undef LTN_OWN

const Library &library() {
  static constexpr std::array all = {
#define LTN_PRIMITIVE(Name, ...) &op::Name,
#include "frontend/ltn/library/primitives.def"
  };
  static constexpr Library library{.language = "ltn",
                                   .primitives = all,
                                   .start = "listen::start",
                                   .exactStart = "listen_exact::start"};
  return library;
}

} // namespace ltn::listen
