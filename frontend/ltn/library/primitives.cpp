#include "frontend/ltn/library/primitives.h"

#include "frontend/ir/library/implementation.h"
#include "frontend/ltn/library/rules.h"
#include "runtime/ltn/functions.h"

namespace ltn::listen {

using namespace ir;

#define LTN_PRIMITIVE(Name, Operands, Result, Traits, Fusion, Range, How)                          \
  constexpr Primitive op::Name{#Name,                                                              \
                               Operands,                                                           \
                               result::Result,                                                     \
                               Traits,                                                             \
                               fusion::Fusion,                                                     \
                               range::Range,                                                       \
                               Instruction::How,                                                   \
                               implementedBy<rt::listen::Name>("listen::" #Name, Operands)};
#include "frontend/ltn/library/primitives.def"

const Library &library() {
  static constexpr std::array all = {
#define LTN_PRIMITIVE(Name, ...) &op::Name,
#include "frontend/ltn/library/primitives.def"
  };
  static constexpr Library library{.language = "ltn", .primitives = all, .start = "listen::start"};
  return library;
}

} // namespace ltn::listen
