// A pass rewrites a module into one that means the same. It has a name, so that it can be run and
// tested alone: `ltn opt --passes=NAME`.
#pragma once

#include "frontend/ir/ir.h"

#include <functional>

namespace ltn::ir {

struct Pass {
  std::string_view name;
  std::function<void(Module &)> run;
  /// Whether it runs even at `-O0`.
  bool isEssential = false;
};

/// For a pass that takes each version by itself.
inline std::function<void(Module &)> onEachVersion(std::function<void(Version &)> run) {
  return [run = std::move(run)](Module &module) { std::ranges::for_each(module.versions, run); };
}

} // namespace ltn::ir
