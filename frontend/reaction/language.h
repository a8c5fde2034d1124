// Esoteric Reaction, bigyihsuan's stack language of chemical equations, as the driver sees it.
#pragma once

#include "frontend/language.h"

namespace ltn::reaction {

const Language &language();

} // namespace ltn::reaction
