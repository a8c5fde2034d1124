#include "frontend/stax/translate/translate.h"

#include "frontend/ir/dead_code.h"
#include "frontend/ir/effects.h"
#include "frontend/ir/walk.h"
#include "frontend/stax/translate/functions.h"
#include "runtime/stax/machine.h"
#include "runtime/stax/support.h"

namespace ltn::stax {
namespace {

/// A usual shape of input, and what the stacks and `x` then hold.
struct InputShape {
  const Callable &test;
  std::string_view description;
  std::vector<Type> values;
  Type x;
};

constexpr Type string = Type::listOf(Kind::Integer);

struct Census {
  size_t nodes = 0;
  /// Calls that work on types that are not known.
  size_t dynamic = 0;
  bool repeats = false;
  bool readsNumerals = false;
};

Census censusOf(const ir::Version &version) {
  Census census;
  ir::forEachNodeOfVersion(version, [&](const ir::Node &node) {
    ++census.nodes;
    census.repeats |= node.repeats() || node.as<ir::Invoke>() != nullptr;
    census.readsNumerals |= node.calls(support::intOfNumeral.primitive);
    const bool isCall = node.as<ir::Call>() != nullptr;
    census.dynamic +=
        size_t{(isCall && isDispatcher(node.primitive())) || node.as<ir::Switch>() != nullptr ||
               node.calls(support::elementOfTurn.primitive)};
  });
  return census;
}

void remarkOnRunTimeWork(ir::Version &version) {
  ir::forEachNodeOfVersion(version, [&](const ir::Node &node) {
    if (node.origin.span == Span() || node.as<ir::Call>() == nullptr)
      return;
    if (node.calls(support::push.primitive) || node.calls(support::pushInput.primitive))
      version.remark(node.origin, "spills: values go to the run-time stack");
    else if (isDispatcher(node.primitive()))
      version.remark(node.origin, "dispatched: the overload is chosen at run time");
    else if (node.calls(support::interpret.primitive))
      version.remark(node.origin,
                     "may run a computed string, so the executable has a parser and an evaluator");
  });
}

ir::Version translateFor(const InputShape *shape, Syntax &syntax, const Facts &assumed,
                         Facts &found, Choices &choices, bool isCold = false) {
  ir::Version version{.numbers = ir::NumberModel::Exact, .isCold = isCold};
  Functions functions(version, syntax, assumed, found);
  Translator main(functions, version.body);
  if (shape != nullptr) {
    version.assumption.test = &shape->test.primitive;
    version.assumption.description = shape->description;
    main.assumeInput(shape->values, shape->x, &shape->test == &support::holdsNumerals);
  }
  main.runProgram(/*inputIsKnown=*/shape != nullptr);
  functions.finish();
  choices = std::move(functions.choices);
  ir::summariseFunctions(version);
  ir::removeDeadCode(version);
  remarkOnRunTimeWork(version);
  return version;
}

std::vector<ir::Version> translateVersions(Syntax &syntax, const Facts &assumed, Facts &found,
                                           Choices &choices) {
  /// Each version costs time to compile, and a long program is seldom all hot.
  constexpr size_t mostExtraNodes = 200;
  constexpr size_t largestWarmFallback = 60;
  const std::array<InputShape, 5> shapes = {{
      {support::holdsNumerals,
       "if the input is lines of digits",
       {Type::listOf(string) | rt::stax::lazyKind},
       Kind::Integer},
      {support::holdsLines,
       "if the input is lines to loop over",
       {Type::listOf(string) | rt::stax::lazyKind},
       Kind::Integer},
      {support::holdsOneCount,
       "if the input is one int from 1 to 2^31 - 1",
       {Kind::Integer},
       Kind::Integer},
      {support::holdsInts,
       "if the input is one string, or one array of ints",
       {string},
       string | Kind::Integer},
      {support::holdsTwoCounts,
       "if the input is two ints from 1 to 2^31 - 1",
       {Kind::Integer, Kind::Integer},
       Kind::Integer},
  }};
  const std::string_view source = syntax[Syntax::mainSequence].text;
  const auto isWorthTrying = [&](const InputShape &shape) {
    if (!shape.values[0].mayBe(rt::stax::lazyKind))
      return true;
    return rt::stax::startsByTakingLines(source) &&
           (&shape.test != &support::holdsNumerals || source.find('e') != std::string_view::npos);
  };

  ir::Version general = translateFor(nullptr, syntax, assumed, found, choices);
  Choices latest;
  const Census unspecialised = censusOf(general);
  std::vector<ir::Version> versions;
  size_t extraNodes = 0;
  bool needsTwo = false;
  for (const InputShape &shape : shapes) {
    if (!isWorthTrying(shape))
      continue;
    if (!unspecialised.repeats || unspecialised.dynamic == 0 || found != assumed ||
        (shape.values.size() == 2 && !needsTwo))
      break;
    Facts foundHere = found;
    ir::Version version = translateFor(&shape, syntax, assumed, foundHere, latest);
    const Census census = censusOf(version);
    if (&shape.test == &support::holdsNumerals && !census.readsNumerals)
      continue;
    // One that is sure to stop early was not written for this input.
    needsTwo |= shape.values[0].is(Kind::Integer) && version.body.diverges();
    if (!census.repeats || census.dynamic >= unspecialised.dynamic || foundHere != assumed ||
        (version.body.diverges() && !general.body.diverges()) ||
        (!versions.empty() && extraNodes + census.nodes > mostExtraNodes))
      continue;
    extraNodes += census.nodes;
    if (versions.empty())
      choices = latest;
    versions.push_back(std::move(version));
  }
  const bool isCold = !versions.empty() && unspecialised.nodes > largestWarmFallback;
  versions.push_back(isCold ? translateFor(nullptr, syntax, assumed, found, latest, isCold)
                            : std::move(general));
  return versions;
}

} // namespace

std::optional<Span> spanOf(const Syntax &syntax, std::string_view piece) {
  return spanIn(syntax[Syntax::mainSequence].text, piece);
}

std::optional<Span> spanIn(std::string_view program, std::string_view piece) {
  if (std::less()(piece.data(), program.begin()) || !std::less()(piece.data(), program.end()))
    return std::nullopt;
  const auto begin = static_cast<uint32_t>(piece.data() - program.data());
  return Span{begin, begin + static_cast<uint32_t>(piece.size())};
}

ir::Module translate(Syntax &syntax, Choices &choices) {
  // Most programs do none of what `Facts` lists. One that turns out to is translated again.
  for (Facts assumed = Facts::mentionedIn(syntax);;) {
    Facts found = assumed;
    std::vector<ir::Version> versions = translateVersions(syntax, assumed, found, choices);
    if (found == assumed)
      return {.versions = std::move(versions), .library = &library()};
    assumed = found;
  }
}

} // namespace ltn::stax
