// Stax, Tom Theisen's stack language for code golf, as the driver sees it.
#pragma once

#include "frontend/language.h"

namespace ltn::stax {

const Language &language();

} // namespace ltn::stax
