// Joins a pipeline to the one that reads its result, so that no List is built between them:
//
//     %a = elements %in | map f | collect
//     %b = elements %a | filter g | collect      ─▶     %c = elements %in | map f | filter g | fold
//     %c = sum %b
//
// Each consumer pulls in its producer, if it is the only one to use it. Errors may then come in
// another order, which the language allows; storage and output may not.
#include "codegen/passes/flatmaps.h"
#include "codegen/passes/fusion_rules.h"
#include "codegen/passes/list_sizes.h"
#include "codegen/passes/passes.h"
#include "frontend/ir/folds.h"
#include "runtime/platform/concat.h"

namespace ltn::passes {
namespace {

using namespace ir;

/// Rebuilds one block, without looking into the blocks of its nodes.
class BlockFuser {
public:
  BlockFuser(Uses &uses, ListSizes &sizes, Block &block, bool isInLoop)
      : uses_(uses), sizes_(sizes), version_(uses.version), block_(block),
        builder_(version_, block), producers_(uses, builder_), isInLoop_(isInLoop) {}

  void run() && {
    for (Node &node : std::exchange(block_.nodes, {})) {
      builder_.setOrigin(node.origin);
      if (auto *pipeline = node.as<Pipeline>())
        pullProducerInto(*pipeline);
      if (!appendAsLoop(node))
        block_.nodes.push_back(std::move(node));
    }
    std::move(producers_).finish();
  }

private:
  /// If `call` reads a List, and is better off as a loop, appends that instead.
  bool appendAsLoop(const Node &call) {
    const Role role = roleOf(version_, call);
    if (role != Role::Consumer && role != Role::Transformer && role != Role::Slice)
      return false;
    // Most functions are worth a loop of their own only to spare a List.
    const Fusion &fusion = call.primitive().fusion;
    const ValueId list = call.operands[0];
    const bool paysAnyway =
        (fusion.isQuickerInline != nullptr && fusion.isQuickerInline(version_, call)) ||
        (uses_.isInput[list] && !isInLoop_ && !call.calls(op::length));
    if ((!paysAnyway && !producers_.find(list)) || isQuickerAsCall(call))
      return false;

    Pipeline pipeline = builder_.from(SourceKind::Elements, {list});
    pipeline.sink.origin = call.origin;
    fusion.expand(builder_, call, pipeline);
    if (!pullProducerInto(pipeline) && !paysAnyway)
      return false;
    version_.remark(call.origin, "fused: it is part of a loop, not a call on a List");

    // Every Number has a digit.
    const bool isNeverEmpty = (pipeline.source.kind == SourceKind::Digits ||
                               pipeline.source.kind == SourceKind::Places) &&
                              pipeline.steps.empty();
    const Primitive *epilogue =
        isNeverEmpty && fusion.epilogue == &op::requireElement ? nullptr : fusion.epilogue;
    // Without one, the result takes the place of the first accumulator.
    std::vector<ValueId> results = epilogue != nullptr ? std::vector<ValueId>() : call.results;
    while (pipeline.sink.body && results.size() < pipeline.sink.operands.size())
      results.push_back(
          version_.addValue(builder_.typeOf(pipeline.sink.body->accumulator(results.size()))));
    block_.nodes.push_back(
        {.operation = std::move(pipeline), .origin = call.origin, .results = results});
    if (epilogue != nullptr) {
      builder_.call(*epilogue, results);
      block_.nodes.back().results = call.results;
    }
    return true;
  }

  /// A short List needs no hash table. And a fold would keep a piece, which could then not lie in
  /// the frame.
  bool isQuickerAsCall(const Node &call) const {
    if (call.calls(op::maximum) || call.calls(op::minimum))
      return sizes_.of(call.operands[0]) == ListSize::Pieces;
    return sizes_.isShort(call.operands[0]) &&
           (call.calls(op::distinct) || call.calls(op::tally) || call.calls(op::commonest));
  }

  /// Replaces the List that `consumer` reads by the loop that makes it, as far back as that goes.
  bool pullProducerInto(Pipeline &consumer) {
    bool hasPulled = false;
    while (consumer.source.kind == SourceKind::Elements && pullOnce(consumer))
      hasPulled = true;
    return hasPulled;
  }

  bool pullOnce(Pipeline &consumer) {
    const ValueId list = consumer.source.subject();
    const std::optional<size_t> position = producers_.find(list);
    if (!position)
      return false;
    const bool isCall = producers_.at(*position).as<Call>() != nullptr;
    // Printing what a function makes gains nothing from a loop, and would hide that it is too
    // large.
    if (isCall && consumer.steps.empty() && consumer.sink.kind == SinkKind::Print)
      return false;

    // An expansion adds a step or two that neither use storage nor regroup, like an empty pipeline.
    const Pipeline noSteps;
    const Pipeline *existing = producers_.at(*position).as<Pipeline>();
    const std::string_view obstacle =
        obstacleToJoining(version_, isCall ? noSteps : *existing, consumer);
    if (!obstacle.empty()) {
      uses_.reasonToBuild[list] = obstacle;
      return false;
    }

    producers_.loosenGuards(list, existing);
    Pipeline fused = producers_.take(*position);
    std::ranges::move(consumer.steps, std::back_inserter(fused.steps));
    fused.sink = std::move(consumer.sink);
    consumer = std::move(fused);
    return true;
  }

  Uses &uses_;
  ListSizes &sizes_;
  Version &version_;
  Block &block_;
  Builder builder_;
  Producers producers_;
  bool isInLoop_;
};

void fuseIn(Uses &uses, ListSizes &sizes, Block &block, bool isInLoop) {
  for (Node &node : block.nodes)
    forEachBlock(node,
                 [&](Block &inner) { fuseIn(uses, sizes, inner, isInLoop || node.repeats()); });
  BlockFuser(uses, sizes, block, isInLoop).run();
}

/// A count with no steps before it is a length, and such a sum of binary digits one instruction.
void replaceBareCount(const Version &version, Node &node, const Pipeline &pipeline) {
  const Source &source = pipeline.source;
  const std::vector<Accumulation> all = accumulationsOf(version, pipeline);
  if (all.size() != 1 || all[0].operation != Accumulation::Operation::Sum ||
      !pipeline.steps.empty())
    return;
  if (!all[0].counts) {
    if (source.kind == SourceKind::Places && version.constantNumber(source.base()) == 2) {
      node.operands = {source.subject()};
      node.operation = Call{&op::bitCount};
    }
    return;
  }
  const std::map<SourceKind, const Primitive *> lengths = {
      {SourceKind::Elements, &op::length},
      {SourceKind::Range, &op::absolute},
      {SourceKind::Choices, &op::absolute},
      {SourceKind::Codes, &op::characterCount},
      {SourceKind::Characters, &op::characterCount}};
  if (const auto length = lengths.find(source.kind); length != lengths.end()) {
    node.operands = {source.subject()};
    node.operation = Call{length->second};
  }
}

void explainBuiltList(Uses &uses, const Node &node) {
  const bool makesList = node.as<Call>() != nullptr ? roleOf(uses.version, node) != Role::Consumer
                                                    : node.endsIn(SinkKind::Collect);
  if (!makesList || !uses.version[node.result()].type.is(Kind::List) ||
      node.origin.subject.empty() || (node.as<Call>() != nullptr && isCheap(uses.version, node)))
    return;
  std::string_view reason = uses.reasonToBuild[node.result()];
  if (reason.empty() && node.as<Call>() != nullptr && roleOf(uses.version, node) == Role::None)
    reason = "this function makes it in one piece";
  uses.version.remark(node.origin, concat("builds a List: ",
                                          reason.empty() ? "what uses it needs it whole" : reason));
}

} // namespace

void fusePipelines(Version &version) {
  Uses uses(version);
  ListSizes sizes(version);
  forEachRoot(version,
              [&](Block &root) { fuseIn(uses, sizes, root, /*isInLoop=*/&root != &version.body); });

  // The rest can be done only once a pipeline has all the parts that it will get.
  uses.recount();
  forEachNodeOfVersion(version, [&](Node &node) {
    if (auto *pipeline = node.as<Pipeline>()) {
      dropUncountedMaps(version, *pipeline);
      makeWindowsTheSource(version, *pipeline);
      emitFromFlatMaps(uses, *pipeline);
      replaceBareCount(version, node, *pipeline);
    }
    explainBuiltList(uses, node);
  });
}

} // namespace ltn::passes
