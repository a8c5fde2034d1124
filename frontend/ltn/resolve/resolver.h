// Walks the stages of a program and builds their IR. It leaves the operands of a run to
// reduction.h, and context functions to contexts.h.
#pragma once

#include "frontend/ltn/resolve/guesses.h"
#include "frontend/ltn/resolve/list_stack.h"
#include "frontend/ltn/resolve/resolve.h"

namespace ltn::listen::resolve {

struct Task {
  const syntax::Program &program;
  const SourceFile &source;
  bool storageIsInUse = false;
  bool keepsReadings = false;
  TermSet suspects = {};
};

/// What the body of a context function sees.
struct Scope {
  const Scope *outer;
  ValueId list;
  ValueId element;
  ValueId index;
  std::optional<ValueId> accumulator = {};
};

/// A value that a run leaves. Its type includes None where only some arms leave it.
struct Leftover {
  ValueId value;
  /// The term that gave it.
  const syntax::Term *term;
};

/// Builds one version of a program, under one round of guesses.
class Resolver {
public:
  Resolver(const Task &task, ir::Version &version, Guesses &guesses, Readings *readings)
      : task_(task), builder_(version, version.body), guesses_(guesses), readings_(readings) {}

  /// Returns the error of the first run that always fails, if one does.
  std::optional<Diagnostic> resolveProgram();

  // What follows serves the reduction of runs and the context functions.

  ir::Builder &builder() { return builder_; }
  Guesses &guesses() { return guesses_; }
  const SourceFile &source() const { return task_.source; }
  bool isInTableMode() const { return task_.program.table.has_value(); }
  /// Null unless readings are being kept.
  Reading *readingOf(const syntax::Term &term);

  Result resolveStage(const syntax::Stage &stage, const Scope *scope, bool isExpression = false);
  /// The one value of a body; None for a function that takes none.
  Result resolveBody(const syntax::Context &context, const Scope &scope);
  Result defaultOperand(const syntax::Term &term, const Scope *scope);
  Result apply(const syntax::Term &term, std::vector<ValueId> operands, const Scope *scope);

  struct Problem {
    DiagnosticKind kind;
    /// The blank of the message before the culprit's, if there is one.
    std::string wanted = {};
    std::optional<ValueId> culprit = {};
    std::string hint = {};
  };
  /// Ends the current block with an error at the builder's origin.
  std::nullopt_t fail(Problem problem);
  /// `fail`, for what is wrong whatever the types: it rejects the program even if other arms
  /// succeed.
  std::nullopt_t giveUp(Problem problem) {
    fail(std::move(problem));
    return noteFailedRun();
  }

private:
  /// The first `count` values that are there, and None for any that are not.
  std::vector<ValueId> firstValues(std::span<const Leftover> values, size_t count);
  void noteDropped(const syntax::Stage &stage, std::span<const Leftover> head, size_t used);
  Result checkBody(const syntax::Context &context, std::span<const Leftover> values);
  Result applySpecial(Special special, rt::Value names, std::span<const ValueId> operands,
                      const Scope *scope);
  /// The context's list, as the default of `term` for an element that is no List.
  ValueId passOver(ValueId element, const syntax::Term &term, const Scope &scope);
  ValueId asList(ValueId value);
  /// Notes that the run which was just resolved fails in every arm.
  std::nullopt_t noteFailedRun();

  const Task &task_;
  ir::Builder builder_;
  Guesses &guesses_;
  Readings *readings_;
  ListStack listStack_{builder_};
  /// The arm that fails last is the one that got furthest, and so has the most telling error.
  std::optional<Diagnostic> latestProblem_;
  std::optional<Diagnostic> error_;
};

} // namespace ltn::listen::resolve
