// A loop that only compares the characters of a Text with constants can take their code points,
// which are integers, and so vectorise:
//
//     characters %word | filter (hasSubstring "abx", v)
//       ─▶  codes %word | filter (97 ≤ v ≤ 98 or v = 120)
//
// The same goes for characters that are joined again, and for the first or the last character of a
// Text, if it is only compared or is a key.
#include "codegen/passes/element_readers.h"
#include "codegen/passes/passes.h"
#include "codegen/passes/producers.h"
#include "frontend/ir/builder.h"
#include "frontend/ir/walk.h"
#include "runtime/platform/utf8.h"

#include <map>
#include <set>

namespace ltn::passes {
namespace {

using namespace ir;

using CodeRanges = std::vector<Range>;

/// The characters for which `test` holds, or if it is `isUnequal` does not.
std::optional<CodeRanges> codesSoughtBy(const Version &version, const Node &test,
                                        ValueId character) {
  constexpr size_t mostRanges = 16;
  const bool compares = test.calls(op::isEqual) || test.calls(op::isUnequal);
  if (!compares && !test.calls(op::hasSubstring) && !test.calls(op::hasCharacter))
    return std::nullopt;
  const size_t own = compares && test.operands[0] == character ? 0 : 1;
  const std::optional<rt::Owned> &other = version[test.operands[1 - own]].constant;
  if (test.operands[own] != character || !other || !(*other)->isText())
    return std::nullopt;

  std::string_view text = (*other)->text().view();
  if (text.empty() || (compares && rt::utf8::countCharacters(text) > 1))
    return std::nullopt;
  std::set<int64_t> codes;
  while (!text.empty())
    codes.insert(rt::utf8::takeFirst(text));
  CodeRanges ranges;
  for (const int64_t code : codes) {
    if (ranges.empty() || ranges.back().high + 1 < code)
      ranges.push_back({code, code});
    ranges.back().high = code;
  }
  return ranges.size() <= mostRanges ? std::optional(ranges) : std::nullopt;
}

void emitTest(Builder &builder, const Node &test, ValueId code, const CodeRanges &ranges) {
  std::optional<ValueId> isInAny;
  for (const auto [low, high] : ranges) {
    const auto compare = [&](const Primitive &how, int64_t end) {
      return builder.call(how, {code, builder.count(end)});
    };
    const ValueId isInThis =
        low == high
            ? compare(test.calls(op::isUnequal) ? op::isUnequal : op::isEqual, low)
            : builder.call(op::both, {compare(op::isAtLeast, low), compare(op::isAtMost, high)});
    isInAny = isInAny ? builder.call(op::either, {*isInAny, isInThis}) : isInThis;
  }
  builder.block().nodes.back().results = test.results;
}

/// Rebuilds one block.
class EndComparer {
public:
  EndComparer(Uses &uses, Block &block)
      : uses_(uses), block_(block), builder_(uses.version, block) {}

  /// Only the equality of keys matters, so if the block `yieldsKey`, a code serves there too.
  void run(bool yieldsKey) && {
    for (Node &node : std::exchange(block_.nodes, {})) {
      builder_.setOrigin(node.origin);
      if (node.as<Call>() != nullptr && node.operands.size() == 2 && replaceTest(node))
        continue;
      if ((node.calls(op::firstCharacter) || node.calls(op::lastCharacter)) &&
          uses_.count[node.result()] == 1)
        ends_[node.result()] = block_.nodes.size();
      block_.nodes.push_back(std::move(node));
    }
    if (yieldsKey && !block_.yields.empty() && ends_.contains(block_.yields[0]))
      makeCode(block_.yields[0]);
  }

private:
  bool replaceTest(const Node &test) {
    if ((test.calls(op::isEqual) || test.calls(op::isUnequal)) &&
        ends_.contains(test.operands[0]) && ends_.contains(test.operands[1])) {
      makeCode(test.operands[0]);
      makeCode(test.operands[1]);
      return false;
    }
    const ValueId end = test.operands[ends_.contains(test.operands[0]) ? 0 : 1];
    const std::optional<CodeRanges> ranges =
        ends_.contains(end) ? codesSoughtBy(uses_.version, test, end) : std::nullopt;
    if (ranges) {
      makeCode(end);
      emitTest(builder_, test, end, *ranges);
    }
    return ranges.has_value();
  }

  void makeCode(ValueId end) {
    Node &node = block_.nodes[ends_.at(end)];
    node.operation = Call{node.calls(op::firstCharacter) ? &op::firstCode : &op::lastCode};
    uses_.version[end].type = uses_.version.countType();
  }

  Uses &uses_;
  Block &block_;
  Builder builder_;
  /// Where in the block each is taken from its Text. It has one use.
  std::map<ValueId, size_t> ends_;
};

/// For a loop whose step at that position finds the runs of characters: whether it needs only their
/// lengths, in which case it is now ready for runs of codes.
bool measureRunsOfCodes(Version &version, Pipeline &pipeline, size_t position) {
  const auto measures = [](const Node &node, ValueId run) {
    return node.calls(op::last) && node.operands[0] == run;
  };
  ElementReaders readers(pipeline, position + 1);
  if (!readers.useOnly(measures))
    return false;
  pipeline.steps[position].output = Type::listOf(version.countType());
  readers.replaceUses(
      version, pipeline.steps[position].output, measures,
      [](Block &block, Node &length, ValueId) { block.nodes.push_back(std::move(length)); });
  return true;
}

bool joinsCharactersOf(const Version &version, const Pipeline &pipeline) {
  const Sink &sink = pipeline.sink;
  if (sink.kind != SinkKind::Reduce || sink.reduction != rt::Reduction::Join ||
      !pipeline.source.takesApart())
    return false;
  const std::optional<rt::Owned> &separator = version[sink.operands[0]].constant;
  return separator && !(*separator)->isTrue();
}

void joinCodes(Sink &sink) {
  sink.reduction = rt::Reduction::JoinCodes;
  sink.operands.clear();
}

/// For a loop whose last step makes characters of code points, only for them to be joined.
void joinWithoutCharacters(Version &version, Pipeline &pipeline) {
  if (!joinsCharactersOf(version, pipeline) || pipeline.steps.empty() ||
      pipeline.steps.back().kind != StepKind::Map)
    return;
  Step &map = pipeline.steps.back();
  Block &body = map.body.value();
  if (body.nodes.empty() || !body.nodes.back().calls(op::character) ||
      body.yields != body.nodes.back().results)
    return;
  body.nodes.back().operation = Call{&op::requireCode};
  map.output = version[body.yields[0]].type = version.countType();
  joinCodes(pipeline.sink);
}

/// For a loop whose last step keeps each character or puts a constant one in its place, only for
/// them to be joined.
void chooseAmongCodes(Version &version, Pipeline &pipeline) {
  if (!joinsCharactersOf(version, pipeline) || pipeline.steps.empty() ||
      pipeline.steps.back().kind != StepKind::Map ||
      !std::all_of(pipeline.steps.begin(), pipeline.steps.end() - 1,
                   std::mem_fn(&Step::passesElementsOn)))
    return;
  Step &map = pipeline.steps.back();
  Block &body = map.body.value();
  const auto isCharacter = [&](ValueId value) {
    const std::optional<rt::Owned> &text = version[value].constant;
    return value == body.element() ||
           (text && (*text)->isText() && rt::utf8::countCharacters((*text)->text().view()) == 1);
  };
  if (body.nodes.empty() || !body.nodes.back().calls(op::choose) ||
      body.yields != body.nodes.back().results ||
      !std::ranges::all_of(std::span(body.nodes.back().operands).subspan(1), isCharacter))
    return;
  std::vector<ValueId> operands = body.nodes.back().operands;
  Builder builder(version, body);
  builder.setOrigin(body.nodes.back().origin);
  body.nodes.pop_back();
  for (ValueId &each : std::span(operands).subspan(1)) {
    const std::optional<rt::Owned> text = version[each].constant;
    each = text ? builder.count(rt::utf8::codeAt((*text)->text().view().data()))
                : builder.call(op::firstCode, {each});
  }
  body.yields = {builder.call(op::choose, operands)};
  map.output = version.countType();
  joinCodes(pipeline.sink);
}

/// Whether the loop only tests the characters that reach the step at that position, in which case
/// it is now ready for codes.
bool testCodes(Version &version, Pipeline &pipeline, size_t position) {
  const auto isTest = [&](const Node &node, ValueId character) {
    return codesSoughtBy(version, node, character) ||
           (node.calls(op::firstCode) && node.operands[0] == character);
  };
  const bool joins = joinsCharactersOf(version, pipeline) &&
                     std::ranges::all_of(pipeline.steps, &Step::passesElementsOn);
  ElementReaders readers(pipeline, position, joins);
  if (!readers.useOnly(isTest))
    return false;
  if (joins)
    joinCodes(pipeline.sink);
  readers.replaceUses(version, version.countType(), isTest,
                      [&](Block &block, const Node &test, ValueId code) {
                        Builder builder(version, block);
                        builder.setOrigin(test.origin);
                        if (test.calls(op::firstCode)) {
                          builder.call(op::absolute, {code});
                          block.nodes.back().results = test.results;
                          return;
                        }
                        emitTest(builder, test, code, codesSoughtBy(version, test, code).value());
                      });
  return true;
}

/// For a source of characters, which go to the step of `pipeline` at that position.
bool takeCodes(Version &version, Source &source, Pipeline &pipeline, size_t position) {
  const bool findsRuns =
      position < pipeline.steps.size() && pipeline.steps[position].kind == StepKind::Runs;
  if (!(findsRuns ? measureRunsOfCodes : testCodes)(version, pipeline, position))
    return false;
  source.kind = SourceKind::Codes;
  source.output = version.countType();
  version.remark(source.origin, "compares code points: no character becomes a Text");
  return true;
}

void takeCodesFromFlatMaps(Version &version, Pipeline &pipeline) {
  for (size_t position = 0; position < pipeline.steps.size(); ++position) {
    Step &step = pipeline.steps[position];
    if (step.kind != StepKind::FlatMap || step.body.value().nodes.empty() ||
        !step.body->nodes.back().emits())
      continue;
    auto &parts = std::get<Pipeline>(step.body->nodes.back().operation);
    if (parts.source.kind == SourceKind::Characters && parts.steps.empty() &&
        takeCodes(version, parts.source, pipeline, position + 1))
      step.output = parts.source.output;
  }
}

void compareEnds(Version &version) {
  Uses uses(version);
  forEachNodeOfVersion(version, [&](Node &node) {
    auto *pipeline = node.as<Pipeline>();
    for (Step &step : pipeline != nullptr ? std::span(pipeline->steps) : std::span<Step>()) {
      if (step.body)
        EndComparer(uses, *step.body).run(step.onlyMatchesKeys());
    }
  });
}

} // namespace

void compareCodes(Version &version) {
  compareEnds(version);
  forEachNodeOfVersion(version, [&](Node &node) {
    auto *pipeline = node.as<Pipeline>();
    if (pipeline == nullptr)
      return;
    joinWithoutCharacters(version, *pipeline);
    takeCodesFromFlatMaps(version, *pipeline);
    if (pipeline->source.kind != SourceKind::Characters)
      return;
    chooseAmongCodes(version, *pipeline);
    takeCodes(version, pipeline->source, *pipeline, 0);
  });
}

} // namespace ltn::passes
