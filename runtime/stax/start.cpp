// The `main` of every Stax executable.
#include "runtime/stax/machine.h"
#include "runtime/stax/support.h"

namespace ltn::rt::stax {

int start(int argumentCount, char **arguments, void (*program)(), const char *source) noexcept {
  return runPlainMain(argumentCount, arguments, argumentRules, source,
                      [&](const PlainArguments &parsed) { Machine::run(parsed, source, program); });
}

} // namespace ltn::rt::stax
