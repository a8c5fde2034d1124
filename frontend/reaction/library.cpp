#include "frontend/reaction/library.h"

#include "frontend/ir/library/opaque.h"

namespace ltn::reaction {
namespace {

using namespace ir;

constexpr Traits usesStack = MayFail | writes(Stack);
/// Reading writes the output out first, and may end the program.
constexpr Traits readsInput = MayFail | writes(InputPosition) | writes(Output);

MaybeRange rangeOfByte(const Version & /*version*/, const Node & /*call*/) { return Range{0, 255}; }

void expandBytes(Builder &builder, const Node &call, Pipeline &pipeline) {
  const auto integer = [&](const Primitive &primitive, std::vector<ValueId> operands) {
    return builder.append(Call{&primitive}, std::move(operands), Kind::Integer);
  };
  pipeline =
      tabulate(builder, integer(primitives::byteCount, call.operands), [&](ValueId position) {
        return integer(primitives::byteAt, {call.operands[0], position});
      });
}

constexpr Fusion bytesFusion{Role::Producer, expandBytes};

} // namespace

#define REACTION_PRIMITIVE(Name, ...)                                                              \
  constexpr Primitive primitives::Name =                                                           \
      opaquePrimitive("reaction-" #Name, "reaction::" #Name, __VA_ARGS__);
#include "frontend/reaction/primitives.def"

const Library &library() {
  static constexpr std::array all = {
#define REACTION_PRIMITIVE(Name, ...) &primitives::Name,
#include "frontend/reaction/primitives.def"
  };
  static constexpr Library library{.language = "reaction",
                                   .primitives = all,
                                   .start = "reaction::start",
                                   .exactStart = "reaction::start"};
  return library;
}

} // namespace ltn::reaction
