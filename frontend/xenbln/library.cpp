#include "frontend/xenbln/library.h"

#include "frontend/ir/library/opaque.h"
#include "runtime/xenbln/machine.h"

namespace ltn::xenbln {
namespace {

using namespace ir;

constexpr Traits traitsOfEffect(std::string_view effect) {
  if (effect == "Array")
    return writes(Stack);
  if (effect == "Draws")
    return writes(RandomGenerator);
  // Reading writes the output out first.
  if (effect == "Talks")
    return MayFail | writes(Output) | writes(InputPosition);
  return effect == "Pure" ? Pure : MayFail;
}

MaybeRange rangeOfPasses(const Version &version, const Node &call) {
  const ValueInfo &subject = version[call.operands[0]];
  if (!subject.type.mayBe(Kind::Integer))
    return Range{0, rt::maxLength};
  const bool isBounded = subject.range && subject.type.is(Kind::Integer);
  return Range{0, std::clamp<int64_t>(isBounded ? subject.range->high : Range::limit, 0,
                                      rt::xenbln::mostPasses)};
}

#define XENBLN_COMMAND(Function, Glyph, Name, Count, Gives, Effect, ...)                           \
  constexpr Primitive Function##Command =                                                          \
      opaquePrimitive("xenbln-" #Function, "xenbln::" #Function, std::string_view("aaa", Count),   \
                      traitsOfEffect(#Effect));
#include "runtime/xenbln/commands.def"

} // namespace

#define XENBLN_SUPPORT(Name, ...)                                                                  \
  constexpr Primitive support::Name =                                                              \
      opaquePrimitive("xenbln-" #Name, "xenbln::" #Name, __VA_ARGS__);
#include "frontend/xenbln/support.def"

const Primitive &primitiveOf(Op op) {
  switch (op) {
#define XENBLN_COMMAND(Function, ...)                                                              \
  case Op::Function: return Function##Command;
#include "runtime/xenbln/commands.def"
  default: rt::reportBug("a form has no primitive");
  }
}

const Library &library() {
  static constexpr const Primitive *all[] = {
#define XENBLN_COMMAND(Function, ...) &Function##Command,
#include "runtime/xenbln/commands.def"
#define XENBLN_SUPPORT(Name, ...) &support::Name,
#include "frontend/xenbln/support.def"
  };
  static constexpr Library library{.language = "xenbln",
                                   .primitives = all,
                                   .start = "xenbln::start",
                                   .exactStart = "xenbln::start"};
  return library;
}

} // namespace ltn::xenbln
