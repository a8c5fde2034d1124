// The steps whose results depend on stretches of elements, and so come when a stretch ends.
#pragma once

#include "codegen/lower/step_receiver.h"

namespace ltn::lower {

std::unique_ptr<Receiver> makeRegrouping(const Link &link);

} // namespace ltn::lower
