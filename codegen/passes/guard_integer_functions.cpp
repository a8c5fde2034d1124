// An exact Integer that is passed to a function has no range, so every operation on it is checked,
// and every copy of it counted. One test on entry spares all that:
//
//     function (%n: Integer)               function (%n: Integer)
//       …                        ─▶          if (%n is within the guess)
//                                              then …, with %n: Integer in -2^46..2^46
//                                              else …
#include "codegen/passes/integer_guesses.h"
#include "codegen/passes/passes.h"
#include "frontend/ir/copies.h"

namespace ltn::passes {
namespace {

using namespace ir;

/// Widest first. The sum of two of the first is still small, and the product of two of the last has
/// a range.
constexpr std::array<int64_t, 2> argumentBounds = {(int64_t{1} << 46) - 1, (int64_t{1} << 31) - 1};

void guardFunction(Version &version, Function &function) {
  Block &body = function.body;
  if (sizeOf(body) > largestGuardedBody)
    return;
  Guess guess{{}, body.parameters};
  Block copy;
  // The test costs about as much as one checked operation.
  size_t best = rangedResultsIn(version, body) + 1;
  for (const int64_t bound : argumentBounds) {
    Block tried = copyForGuess(version, body, {-bound, bound});
    if (const size_t ranged = rangedResultsIn(version, tried); ranged > best) {
      best = ranged;
      guess.range = {-bound, bound};
      copy = std::move(tried);
    }
  }
  if (copy.nodes.empty())
    return;

  const Origin origin = body.nodes[0].origin;
  If test{std::vector<Block>(2)};
  test.arms[1].nodes = std::exchange(body.nodes, {});
  test.arms[1].yields = std::exchange(body.yields, {});
  Builder builder(version, body);
  builder.setOrigin(origin);
  const ValueId fits = guess.holdsFor(builder, body.parameters);
  bindParameters(
      copy, builder.inside(test.arms[0], [&] { return guess.assume(builder, body.parameters); }));
  std::ranges::move(copy.nodes, std::back_inserter(test.arms[0].nodes));
  test.arms[0].yields = copy.yields;

  const bool returns = !test.arms[1].diverges();
  for (const Type type : returns ? function.results : std::vector<Type>())
    body.yields.push_back(version.addValue(type));
  body.nodes.push_back({std::move(test), origin, {fits}, body.yields});
  if (!returns)
    builder.fail("unreachable");
  version.remark(origin, "guarded: the function runs on machine integers while they are small");
}

} // namespace

void guardIntegerFunctions(Version &version) {
  if (!version.isExact() || version.isCold)
    return;
  for (Function &function : version.functions)
    guardFunction(version, function);
}

} // namespace ltn::passes
