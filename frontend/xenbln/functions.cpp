// Variables and calls, and the search for the types that pass between functions.
#include "frontend/plain_language.h"
#include "frontend/xenbln/translate.h"
#include "frontend/xenbln/translator.h"
#include "runtime/xenbln/machine.h"

namespace ltn::xenbln {
namespace {

/// Every join looks at all that are held, so without a limit a program could take quadratic time.
constexpr size_t mostHeld = 32;
constexpr int deepestSettledLoop = 5;
/// In tokens.
constexpr size_t longestInlined = 40;
/// A function is translated where it is first called, so that its result is known there, unless
/// this many expressions are open.
constexpr int deepestDetour = 200;
/// Types that still grow after so many tries are given up on.
constexpr int mostTries = 8;

/// In `Passed`, after the parameters.
enum PassedPlace : uint8_t {
  placeOfArguments = mostNamedParameters,
  placeOfItem,
  placeOfIndex,
  placeOfMapped
};

bool makesCalls(const Syntax &syntax, std::span<const Expression> code) {
  return std::ranges::any_of(code, [&](const Expression &each) {
    const auto inClause = [&](const Clause &clause) {
      return makesCalls(syntax, clause.tests) || makesCalls(syntax, clause.code);
    };
    return each.op == Op::function ||
           (each.op == Op::variable && !syntax.variables[*each.variable].definitions.empty()) ||
           makesCalls(syntax, each.operands) || makesCalls(syntax, each.code) ||
           std::ranges::any_of(each.clauses, inClause);
  });
}

void assumeNothing(Facts &facts) {
  const Fact anything{anyValue()};
  std::ranges::fill(facts.variables, anything);
  for (Facts::OfFunction &function : facts.functions) {
    function.passed.fill(anything);
    function.result = anything;
  }
}

} // namespace

ValueId Translation::constant(rt::Value value) {
  const auto [entry, isNew] = constants.try_emplace(value.bits());
  return isNew ? entry->second = version.addConstant(value) : entry->second;
}

void Translation::learn(Fact &fact, ValueId value) {
  const ir::ValueInfo &seen = version[value];
  const bool staysConstant =
      seen.constant && (fact.type.isImpossible() ||
                        (fact.constant && rt::xenbln::same(*fact.constant, *seen.constant)));
  facts.haveGrown |= !seen.type.within(fact.type) || (fact.constant && !staysConstant);
  fact = {fact.type | seen.type, staysConstant ? seen.constant : std::nullopt};
}

void Translation::define(size_t function) {
  ir::Function made{.name = concat("function", function + 1)};
  Translator(*this, made.body).translateFunction(function, made);
  version.functions[numbers.at(function)] = std::move(made);
}

Translator::Translator(Translation &shared, ir::Block &block)
    : shared_(shared), syntax_(shared.syntax),
      path_(shared.version, block, {}, {.main = {.hasMore = false}, .lower = {.hasMore = false}}),
      context_{.arguments = listOf({}),
               .item = shared.constant(rt::makeText("")),
               .index = integer(0),
               .mapped = undefined(),
               .depth = integer(0)} {
  path_.mustBeBrief = [this] { return loopDepth_ > deepestSettledLoop || shared_.budget < 0; };
}

void Translator::translateProgram() {
  for (size_t number = 0; const Variable &variable : syntax_.variables) {
    const bool isUsed =
        !variable.parameter && (number != Syntax::lastResult || syntax_.anywhere.has(Op::result));
    if (isUsed && !variable.isWrittenInFunction && held_.size() < mostHeld)
      held_.try_emplace(number, path_, shared_.constant(variable.initial), anyValue());
    else if (isUsed)
      store(number, shared_.constant(variable.initial));
    ++number;
  }
  run(syntax_.program);
}

void Translator::translateFunction(size_t function, ir::Function &made) {
  Facts::OfFunction &facts = shared_.facts.functions[function];
  const auto addParameter = [&](Type type, ir::MaybeRange range) {
    const ValueId parameter = made.body.parameters.emplace_back(shared_.version.addValue(type));
    shared_.version.setRange(parameter, range);
    return parameter;
  };
  const ValueId depth = addParameter(Kind::Integer, ir::Range{1, rt::xenbln::mostCalls});
  Passed passed{};
  for (size_t place = 0; const Fact &fact : facts.passed) {
    const ir::MaybeRange range = place == placeOfIndex && fact.type.is(Kind::Integer)
                                     ? ir::MaybeRange({0, rt::xenbln::mostPasses})
                                     : std::nullopt;
    passed[place++] =
        fact.constant ? shared_.constant(*fact.constant) : addParameter(fact.type, range);
  }
  const ValueId result = runBody(function, passed, depth);
  if (path_.isReachable())
    shared_.learn(facts.result, result);
  if (facts.result.constant || facts.result.type.isImpossible())
    return;
  made.results = {facts.result.type};
  if (path_.isReachable())
    made.body.yields = {result};
}

ValueId Translator::read(size_t variable) {
  if (const std::optional<size_t> place = syntax_.variables[variable].parameter)
    return **context_.parameters[*place];
  if (const auto held = held_.find(variable); held != held_.end())
    return *held->second;
  const Fact &fact = shared_.facts.variables[variable];
  return fact.constant
             ? shared_.constant(*fact.constant)
             : path_.call(support::load, {integer(static_cast<int64_t>(variable))}, fact.type);
}

void Translator::write(size_t variable, ValueId value) {
  if (const std::optional<size_t> place = syntax_.variables[variable].parameter)
    context_.parameters[*place]->set(value);
  else if (const auto held = held_.find(variable); held != held_.end())
    held->second.set(value);
  else
    store(variable, value);
}

void Translator::store(size_t variable, ValueId value) {
  if (!path_.isReachable())
    return;
  Fact &fact = shared_.facts.variables[variable];
  shared_.learn(fact, value);
  if (!fact.constant)
    path_.call(support::store, {integer(static_cast<int64_t>(variable)), value}, Kind::None);
}

ValueId Translator::noted(ValueId value) {
  if (!syntax_.anywhere.has(Op::result) || value == undefined())
    return value;
  ValueId latest = value;
  if (typeOf(value).mayBe(specialKind)) {
    const ValueId before = read(Syntax::lastResult);
    latest = path_.call(support::unlessUndefined, {value, before}, typeOf(value) | typeOf(before));
  }
  write(Syntax::lastResult, latest);
  return value;
}

ValueId Translator::use(const Expression &expression) {
  const std::vector<ValueId> given = operandsOf(expression);
  const ValueId value = read(*expression.variable);
  if (const std::optional<rt::Owned> known = shared_.version[value].constant) {
    if (!rt::xenbln::isFunction(*known))
      return value;
    const size_t function = rt::xenbln::functionNumber(*known);
    return call(function, given, isWorthInlining(function));
  }
  if (!typeOf(value).mayBe(specialKind))
    return value;
  const stack::Path::Variable result(path_, value, anyValue());
  for (const size_t function : syntax_.variables[*expression.variable].definitions) {
    const ValueId isHeld =
        path_.call(support::isSame, {value, shared_.constant(rt::xenbln::functionValue(function))},
                   Kind::Bool);
    path_.branch(isHeld, [&] { result.set(call(function, given, /*isInlined=*/false)); });
  }
  return *result;
}

bool Translator::isWorthInlining(size_t function) const {
  const Function &callee = syntax_.functions[function];
  return callee.size <= longestInlined && shared_.budget > 0 && !makesCalls(syntax_, callee.code);
}

ValueId Translator::call(size_t function, std::vector<ValueId> given, bool isInlined) {
  if (shared_.version[context_.depth].range->high >= rt::xenbln::mostCalls)
    path_.branch(path_.call(ir::op::isAtLeast, {context_.depth, integer(rt::xenbln::mostCalls)}),
                 [&] {
                   path_.builder().fail(std::string(rt::xenbln::tooManyCalls));
                   path_.markUnreachable();
                 });
  if (!path_.isReachable())
    return undefined();
  const ValueId depth = path_.call(ir::op::add, {context_.depth, integer(1)});

  const Function &callee = syntax_.functions[function];
  given.resize(callee.usesArguments ? callee.parameterCount
                                    : std::min(callee.parameterCount, mostNamedParameters),
               undefined());
  const ValueId arguments = callee.usesArguments ? listOf(given) : undefined();
  given.resize(mostNamedParameters, undefined());
  const auto ifSeen = [&](Op name, ValueId value) {
    return syntax_.inFunctions.has(name) ? value : undefined();
  };
  const Passed passed = {given[0],
                         given[1],
                         given[2],
                         arguments,
                         ifSeen(Op::item, context_.item),
                         ifSeen(Op::index, context_.index),
                         ifSeen(Op::mapped, context_.mapped)};
  return isInlined ? runBody(function, passed, depth) : invoke(function, passed, depth);
}

ValueId Translator::invoke(size_t function, const Passed &passed, ValueId depth) {
  for (const auto &[variable, value] : held_) {
    if (syntax_.variables[variable].isReadInFunction)
      store(variable, *value);
  }
  Facts::OfFunction &facts = shared_.facts.functions[function];
  ir::Node node{.operation = ir::Invoke{}, .operands = {depth}};
  for (size_t place = 0; place < passed.size(); ++place) {
    shared_.learn(facts.passed[place], passed[place]);
    if (!facts.passed[place].constant)
      node.operands.push_back(passed[place]);
  }
  const auto [entry, isNew] = shared_.numbers.try_emplace(function, shared_.numbers.size());
  node.operation = ir::Invoke{entry->second};
  if (isNew) {
    shared_.version.functions.emplace_back();
    shared_.nesting < deepestDetour ? shared_.define(function)
                                    : shared_.waiting.push_back(function);
  }

  const Fact &result = facts.result;
  if (!result.constant && !result.type.isImpossible())
    node.results = {shared_.version.addValue(result.type)};
  const ValueId value = node.results.empty()
                            ? shared_.constant(result.constant.value_or(rt::xenbln::undefined))
                            : node.result();
  path_.append(std::move(node));
  if (result.type.isImpossible())
    path_.markUnreachable();
  return value;
}

ValueId Translator::runBody(size_t function, const Passed &passed, ValueId depth) {
  const Function &callee = syntax_.functions[function];
  std::array<std::optional<stack::Path::Variable>, mostNamedParameters> parameters;
  for (size_t place = 0; place < std::min(callee.parameterCount, parameters.size()); ++place)
    parameters[place].emplace(path_, passed[place], anyValue());
  const Context outer =
      std::exchange(context_, {parameters, passed[placeOfArguments], passed[placeOfItem],
                               passed[placeOfIndex], passed[placeOfMapped], depth});

  ValueId result = undefined();
  if (!callee.code.empty()) {
    moveTo(callee.code[0]);
    run(std::span(callee.code).first(callee.code.size() - 1));
    result = noted(evaluate(callee.code.back()));
  }

  context_ = outer;
  return result;
}

ir::Module translate(const Syntax &syntax) {
  Facts facts{std::vector<Fact>(syntax.variables.size()),
              std::vector<Facts::OfFunction>(syntax.functions.size())};
  for (int tries = 1;; ++tries) {
    if (tries == mostTries)
      assumeNothing(facts);
    facts.haveGrown = false;
    Translation shared{syntax, facts, /*budget=*/static_cast<int64_t>(5000 + (20 * syntax.size))};
    Translator(shared, shared.version.body).translateProgram();
    for (size_t next = 0; next < shared.waiting.size(); ++next)
      shared.define(shared.waiting[next]);
    if (!facts.haveGrown)
      return moduleOf(std::move(shared.version), library());
  }
}

} // namespace ltn::xenbln
