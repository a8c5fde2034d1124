// The help of `ltn` and of its commands. It is kept short: the many flags of a program's arguments
// are only named, and `ltn help args` has a line for each.
#pragma once

#include "driver/command.h"

namespace ltn::driver {

std::string overview();
std::string helpFor(const Command &command, const Language &language);

} // namespace ltn::driver
