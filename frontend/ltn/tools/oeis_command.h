// `ltn oeis`, which manages the data that `o` takes its sequences from.
#pragma once

#include "frontend/command.h"

namespace ltn::listen {

Command oeisCommand();

} // namespace ltn::listen
