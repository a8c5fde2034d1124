// Finds the stack effect and the types of a recursive section. It is translated for a guess at how
// many values it takes, at first as if its own calls never returned, and then again with the
// results that were found, until those no longer change. The guess holds if the section never
// touches the run-time stacks.
#include "frontend/stax/translate/functions.h"

namespace ltn::stax {

struct Recursion {
  size_t section;
  size_t function;
  ir::Origin caller;
  /// How many values it takes from the stack. The registers and the loop variables follow them.
  size_t taken;
  std::vector<Type> parameters = {};
  /// What it leaves on the stack, and then the registers that it changes.
  std::optional<std::vector<Type>> results = {};
  std::array<bool, 2> changesRegister = {};
  bool hasGrown = false;
  bool hasFailed = false;

  void widen(std::vector<Type> &types, const std::vector<ValueId> &values,
             const ir::Version &version) {
    hasFailed |= !types.empty() && types.size() != values.size();
    types.resize(values.size());
    for (size_t index = 0; index < values.size(); ++index) {
      hasGrown |= !version[values[index]].type.within(types[index]);
      types[index] = types[index] | version[values[index]].type;
    }
  }
};

bool Functions::recurs(size_t section) const {
  // Any `G` in the last section calls it again.
  return section == syntax.section(syntax.sectionCount()) &&
         syntax[section].text.find('G') != std::string_view::npos;
}

std::vector<ValueId> Functions::argumentsFor(Translator &caller, const Recursion &recursion) const {
  const std::vector<ValueId> &known = caller.path_.state().main.known;
  std::vector<ValueId> arguments(known.end() - static_cast<ptrdiff_t>(recursion.taken),
                                 known.end());
  arguments.insert(arguments.end(), {*caller.x_, *caller.y_});
  std::ranges::copy(loopVariablesOf(caller), std::back_inserter(arguments));
  return arguments;
}

void Functions::emitCall(Translator &caller, Recursion &recursion) {
  stack::Path &path = caller.path_;
  recursion.hasFailed |= path.state().main.known.size() < recursion.taken;
  if (!recursion.hasFailed)
    recursion.widen(recursion.parameters, argumentsFor(caller, recursion), version);
  if (recursion.hasFailed || !recursion.results) {
    path.markUnreachable();
    return;
  }
  ir::Node call{.operation = ir::Invoke{recursion.function},
                .operands = argumentsFor(caller, recursion)};
  for (const Type type : *recursion.results)
    call.results.push_back(version.addValue(type));
  std::vector<ValueId> results = call.results;
  path.append(std::move(call));

  for (size_t which = 2; which-- > 0;) {
    if (recursion.changesRegister[which]) {
      (which == 0 ? caller.x_ : caller.y_).set(results.back());
      results.pop_back();
    }
  }
  for (size_t left = recursion.taken; left > 0; --left)
    path.pop();
  for (const ValueId result : results)
    path.push(result);
}

bool Functions::settle(Recursion &recursion) {
  constexpr int mostTries = 8;
  for (int tries = 0; tries < mostTries && !isOverBudget(); ++tries) {
    recursion.hasGrown = false;
    ir::Block block;
    Translator callee(*this, block);
    for (const Type type : std::span(recursion.parameters).first(recursion.taken + 2))
      block.parameters.push_back(version.addValue(type));
    for (const ValueId value : std::span(block.parameters).first(recursion.taken))
      callee.path_.push(value);
    const std::array registers = {block.parameters[recursion.taken],
                                  block.parameters[recursion.taken + 1]};
    callee.x_.set(registers[0]);
    callee.y_.set(registers[1]);
    takeLoopVariables(callee, block, std::span(recursion.parameters).last(4));
    callee.context_.callDepth = syntax.sectionCount();
    callee.isHot_ = true;
    callee.path_.origin = recursion.caller;
    callee.recursion_ = &recursion;
    callee.runCaught(Catcher::Other, {Body{recursion.section}});

    const stack::State &end = callee.path_.state();
    if (callee.path_.stackUses > 0 || !callee.path_.isReachable() || !end.lower.known.empty())
      return false;
    block.yields = end.main.known;
    for (size_t which = 0; which < registers.size(); ++which) {
      const ValueId now = *(which == 0 ? callee.x_ : callee.y_);
      if (now != registers[which] && !std::exchange(recursion.changesRegister[which], true))
        recursion.results.reset();
      if (recursion.changesRegister[which])
        block.yields.push_back(now);
    }
    recursion.hasGrown |= !recursion.results;
    std::vector<Type> &results =
        recursion.results ? *recursion.results : recursion.results.emplace(block.yields.size());
    recursion.hasFailed |= results.size() != block.yields.size();
    recursion.widen(results, block.yields, version);
    if (recursion.hasFailed || results.size() > ir::Function::mostResults)
      return false;
    if (!recursion.hasGrown) {
      version.functions[recursion.function] = {
          .name = "section", .results = results, .body = std::move(block)};
      return true;
    }
  }
  return false;
}

bool Functions::callInRegisters(Translator &caller, size_t section) {
  constexpr size_t mostTaken = 4;
  if (caller.recursion_ != nullptr) {
    emitCall(caller, *caller.recursion_);
    return true;
  }
  const size_t known = caller.path_.state().main.known.size();
  for (size_t taken = 0; recurs(section) && taken <= std::min(known, mostTaken); ++taken) {
    Recursion recursion{.section = section,
                        .function = version.functions.size(),
                        .caller = caller.path_.origin,
                        .taken = taken};
    version.functions.emplace_back();
    recursion.widen(recursion.parameters, argumentsFor(caller, recursion), version);
    if (settle(recursion)) {
      emitCall(caller, recursion);
      return true;
    }
  }
  return false;
}

} // namespace ltn::stax
