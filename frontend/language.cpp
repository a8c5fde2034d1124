#include "frontend/language.h"

#include "runtime/platform/error.h"

namespace ltn {

void refuseSpelling(Spelling spelling, std::string_view language) {
  if (spelling == Spelling::Balanced)
    rt::refuse("--balance is for Esoteric Reaction; ", language, " has no equations");
  rt::refuse("--pack and --unpack are for Stax, and not for ", language);
}

} // namespace ltn
