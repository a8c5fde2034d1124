// The primitives for runtime/reaction/functions.h.
#pragma once

#include "frontend/ir/library.h"
#include "frontend/ir/library/primitives.h"

namespace ltn::reaction {

namespace primitives {
#define REACTION_PRIMITIVE(Name, ...) extern const ir::Primitive Name;
#include "frontend/reaction/primitives.def"
} // namespace primitives

const ir::Library &library();

} // namespace ltn::reaction
