// The code that is not inlined: blocks that escape, recursion, and whatever would make a function
// too large. Such a function works on the run-time stacks, takes the loop variables, and returns
// whether it cancelled. But a recursive section with a fixed stack effect gets a function that
// takes and returns its values in registers.
#pragma once

#include "frontend/stax/translate/choices.h"
#include "frontend/stax/translate/translator.h"

#include <set>

namespace ltn::stax {

/// For messages: "add (+)". It lasts for ever, as the IR wants.
std::string_view labelOf(const Instruction &instruction, const Overload &overload);

class Functions {
public:
  Functions(ir::Version &version, Syntax &syntax, const Facts &assumed, Facts &found);

  /// The constant for a block.
  ValueId literalOf(size_t sequence);
  /// Once the caller's state is in the machine. Gives whether the callee cancelled.
  ValueId invoke(Translator &caller, const Translator::Callee &callee);
  /// Emits nothing, and says so, unless the section recurs and has a fixed stack effect.
  bool callInRegisters(Translator &caller, size_t section);

  /// Whether the program has that instruction nowhere but in that part of its text.
  bool occursOnlyWithin(std::string_view instruction, std::string_view text);

  /// Translates those that are called, and drops the rest.
  void finish();

  /// Inlining and the settling of loops can each take exponential time. So they stop once all
  /// translation has taken some multiple of the program's length.
  void countWork() { ++work_; }
  bool isOverBudget() const { return work_ > budget_; }

  ir::Version &version;
  Syntax &syntax;
  const Facts &assumed;
  Facts &found;
  Choices choices;
  /// Whether the version is cold, so that its code should be short rather than quick.
  bool isCompact() const { return version.isCold; }

private:
  struct Key {
    /// Nothing for the function that runs whatever block it is given.
    std::optional<Body> body;
    Catcher catcher;
    size_t callDepth;

    auto operator<=>(const Key &) const = default;
  };

  size_t numberOf(Key key);
  std::vector<ValueId> loopVariablesOf(Translator &caller) const;
  void takeLoopVariables(Translator &callee, ir::Block &body, std::span<const Type> types);
  void define(size_t number, const Key &key);
  void defineRunner(size_t number, const Key &key);
  void noteUses(const ir::Block &block);
  void dropUnused();

  // recursion.cpp
  bool recurs(size_t section) const;
  std::vector<ValueId> argumentsFor(Translator &caller, const Recursion &recursion) const;
  void emitCall(Translator &caller, Recursion &recursion);
  bool settle(Recursion &recursion);

  std::map<Key, size_t> numbers_;
  std::map<size_t, Key> keys_;
  std::map<size_t, ValueId> literals_;
  /// The bits of those.
  std::set<uint64_t> blocks_;
  std::set<size_t> escaped_;
  /// The functions that finished code calls, and those of them that are still to be looked at.
  std::set<size_t> called_;
  std::vector<size_t> waiting_;
  /// The first and the last place of each instruction, in so many sequences.
  std::map<std::string_view, std::pair<const char *, const char *>> extents_;
  size_t surveyed_ = 0;
  size_t work_ = 0;
  size_t budget_;
};

} // namespace ltn::stax
