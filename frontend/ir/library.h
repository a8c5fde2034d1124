// What the IR of a language may refer to, besides what all languages share.
#pragma once

#include "frontend/ir/primitive.h"

namespace ltn::ir {

struct Library {
  /// As `--language` has it.
  std::string_view language;
  std::span<const Primitive *const> primitives;
  /// The function of its runtime that is the body of `main`.
  std::string_view start;
  /// The same for exact Numbers.
  std::string_view exactStart;
};

} // namespace ltn::ir
