#include "runtime/xenbln/machine.h"

#include "runtime/platform/error.h"
#include "runtime/xenbln/functions.h"

#include <sys/random.h>

namespace ltn::rt::xenbln {
namespace {

uint64_t freshSeed() {
  uint64_t seed = 0;
  if (getrandom(&seed, sizeof seed, 0) < 0)
    fail("cannot seed the random numbers: ", systemErrorText());
  return seed;
}

} // namespace

Machine *runningMachine = nullptr;

Machine::Machine(const PlainArguments &arguments)
    : generator(arguments.seed ? *arguments.seed : freshSeed()) {
  runningMachine = this;
}

int start(int argumentCount, char **arguments, void (*program)(), const char *source) noexcept {
  return runPlainMain(argumentCount, arguments, argumentRules, source,
                      [&](const PlainArguments &parsed) {
                        Machine running(parsed);
                        program();
                      });
}

Owned load(Value number) noexcept { return machine().variables[number.small()]; }

Owned store(Value number, Value value) {
  Vector<Owned> &variables = machine().variables;
  if (number.small() >= std::ssize(variables))
    variables.resize(number.small() + 1);
  variables[number.small()] = value;
  return {};
}

Owned quit() { throw Halt(); }
Owned doNothing() { return undefined; }
Owned drop(Value /*value*/) { return undefined; }

} // namespace ltn::rt::xenbln
