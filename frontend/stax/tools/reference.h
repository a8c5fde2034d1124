// The rows of Stax's reference, from its table. Their examples are run, not quoted.
#pragma once

#include "frontend/plain_language.h"

namespace ltn::stax {

std::vector<ReferenceEntry> referenceEntries();

} // namespace ltn::stax
