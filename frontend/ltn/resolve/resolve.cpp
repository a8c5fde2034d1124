#include "frontend/ltn/resolve/resolve.h"

#include "frontend/ir/dead_code.h"
#include "frontend/ir/walk.h"
#include "frontend/ltn/resolve/resolver.h"
#include "frontend/ltn/resolve/slips.h"
#include "frontend/ltn/resolve/tables.h"

#include <set>

namespace ltn::listen::resolve {
namespace {

using namespace ir;

struct Resolution {
  Version version;
  std::optional<Diagnostic> error = {};
  Readings readings = {};
};

/// Resolves the program until the guessed types of storage and accumulators prove wide enough.
Resolution resolveVersion(const Task &task, const Assumption &assumption) {
  for (Guesses guesses(task.program.numbers, task.storageIsInUse);;) {
    Resolution resolution{.version = {.assumption = assumption, .numbers = task.program.numbers}};
    resolution.error = Resolver(task, resolution.version, guesses,
                                task.keepsReadings ? &resolution.readings : nullptr)
                           .resolveProgram();
    if (guesses.startNextRound())
      continue;
    removeDeadCode(resolution.version, DeadCode::Plumbing);
    return resolution;
  }
}

/// Resolves it for inputs of Records, until no assign goes against the guess at their Numbers.
Resolution resolveForRecords(const Task &task, Assumption assumption) {
  while (true) {
    Resolution resolution = resolveVersion(task, assumption);
    if (!dropKeysAssignedOtherwise(resolution.version, assumption.numericKeys))
      return resolution;
  }
}

/// Whether the code of `general` would be any different if it knew what its inputs hold.
bool looksAtElements(const Version &general) {
  bool looks = false;
  forEachNode(general.body, [&](const Node &node) {
    if (const auto *call = node.as<Call>())
      looks = looks || call->primitive->has(NeedsNumbers);
    forEachBlock(node, [&](const Block &block) {
      looks = looks || node.as<Switch>() != nullptr || uses(block, block.element());
    });
  });
  return looks;
}

/// The inputs of which more is used than their length.
std::vector<int64_t> inputsThatMatter(const Version &general) {
  ValueMap<std::optional<int64_t>> inputOf;
  std::set<int64_t> inputs;
  const auto noteUse = [&](ValueId value) {
    if (const std::optional<int64_t> index = inputOf[value])
      inputs.insert(*index);
  };
  forEachNode(general.body, [&](const Node &node) {
    if (const auto *input = node.as<Input>())
      inputOf[node.result()] = input->index;
  });
  forEachNode(general.body, [&](const Node &node) {
    if (!node.calls(op::length))
      forEachOperand(node, noteUse);
    forEachBlock(node, [&](const Block &block) { std::ranges::for_each(block.yields, noteUse); });
  });

  // Picking a version reads the inputs. If the only one may be standard input, that is allowed only
  // where the program is sure to read it.
  const bool isSurelyRead = std::ranges::any_of(
      general.body.nodes, [](const Node &node) { return node.as<Input>() != nullptr; });
  if (inputs == std::set<int64_t>{0} && !isSurelyRead)
    return {};
  return {inputs.begin(), inputs.end()};
}

/// Whether the body of a loop over an input may use that whole input, which must then be held.
bool holdsAnInput(const Version &version) {
  ValueMap<bool> isInput;
  bool holds = false;
  forEachNode(version.body, [&](const Node &node) {
    if (node.as<Input>() != nullptr)
      isInput[node.result()] = true;
    if (const auto *pipeline = node.as<Pipeline>();
        pipeline != nullptr && isInput[pipeline->source.subject()])
      forEachBlock(node, [&](const Block &body) {
        holds = holds || uses(body, pipeline->source.subject());
      });
  });
  return holds;
}

/// How many type tests stand in the passes' way: those that can fail, and those that choose between
/// an element and a whole List, which hide that a function of that List need be computed only once.
int countObstacles(const Version &version) {
  int count = 0;
  forEachNode(version.body, [&](const Node &node) {
    const auto *branch = node.as<Switch>();
    if (node.as<Fail>() != nullptr || (branch != nullptr && branch->kinds == Kind::List))
      ++count;
  });
  return count;
}

/// As `F>(Σ/l)` does for Lists, which shows that it was not written for them.
bool fallsBackOnIndex(const Readings &readings) {
  return std::ranges::any_of(readings.terms, [](const auto &term) {
    return term.second.defaults.contains(Fallback::Index);
  });
}

bool paysOff(const Resolution &resolution, const Version &general) {
  const Version &special = resolution.version;
  // Only Numbers are unboxed, so the others have less to gain. For Lists, that is that `MΣ` is then
  // sure to mean each element's sum, so that rows can stream.
  if (special.assumption.contents == Contents::Lists)
    return !holdsAnInput(special) && !fallsBackOnIndex(resolution.readings);
  return special.assumption.contents == Contents::Numbers ||
         countObstacles(special) < countObstacles(general);
}

} // namespace

std::optional<Resolved> resolve(const syntax::Program &program, const SourceFile &source,
                                Diagnostics &diagnostics, bool storageIsInUse) {
  Task task{.program = program,
            .source = source,
            .storageIsInUse = storageIsInUse,
            .keepsReadings = true};
  // This version covers all others, so a run that fails in it fails on every input.
  Resolution general = resolveVersion(task, {});
  if (general.error) {
    diagnostics.report(std::move(*general.error));
    return std::nullopt;
  }

  warnOfComparedLogic(program, general.readings, diagnostics);
  warnOfDroppedValues(program, general.readings, diagnostics);
  const std::vector<std::string> numericKeys = guessNumericKeys(general.readings);
  if (std::ranges::any_of(general.readings.terms,
                          [](const auto &term) { return term.second.passesOverText; })) {
    // Where anything may come, so may other readings, which hide a slip that is plain for Texts.
    task.suspects = findListsTakenForTexts(program, general.readings);
    if (const std::optional<Readings> forTexts = read(program, source, Contents::Texts))
      task.suspects.merge(findListsTakenForTexts(program, *forTexts));
  }
  task.keepsReadings = false;
  const std::vector<int64_t> inputs = inputsThatMatter(general.version);
  if (!task.suspects.empty())
    general = resolveVersion(task, {});

  // All inputs share one assumption, so that there are never more than four versions.
  Module module;
  if (program.table && !inputs.empty()) {
    Resolution special = resolveForRecords(
        task, {.contents = Contents::Records, .inputs = inputs, .numericKeys = numericKeys});
    if (!special.error)
      module.versions.push_back(std::move(special.version));
  }
  for (const Contents contents : {Contents::Numbers, Contents::Texts, Contents::Lists}) {
    if (program.table || inputs.empty() || !looksAtElements(general.version) ||
        (contents == Contents::Lists && !holdsAnInput(general.version)))
      break;
    task.keepsReadings = contents == Contents::Lists;
    Resolution special = resolveVersion(task, {.contents = contents, .inputs = inputs});
    if (!special.error && paysOff(special, general.version))
      module.versions.push_back(std::move(special.version));
  }
  module.versions.push_back(std::move(general.version));
  return Resolved{.module = std::move(module), .suspects = std::move(task.suspects)};
}

std::optional<Readings> read(const syntax::Program &program, const SourceFile &source,
                             Contents contents) {
  const Task task{.program = program, .source = source, .keepsReadings = true};
  Resolution resolution = resolveVersion(task, {.contents = contents});
  return resolution.error ? std::nullopt : std::optional(std::move(resolution.readings));
}

} // namespace ltn::listen::resolve
