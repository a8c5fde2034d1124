// The primitives that Stax programs are translated to, besides the shared ones.
#pragma once

#include "frontend/ir/library.h"
#include "runtime/stax/table.h"

namespace ltn::stax {

using rt::stax::Instruction;
using rt::stax::Op;
using rt::stax::Overload;

/// A primitive, and how result_types.h writes its results.
struct Callable {
  const ir::Primitive &primitive;
  std::string_view results;
};

namespace support {
#define STAX_SUPPORT(Name, ...) extern const Callable Name;
#include "frontend/stax/support.def"
} // namespace support

/// For an overload that has a function of its own.
Callable callableOf(Op overload);

/// It takes three operands from the top down, which may be None, and gives the one result.
const ir::Primitive &dispatcherOnValues(const Instruction &instruction);
/// It takes three Nones, and works on the run-time stacks.
const ir::Primitive &dispatcherOnStacks(const Instruction &instruction);
bool isDispatcher(const ir::Primitive &primitive);

const ir::Library &library();

} // namespace ltn::stax
