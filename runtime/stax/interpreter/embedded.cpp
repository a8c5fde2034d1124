// The interpreter as compiled code calls it, for `l` on a computed string and for the blocks that
// such a string makes. It parses the whole program too, so that it can run its blocks and sections.
#include "runtime/stax/interpreter/interpreter.h"
#include "runtime/stax/support.h"

namespace ltn::rt::stax {
namespace {

struct Embedded {
  Syntax syntax;
  Interpreter interpreter{syntax};
};

std::optional<Embedded> &embedded() {
  static std::optional<Embedded> instance;
  return instance;
}

} // namespace

Owned startInterpreter(const Text &source, const Text &literals) {
  embedded().emplace(Syntax(source.view(), literals.view()));
  return {};
}

Owned setLoopVariables(Value current, Value second, Value index, Int outer) {
  embedded()->interpreter.variables = {.current = current,
                                       .second = second,
                                       .index = index.isNone() ? std::nullopt
                                                               : std::optional(index.small()),
                                       .outer = outer.small()};
  return {};
}

bool interpret(Held code, Int callDepth, Int catcher) {
  return embedded()->interpreter.runValue(code, callDepth.small(),
                                          static_cast<Catcher>(catcher.small()));
}

} // namespace ltn::rt::stax
