// L=tn, as the driver sees it. Its namespaces are called `listen`, which is how the name is said.
#pragma once

#include "frontend/language.h"

namespace ltn::listen {

const Language &language();

} // namespace ltn::listen
