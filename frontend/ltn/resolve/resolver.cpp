#include "frontend/ltn/resolve/resolver.h"

#include "frontend/ltn/diagnostics.h"
#include "frontend/ltn/resolve/contexts.h"
#include "frontend/ltn/resolve/hints.h"
#include "frontend/ltn/resolve/reduction.h"
#include "frontend/ltn/resolve/tables.h"
#include "runtime/platform/error.h"
#include "runtime/regex/pattern.h"

namespace ltn::listen::resolve {

using ir::Kind;
using ir::KindSet;
using namespace diagnostic;

namespace {

/// What is wrong with a pattern, if it is a constant.
std::optional<std::string> findFaultInPattern(const ir::ValueInfo &pattern) {
  try {
    if (pattern.constant)
      rt::Pattern::of((*pattern.constant)->text());
    return std::nullopt;
  } catch (const rt::Error &error) {
    return error.what();
  }
}

} // namespace

std::optional<Diagnostic> Resolver::resolveProgram() {
  for (const syntax::Stage &stage : task_.program.stages) {
    const Result result = resolveStage(stage, nullptr, task_.program.isExpression);
    if (!result)
      return error_;
    builder_.setOrigin({.span = stage.span, .extent = stage.span});
    const ValueId list = asList(*result);
    listStack_.push(list);
    if (readings_ != nullptr)
      readings_->stages[&stage] = builder_.typeOf(list);
  }
  builder_.setOrigin({});
  builder_.print(listStack_.at(0));
  return error_;
}

Reading *Resolver::readingOf(const syntax::Term &term) {
  return readings_ != nullptr ? &readings_->terms[&term] : nullptr;
}

std::nullopt_t Resolver::fail(Problem problem) {
  const auto message = [&](std::string_view culprit) {
    return problem.wanted.empty() ? messageOf(problem.kind, {culprit})
                                  : messageOf(problem.kind, {problem.wanted, culprit});
  };
  latestProblem_ = {
      .kind = problem.kind,
      .span = builder_.origin().span,
      .subject = builder_.origin().subject,
      .message =
          message(problem.culprit ? ir::describe(builder_.typeOf(*problem.culprit).kinds()) : ""),
      .hint = std::move(problem.hint)};
  builder_.fail(message(""),
                problem.culprit ? std::vector{*problem.culprit} : std::vector<ValueId>());
  return std::nullopt;
}

std::nullopt_t Resolver::noteFailedRun() {
  if (!error_)
    error_ = latestProblem_;
  return std::nullopt;
}

ValueId Resolver::asList(ValueId value) {
  const auto wrap = [&](ValueId other) { return builder_.call(op::wrap, {other}); };
  return select(builder_, value, Kind::List, itself, wrap).value_or(value);
}

std::vector<ValueId> Resolver::firstValues(std::span<const Leftover> values, size_t count) {
  // Nothing after `count` values that are surely there can be among the first.
  size_t end = 0;
  for (size_t sure = 0; end < values.size() && sure < count; ++end)
    sure += builder_.typeOf(values[end].value).mayBe(Kind::None) ? 0 : 1;

  std::vector<ValueId> first(count, builder_.none());
  const auto shiftIn = [&](ValueId value) {
    std::vector<Change> changes;
    for (size_t place = 0; place < count; ++place)
      changes.push_back({&first[place], place == 0 ? value : first[place - 1]});
    return changes;
  };
  while (end-- > 0)
    commit(branch(builder_, values[end].value, KindSet::any(), shiftIn,
                  [](ValueId) { return unchanged; }));
  return first;
}

Result Resolver::resolveStage(const syntax::Stage &stage, const Scope *scope, bool isExpression) {
  const std::optional<std::vector<Leftover>> head = reduce(*this, stage.head, scope, RunRole::Head);
  if (!head)
    return noteFailedRun();
  builder_.setOrigin({.span = stage.span, .extent = stage.span});
  if (head->empty()) {
    fail({.kind = NoValue, .wanted = "this head"});
    return noteFailedRun();
  }

  const bool skipsTop = isExpression && head->size() > 1 && head->front().term->isUnwritten;
  const size_t settingCount =
      stage.contexts.empty() ? 0 : stage.contexts[0].function->settings.size();
  const std::vector<ValueId> values =
      firstValues(std::span(*head).subspan(skipsTop ? 1 : 0), 1 + settingCount);

  noteDropped(stage, *head, (skipsTop ? 2 : 1) + settingCount);

  Result result = values[0];
  std::span<const ValueId> settings = std::span(values).subspan(1);
  for (const syntax::Context &context : stage.contexts) {
    builder_.setOrigin(
        {.span = context.span, .extent = context.extent, .subject = context.function->label});
    result = resolveContext(*this, context, asList(*result), settings, scope);
    if (!result)
      return noteFailedRun();
    if (readings_ != nullptr)
      readings_->contexts[&context] = builder_.typeOf(*result);
    settings = {};
  }
  return result;
}

void Resolver::noteDropped(const syntax::Stage &stage, std::span<const Leftover> head,
                           size_t used) {
  for (size_t sure = 0; const Leftover &each : head) {
    if (readings_ != nullptr && !builder_.typeOf(each.value).mayBe(Kind::None) && sure++ >= used)
      readings_->dropped[&stage].push_back(each.term);
  }
}

Result Resolver::resolveBody(const syntax::Context &context, const Scope &scope) {
  const ir::Origin origin = builder_.origin();
  const std::optional<std::vector<Leftover>> values =
      reduce(*this, context.body, &scope, RunRole::Body);
  builder_.setOrigin(origin);
  const Result value = values ? checkBody(context, *values) : std::nullopt;
  builder_.setOrigin(origin);
  return value ? value : noteFailedRun();
}

Result Resolver::checkBody(const syntax::Context &context, std::span<const Leftover> values) {
  const Function &function = *context.function;
  if (values.empty())
    return function.hasBody() ? fail({.kind = NoValue, .wanted = "its body"})
                              : Result(builder_.none());

  // The last value is always there, as only a function to its right could have taken it.
  const Leftover &last = values.back();
  builder_.setOrigin(
      {.span = last.term->span, .extent = last.term->span, .subject = function.label});
  if (!function.hasBody())
    return fail(
        {.kind = UnwantedBody, .culprit = last.value, .hint = hintForUnwantedBody(context)});
  for (const Leftover &other : values.first(values.size() - 1)) {
    const auto surplus = [&](ValueId /*value*/) {
      return fail({.kind = SurplusValue,
                   .culprit = last.value,
                   .hint = hintForSurplusValue(*other.term, *last.term)});
    };
    if (!select(builder_, other.value, Kind::None, itself, surplus))
      return std::nullopt;
  }
  return last.value;
}

Result Resolver::defaultOperand(const syntax::Term &term, const Scope *scope) {
  const Function &function = *term.function;
  const auto use = [&](Fallback meaning, ValueId value) {
    if (Reading *reading = readingOf(term))
      reading->defaults.insert(meaning);
    return value;
  };
  if (function.fallback == Default::Zero)
    return use(Fallback::Zero, builder_.count(0));
  if (function.fallsBackOnTop(scope != nullptr))
    return use(Fallback::Top, listStack_.at(0));
  const auto element = [&](ValueId value) { return use(Fallback::Element, value); };
  if (function.fallback == Default::RecordOrEmpty) {
    const auto empty = [&](ValueId /*other*/ = {}) {
      return use(Fallback::EmptyRecord, builder_.call(op::emptyRecord, {}));
    };
    return scope != nullptr ? select(builder_, scope->element, Kind::Record, element, empty)
                            : empty();
  }

  const KindSet wanted = function.operandKinds(0);
  if (scope == nullptr)
    return fail(
        {.kind = NoOperandOrContext, .wanted = ir::describe(wanted), .hint = hintForNoContext()});
  if (function.fallback == Default::NumberOrIndex) {
    return select(builder_, scope->element, rt::numberKinds, element,
                  [&](ValueId) { return use(Fallback::Index, scope->index); });
  }
  if (function.fallback == Default::ListOrContext) {
    return select(builder_, scope->element, Kind::List, element, [&](ValueId other) {
      return use(Fallback::ContextList, passOver(other, term, *scope));
    });
  }
  return select(builder_, scope->element, wanted, element, [&](ValueId other) {
    return fail({.kind = WrongDefault, .wanted = ir::describe(wanted), .culprit = other});
  });
}

ValueId Resolver::passOver(ValueId element, const syntax::Term &term, const Scope &scope) {
  if (Reading *reading = readingOf(term))
    reading->passesOverText = reading->passesOverText || builder_.typeOf(element).mayBe(Kind::Text);
  if (task_.suspects.contains(&term)) {
    const auto caution = [&](ValueId text) {
      builder_.call(op::cautionOfText, {text});
      return unchanged;
    };
    branch(builder_, element, Kind::Text, caution, [](ValueId) { return unchanged; });
  }
  return scope.list;
}

Result Resolver::apply(const syntax::Term &term, std::vector<ValueId> operands,
                       const Scope *scope) {
  const Function &function = *term.function;
  if (const auto *special = std::get_if<Special>(&function.meaning))
    return applySpecial(*special, term.names, operands, scope);

  const ir::Primitive &primitive = *std::get<const ir::Primitive *>(function.meaning);
  if (const size_t which = primitive.operands.find('P'); which != std::string_view::npos) {
    if (std::optional<std::string> fault = findFaultInPattern(builder_.version()[operands[which]]))
      return giveUp({.kind = BadPattern, .wanted = std::move(*fault)});
  }
  const auto isText = [&](ValueId operand) { return builder_.typeOf(operand).is(Kind::Text); };
  if (function.comparesTexts ? std::ranges::any_of(operands, isText)
                             : function.takesNaN && !isText(operands[0]))
    return applyToTexts(*this, function, operands);

  const ir::Resources storage = primitive.traits.reads | primitive.traits.writes;
  Guess &stored = storage.overlaps(ir::Map) ? guesses_.ofMap() : guesses_.ofStack();
  if (function.is(op::push) || function.is(op::store))
    stored.admit(builder_.typeOf(operands[0]));
  const ValueId result = builder_.call(primitive, std::move(operands));
  if (!storage.empty() && !function.is(op::push))
    builder_.version()[result].type = stored.type();
  return result;
}

Result Resolver::applySpecial(Special special, rt::Value names, std::span<const ValueId> operands,
                              const Scope *scope) {
  const auto read = [&](const Scope *from, ValueId Scope::*member, const char *where) -> Result {
    if (from == nullptr)
      return fail(
          {.kind = NoContext, .wanted = where, .hint = scope == nullptr ? hintForNoContext() : ""});
    return from->*member;
  };
  const Scope *outer = scope != nullptr ? scope->outer : nullptr;
  switch (special) {
  case Special::Top: return listStack_.at(0);
  case Special::Second: return listStack_.at(1);
  case Special::ListAt: return listStack_.at(operands[0]);
  case Special::Depth: return listStack_.depth();
  case Special::Element: return read(scope, &Scope::element, "a body");
  case Special::Index: return read(scope, &Scope::index, "a body");
  case Special::OuterElement: return read(outer, &Scope::element, "a body within a body");
  case Special::OuterIndex: return read(outer, &Scope::index, "a body within a body");
  case Special::Accumulator:
    for (; scope != nullptr; scope = scope->outer) {
      if (scope->accumulator)
        return scope->accumulator;
    }
    return fail({.kind = NoContext, .wanted = "the body of R or K"});
  case Special::Then: return operands[1];
  case Special::Field: return applyPath(*this, names.list(), operands[0]);
  case Special::Assign:
    return builder_.call(op::assign,
                         {operands[0], builder_.constant(names.list()[0]), operands[1]});
  case Special::Nop: return builder_.none();
  }
  __builtin_unreachable();
}

} // namespace ltn::listen::resolve
