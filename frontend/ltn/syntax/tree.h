// The syntax tree. It holds only what tokens alone decide: stages, groups and runs of terms. Which
// operands a function takes depends on types, and is left to the resolver and the evaluator.
#pragma once

#include "frontend/ir/table_use.h"
#include "frontend/ltn/function_table.h"
#include "frontend/source/source_file.h"

#include <memory>

namespace ltn::listen::syntax {

struct Stage;

/// A literal, a regular function or a group: just one of the three is set.
struct Term {
  Span span;
  rt::Owned literal = {};
  const Function *function = nullptr;
  std::unique_ptr<Stage> group = {};
  /// As in its token.
  rt::Owned names = {};
  /// The `_` that the rules supply at the start of a head.
  bool isUnwritten = false;

  bool isLiteral() const { return function == nullptr && group == nullptr; }
  int level() const { return function != nullptr ? function->level : groupLevel; }
};

using Run = std::vector<Term>;

struct Context {
  const Function *function;
  /// Of the glyph, and of that with the body.
  Span span;
  Span extent;
  Run body = {};
};

/// A stage of the program, or a group.
struct Stage {
  Span span;
  Run head = {};
  /// Only a group can have several; each after the first works on the result of the one before.
  std::vector<Context> contexts = {};
};

struct Program {
  std::vector<Stage> stages;
  /// One stage with no `;` and no context function, whose unwritten `_` gives way to another value.
  bool isExpression = false;
  /// What its literals are, and all its other Numbers.
  rt::NumberModel numbers = rt::NumberModel::Doubles;
  /// Set if it runs in table mode.
  std::optional<ir::TableUse> table = {};
};

} // namespace ltn::listen::syntax
