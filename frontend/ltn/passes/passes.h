// The passes that know of L=tn's own primitives. Each is in the file of its name.
#pragma once

#include "frontend/ir/ir.h"
#include "runtime/ltn/oeis/database.h"

namespace ltn::listen {

void embedSequences(ir::Version &version, rt::oeis::Database &database);
void spellAlphabets(ir::Version &version);
void simplifyStorage(ir::Version &version);

} // namespace ltn::listen
