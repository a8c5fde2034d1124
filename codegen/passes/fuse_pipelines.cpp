// Joins a pipeline to the one that reads its result, so that no List is built between them:
//
//     %a = elements %in | map f | collect
//     %b = elements %a | filter g | collect      ─▶     %c = elements %in | map f | filter g | sum
//     %c = sum %b
//
// Each consumer pulls in its producer, if it is the only one to use it. Errors may then come in
// another order, which the language allows; reads and writes of storage may not.
#include "codegen/passes/fusion_rules.h"
#include "codegen/passes/passes.h"
#include "frontend/ir/effects.h"
#include "frontend/ir/library/expansions.h"
#include "frontend/ir/walk.h"
#include "runtime/platform/concat.h"

#include <map>

namespace ltn::passes {
namespace {

using namespace ir;

/// What holds across all blocks of a version.
struct Facts {
  Version &version;
  /// A guard that cannot fail is not counted as a use of its List, since it can do without.
  ValueMap<int> uses = {};
  ValueMap<bool> isInput = {};
  ValueMap<std::string_view> reasonToBuild = {};
};

/// Rebuilds one block, without looking into the blocks of its nodes.
class BlockFuser {
public:
  BlockFuser(Facts &facts, Block &block, bool isInLoop)
      : facts_(facts), version_(facts.version), block_(block), builder_(version_, block),
        isInLoop_(isInLoop) {}

  /// With `emitsYield`, the block is a flatmap's body, and its List is passed on unbuilt.
  void run(bool emitsYield = false, bool expandsYield = false) {
    for (Node &node : std::exchange(block_.nodes, {})) {
      builder_.setOrigin(node.origin);
      if (!emitsYield)
        fuse(node);
      add(std::move(node));
    }
    if (emitsYield)
      emitYield(expandsYield);
    isTaken_.resize(block_.nodes.size());
    std::erase_if(block_.nodes,
                  [&](const Node &node) { return isTaken_[&node - block_.nodes.data()]; });
  }

private:
  void add(Node node) {
    const size_t position = block_.nodes.size();
    effects_.resize(position);
    effects_.push_back(effectsOf(version_, node));
    if (node.as<Guard>() != nullptr)
      guards_.emplace(node.operands[0], position);
    else if (node.results.size() == 1)
      definitions_[node.result()] = position;
    block_.nodes.push_back(std::move(node));
  }

  void fuse(Node &node) {
    if (auto *pipeline = node.as<Pipeline>()) {
      if (pipeline->source.kind == SourceKind::Elements)
        pullProducerInto(*pipeline);
      return;
    }
    const Role role = roleOf(version_, node);
    if (role != Role::Consumer && role != Role::Transformer && role != Role::Slice)
      return;

    // A function is worth a loop of its own only to spare a List, or for the speed of a plain sum.
    const ValueId list = node.operands[0];
    const Fusion &fusion = node.primitive().fusion;
    const bool isPlainSum = fusion.isQuickerInline && takesNumbers(version_, node);
    const bool streams = facts_.isInput[list] && !isInLoop_ && !node.calls(op::length);
    if (!isPlainSum && !streams && !findProducer(list))
      return;
    Pipeline pipeline = builder_.from(SourceKind::Elements, {list});
    pipeline.sink.origin = node.origin;
    fusion.expand(builder_, node, pipeline);
    if (pullProducerInto(pipeline) || isPlainSum || streams) {
      version_.remark(node.origin, "fused: it is part of a loop, not a call on a List");
      node.operation = std::move(pipeline);
      node.operands.clear();
    }
  }

  /// The position of the node that makes `list`, if it could be moved into a loop that starts here.
  std::optional<size_t> findProducer(ValueId list) {
    const auto definition = definitions_.find(list);
    if (definition == definitions_.end())
      return std::nullopt;
    const size_t position = definition->second;
    const Node &node = block_.nodes[position];
    const Role role = roleOf(version_, node);
    if (!node.endsIn(SinkKind::Collect) && (role == Role::None || role == Role::Consumer))
      return std::nullopt;
    // If these are still calls, their List exists, and a slice of it costs less than any loop.
    if (role == Role::Slice)
      return std::nullopt;

    if (facts_.uses[list] > 1)
      return decline(list, "it is used more than once, or as a whole");
    const Effects effects = effects_[position];
    if ((effects.hasState() || effects.mayStop()) &&
        std::ranges::any_of(std::span(effects_).subspan(position + 1),
                            [&](Effects later) { return effects.conflictsWith(later); }))
      return decline(list, "storage or output is used between it and the next stage");
    return position;
  }

  std::nullopt_t decline(ValueId list, std::string_view reason) {
    facts_.reasonToBuild[list] = reason;
    return std::nullopt;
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
    const std::optional<size_t> position = findProducer(list);
    if (!position)
      return false;
    const bool isCall = block_.nodes[*position].as<Call>() != nullptr;
    // Printing what a function makes gains nothing from a loop, and would hide that it is too
    // large.
    if (isCall && consumer.steps.empty() && consumer.sink.kind == SinkKind::Print)
      return false;

    // An expansion adds a step or two that neither use storage nor regroup, like an empty pipeline.
    const Pipeline noSteps;
    const Pipeline *existing = block_.nodes[*position].as<Pipeline>();
    const std::string_view obstacle =
        obstacleToJoining(version_, isCall ? noSteps : *existing, consumer);
    if (!obstacle.empty()) {
      decline(list, obstacle);
      return false;
    }

    loosenGuards(list, existing);
    Pipeline fused = take(*position);
    std::ranges::move(consumer.steps, std::back_inserter(fused.steps));
    fused.sink = std::move(consumer.sink);
    consumer = std::move(fused);
    return true;
  }

  /// Removes the producer at `position`, and gives it as a pipeline.
  Pipeline take(size_t position) {
    isTaken_.resize(block_.nodes.size());
    isTaken_[position] = true;
    Node node = std::move(block_.nodes[position]);
    version_.remark(node.origin, "fused: no List is built for its result");
    if (auto *pipeline = node.as<Pipeline>())
      return std::move(*pipeline);

    return builder_.inside(block_, [&] {
      builder_.setOrigin(node.origin);
      const Fusion &fusion = node.primitive().fusion;
      const ValueId list = node.operands[0];
      if (fusion.role == Role::Multiplier && (fusion.alwaysChecksLength || !findProducer(list))) {
        checkMultipliedLength(list, fusion.factor(builder_, node));
        ++facts_.uses[list];
      }
      Pipeline pipeline;
      if (fusion.role != Role::Producer)
        pipeline = builder_.from(SourceKind::Elements, {list});
      fusion.expand(builder_, node, pipeline);
      return pipeline;
    });
  }

  void checkMultipliedLength(ValueId list, ValueId factor) {
    const ValueId each = builder_.call(op::greater, {factor, builder_.count(0)});
    builder_.call(op::checkedLength,
                  {builder_.call(op::multiply, {builder_.call(op::length, {list}), each})});
  }

  /// Makes the guards on a List that is about to vanish test what it would have been made from.
  void loosenGuards(ValueId list, const Pipeline *producer) {
    const bool hasLength = producer != nullptr && (producer->source.kind == SourceKind::Elements ||
                                                   producer->source.kind == SourceKind::Range);
    for (auto [guard, end] = guards_.equal_range(list); guard != end; ++guard) {
      Node &node = block_.nodes[guard->second];
      node.operands[0] = hasLength ? producer->source.subject() : builder_.count(1);
      std::get<Guard>(node.operation).skipped = 0;
      // Nothing may take that source away from under the guard.
      ++facts_.uses[node.operands[0]];
    }
  }

  void emitYield(bool expandsCall) {
    const ValueId list = block_.yields[0];
    const std::optional<size_t> position = findProducer(list);
    const Pipeline *existing = position ? block_.nodes[*position].as<Pipeline>() : nullptr;
    if (!position || (existing != nullptr ? !canEmit(*existing) : !expandsCall))
      return;
    const Origin origin = block_.nodes[*position].origin;
    Pipeline pipeline = take(*position);
    pipeline.sink = {{.origin = origin}, SinkKind::Emit};
    block_.nodes.push_back({.operation = std::move(pipeline), .origin = origin});
    block_.yields.clear();
  }

  Facts &facts_;
  Version &version_;
  Block &block_;
  Builder builder_;
  bool isInLoop_;
  std::map<ValueId, size_t> definitions_;
  std::multimap<ValueId, size_t> guards_;
  std::vector<bool> isTaken_;
  /// Of each node, by its position.
  std::vector<Effects> effects_;
};

void gatherFacts(Facts &facts) {
  facts.uses = {};
  forEachUseInBlock(facts.version.body, [&](ValueId used) { ++facts.uses[used]; });
  forEachNode(facts.version.body, [&](const Node &node) {
    if (node.as<Input>() != nullptr)
      facts.isInput[node.result()] = true;
    if (node.as<Guard>() != nullptr && !effectsOf(facts.version, node).mayFail)
      --facts.uses[node.operands[0]];
  });
}

void fuseIn(Facts &facts, Block &block, bool isInLoop) {
  for (Node &node : block.nodes)
    forEachBlock(node, [&](Block &inner) {
      fuseIn(facts, inner, isInLoop || node.as<Pipeline>() != nullptr);
    });
  BlockFuser(facts, block, isInLoop).run();
}

/// A count with no steps before it is a length.
void replaceBareCount(Node &node, const Pipeline &pipeline) {
  const Source &source = pipeline.source;
  if (pipeline.sink.kind != SinkKind::Count || !pipeline.steps.empty())
    return;
  const std::map<SourceKind, const Primitive *> lengths = {
      {SourceKind::Elements, &op::length},
      {SourceKind::Range, &op::absolute},
      {SourceKind::Characters, &op::characterCount}};
  if (const auto length = lengths.find(source.kind); length != lengths.end()) {
    node.operands = source.operands;
    node.operation = Call{length->second};
  }
}

/// What can be done only once a pipeline has all the parts that it will get.
void finishPipeline(Facts &facts, Node &node, Pipeline &pipeline) {
  dropUncountedMaps(facts.version, pipeline);
  makeWindowsTheSource(facts.version, pipeline);
  const bool keepsElements =
      pipeline.sink.kind == SinkKind::Collect || pipeline.sink.kind == SinkKind::Print;
  for (Step &step : pipeline.steps) {
    // Elements that go straight into a List are better made by the function that knows their
    // number.
    const bool expandsCall = !keepsElements || &step != &pipeline.steps.back();
    if (step.kind == StepKind::FlatMap && step.body && !step.body->yields.empty())
      BlockFuser(facts, *step.body, true).run(true, expandsCall);
  }
  replaceBareCount(node, pipeline);
}

void explainBuiltList(Facts &facts, const Node &node) {
  const bool makesList = node.as<Call>() != nullptr ? roleOf(facts.version, node) != Role::Consumer
                                                    : node.endsIn(SinkKind::Collect);
  if (!makesList || !facts.version[node.result()].type.is(Kind::List) ||
      node.origin.subject.empty() || (node.as<Call>() != nullptr && isCheap(facts.version, node)))
    return;
  std::string_view reason = facts.reasonToBuild[node.result()];
  if (reason.empty() && node.as<Call>() != nullptr && roleOf(facts.version, node) == Role::None)
    reason = "this function makes it in one piece";
  facts.version.remark(
      node.origin,
      concat("builds a List: ", reason.empty() ? "what uses it needs it whole" : reason));
}

} // namespace

void fusePipelines(Version &version) {
  Facts facts{.version = version};
  gatherFacts(facts);
  fuseIn(facts, version.body, false);

  gatherFacts(facts);
  forEachNode(version.body, [&](Node &node) {
    if (auto *pipeline = node.as<Pipeline>())
      finishPipeline(facts, node, *pipeline);
    explainBuiltList(facts, node);
  });
}

} // namespace ltn::passes
