// How Stax's own primitives become parts of loops; see frontend/ir/library/expansions.h. The sum,
// the product and the length of ints need nothing here, as they are the shared primitives.
#pragma once

#include "frontend/ir/library/expansions.h"
#include "runtime/stax/table.h"

namespace ltn::stax {

extern const ir::Fusion rangeFusion, sumFusion, maximumFusion, minimumFusion, countTrueFusion,
    flattenFusion, runsFusion, uniqueFusion, maximumOfIntsFusion, minimumOfIntsFusion;

constexpr const ir::Fusion &fusionOf(rt::stax::Op overload) {
  switch (overload) {
  case rt::stax::Op::sum: return sumFusion;
  case rt::stax::Op::maximum: return maximumFusion;
  case rt::stax::Op::minimum: return minimumFusion;
  case rt::stax::Op::countTrue: return countTrueFusion;
  case rt::stax::Op::unique: return uniqueFusion;
  case rt::stax::Op::flatten: return flattenFusion;
  case rt::stax::Op::runLengthsPairs: return runsFusion;
  default: return ir::fusion::none;
  }
}

constexpr const ir::Fusion &fusionOfSupport(std::string_view name) {
  if (name == "maximumOfInts" || name == "minimumOfInts")
    return name == "maximumOfInts" ? maximumOfIntsFusion : minimumOfIntsFusion;
  return name == "builtRange" ? rangeFusion : ir::fusion::none;
}

} // namespace ltn::stax
