// Passes the values of a recursive name in registers. Its body is translated for a guess at how
// many it takes, at first as if its own calls never returned, and then again with the results that
// were found, until no type grows. The guess holds if the body never touches the run-time stack.
#include "frontend/reaction/translator.h"

namespace ltn::reaction {
namespace {

constexpr size_t mostTaken = 4;
constexpr int mostSettlingTries = 8;

} // namespace

struct Translator::Recursion {
  size_t sequence;
  size_t function;
  std::vector<Type> parameters;
  std::optional<std::vector<Type>> results = {};
  bool hasGrown = false;
  bool hasFailed = false;

  void widen(std::vector<Type> &types, std::span<const ValueId> values, const stack::Path &path) {
    hasFailed |= types.size() != values.size();
    for (size_t index = 0; !hasFailed && index < values.size(); ++index) {
      hasGrown |= !path.typeOf(values[index]).within(types[index]);
      types[index] = types[index] | path.typeOf(values[index]);
    }
  }
};

void Translator::emitCall(Recursion &recursion, bool endsFunction) {
  std::vector<ValueId> &known = path_.state().main.known;
  const size_t taken = std::min(recursion.parameters.size(), known.size());
  const std::vector<ValueId> arguments(known.end() - static_cast<ptrdiff_t>(taken), known.end());
  known.resize(known.size() - taken);
  recursion.widen(recursion.parameters, arguments, path_);
  // Values left under a tail call would have to pile up somewhere.
  recursion.hasFailed |= endsFunction && !known.empty();
  const bool returns = recursion.results && !endsFunction;
  std::vector<ValueId> results;
  for (const Type type : returns ? *recursion.results : std::vector<Type>())
    results.push_back(shared_.version.addValue(type));
  path_.append({.operation = ir::Invoke{recursion.function, endsFunction},
                .operands = arguments,
                .results = results});
  if (!returns || recursion.hasFailed)
    path_.markUnreachable();
  for (const ValueId result : results)
    path_.push(result);
}

bool Translator::settle(Recursion &recursion) {
  for (int tries = 0; tries < mostSettlingTries && shared_.budget > 0; ++tries) {
    recursion.hasGrown = false;
    ir::Block body;
    Translator callee(shared_, body);
    callee.isFunction_ = true;
    callee.recursion_ = &recursion;
    for (const Type type : recursion.parameters)
      callee.path_.push(body.parameters.emplace_back(shared_.version.addValue(type)));
    callee.inlineSequence(recursion.sequence, /*isTail=*/true);

    body.yields = callee.path_.state().main.known;
    if (callee.path_.stackUses > 0 || !callee.path_.isReachable() ||
        body.yields.size() > ir::Function::mostResults)
      return false;
    recursion.hasGrown |= !recursion.results;
    recursion.widen(recursion.results ? *recursion.results
                                      : recursion.results.emplace(body.yields.size()),
                    body.yields, path_);
    if (recursion.hasFailed)
      return false;
    if (!recursion.hasGrown) {
      shared_.version.functions[recursion.function] = {concat("recursion", recursion.function),
                                                       *recursion.results, std::move(body)};
      return true;
    }
  }
  return false;
}

bool Translator::callInRegisters(size_t sequence, bool endsFunction) {
  if (recursion_ != nullptr) {
    sequence == recursion_->sequence ? emitCall(*recursion_, endsFunction) : giveUp();
    return true;
  }
  // Its results would have to be pushed after it, and then it would be no tail call.
  if (endsFunction)
    return false;
  const std::vector<ValueId> known = path_.state().main.known;
  for (size_t taken = 0; taken <= std::min(known.size(), mostTaken); ++taken) {
    Recursion recursion{sequence, shared_.version.functions.size(), std::vector<Type>(taken)};
    recursion.widen(recursion.parameters, std::span(known).last(taken), path_);
    shared_.version.functions.emplace_back();
    if (settle(recursion)) {
      emitCall(recursion, /*endsFunction=*/false);
      return true;
    }
    shared_.version.functions.pop_back();
  }
  return false;
}

void Translator::giveUp() {
  recursion_->hasFailed = true;
  path_.markUnreachable();
}

} // namespace ltn::reaction
