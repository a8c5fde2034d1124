// Where a cancel ends depends on what is running around it, looking past transparent constructs.
#pragma once

#include <cstdint>

namespace ltn::rt::stax {

enum class Catcher : uint8_t {
  /// A barrier comes first, so the innermost construct just goes on.
  None,
  /// A barrier comes first, but an `I` lies on the way, which catches it.
  Find,
  /// A construct that catches comes first.
  Other,
};

} // namespace ltn::rt::stax
