// `ltn stax`, which imports the table that compressed strings need.
#pragma once

#include "frontend/command.h"

namespace ltn::stax {

Command staxCommand();

} // namespace ltn::stax
