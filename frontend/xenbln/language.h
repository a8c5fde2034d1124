// XENBLN, PythonshellDebugwindow's golfing language in prefix notation, as the driver sees it.
#pragma once

#include "frontend/language.h"

namespace ltn::xenbln {

const Language &language();

} // namespace ltn::xenbln
