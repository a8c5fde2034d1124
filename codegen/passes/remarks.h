// What `--remarks` tells: the passes note their decisions as they make them.
#pragma once

#include "frontend/ir/ir.h"

#include <map>

namespace ltn {

/// What the optimiser did, or did not do, to a piece of the program.
struct Remark {
  /// The glyph that it is about.
  Span span;
  std::string text;
};

using Remarks = std::vector<Remark>;

/// Each version has remarks of its own, as what fuses depends on types.
using RemarksByVersion = std::map<ir::Contents, Remarks>;

} // namespace ltn
