// Esoteric Reaction to IR, on the abstract stack of frontend/stack/.
#pragma once

#include "frontend/reaction/syntax.h"

namespace ltn::reaction {

ir::Module translate(const std::vector<Sequence> &sequences);

} // namespace ltn::reaction
