#include "codegen/passes/group_uses.h"

#include "codegen/passes/group_update.h"
#include "frontend/ir/effects.h"
#include "frontend/ir/library/expansions.h"
#include "frontend/ir/library/primitives.h"
#include "frontend/ir/walk.h"

namespace ltn::passes {
namespace {

using namespace ir;

int countUses(const Block &block, ValueId value) {
  int count = 0;
  forEachUseInBlock(block, [&](ValueId used) { count += used == value ? 1 : 0; });
  return count;
}

bool selectsElements(const Step &step) {
  using enum rt::Regrouping;
  return step.passesElementsOn() || (step.kind == StepKind::Regroup &&
                                     (step.regrouping == MaxBy || step.regrouping == MinBy ||
                                      step.regrouping == LeastBy || step.regrouping == GreatestBy));
}

/// Where a method takes `isSure`, that says whether every group gets there.
class GroupFollower {
public:
  GroupFollower(const Version &version, Block &block, size_t position)
      : version_(version), block_(block) {
    for (const Node &node : std::span(block.nodes).subspan(position)) {
      later_.insert(node.results.begin(), node.results.end());
      forEachBlock(node, [&](const Block &inner) {
        forEachDefinition(inner, [&](ValueId value) { later_.insert(value); });
      });
    }
  }

  /// Follows the groups that come out of `feeder`, and into the steps from `first` on.
  bool followSteps(Node &node, Part &feeder, size_t first, bool isSure) {
    auto &pipeline = std::get<Pipeline>(node.operation);
    uses.parts.push_back(&feeder);
    for (Step &step : std::span(pipeline.steps).subspan(first)) {
      if (step.body && !followBody(*step.body, isSure))
        return false;
      if (step.isStateless() && step.kind != StepKind::Filter)
        return true;
      if (!selectsElements(step))
        return false;
      uses.parts.push_back(&step);
      isSure = false;
    }
    if (pipeline.sink.body)
      return followBody(*pipeline.sink.body, isSure);
    return pipeline.sink.kind == SinkKind::Collect && followList(node.result(), isSure);
  }

  GroupUses uses;

private:
  bool followList(ValueId list, bool isSure) {
    uses.lists.push_back(list);
    int known = 0;
    for (Node &node : block_.nodes) {
      if (auto *pipeline = node.as<Pipeline>()) {
        Source &source = pipeline->source;
        if (source.kind == SourceKind::Elements && source.subject() == list)
          known += int{followSteps(node, source, 0, isSure)};
      } else if (node.operands.empty() || node.operands[0] != list) {
        continue;
      } else if (node.calls(op::sortBy) || node.calls(op::reverse)) {
        known += int{followList(node.result(), isSure)};
      } else if (node.calls(op::take) || node.calls(op::drop)) {
        known += int{followList(node.result(), /*isSure=*/false)};
      } else {
        known += int{node.calls(op::length) || node.as<Guard>() != nullptr};
      }
    }
    return known == countUses(block_, list);
  }

  bool followBody(const Block &body, bool isSure) {
    uses.groups.insert(body.element());
    int known = 0;
    forEachNode(body, [&](const Node &node) {
      const bool isInBodyItself = &node >= body.nodes.data() && &node <= &body.nodes.back();
      if (reducedBy(version_, node) == body.element() &&
          canRunAhead(node, isSure && isInBodyItself))
        ++known;
    });
    return known == countUses(body, body.element());
  }

  /// Whether `node` may do its work as the elements arrive, before the groups exist.
  bool canRunAhead(const Node &node, bool isSure) const {
    // A group is never empty, so none of these can fail.
    if (node.calls(op::first) || node.calls(op::last) || node.calls(op::length) ||
        node.as<Guard>() != nullptr)
      return true;
    const Effects effects = effectsOf(version_, node);
    if (effects.hasState() || effects.mayNotEnd || (effects.mayFail && !isSure))
      return false;
    std::set<ValueId> own;
    forEachBlock(node, [&](const Block &inner) {
      forEachDefinition(inner, [&](ValueId value) { own.insert(value); });
    });
    int laterUses = 0;
    forEachUse(node, [&](ValueId used) {
      laterUses += int{later_.contains(used) && !own.contains(used)};
    });
    return laterUses == 1; // The group itself.
  }

  const Version &version_;
  Block &block_;
  /// The values that do not exist yet when the grouping starts.
  std::set<ValueId> later_;
};

} // namespace

std::optional<ValueId> reducedBy(const Version &version, const Node &node) {
  // Appending to many Lists at once is slow, and pays only by sparing Records, or if they stay
  // short.
  const auto isFew = [&](ValueId count) {
    return version.constantNumber(count).value_or(INFINITY) <= largestTuple;
  };
  if (node.calls(op::first) || node.calls(op::last) || node.calls(op::length) ||
      node.calls(op::fieldOfEach) || node.calls(op::join) || node.calls(op::distinct) ||
      node.as<Guard>() != nullptr ||
      (node.calls(op::take) && roleOf(version, node) == Role::Slice && isFew(node.operands[1])))
    return node.operands[0];
  const auto *pipeline = node.as<Pipeline>();
  if (pipeline == nullptr || pipeline->source.kind != SourceKind::Elements)
    return std::nullopt;
  const Sink &sink = pipeline->sink;
  const bool sparesRecords = version[pipeline->source.subject()].type.element().is(Kind::Record) &&
                             !pipeline->lastPart().output.is(Kind::Record);
  const bool staysShort = std::ranges::any_of(pipeline->steps, [&](const Step &step) {
    return step.kind == StepKind::Take && isFew(step.count());
  });
  bool folds = sink.kind == SinkKind::Collect && (sparesRecords || staysShort);
  if (sink.kind == SinkKind::Reduce)
    folds = sink.reduction == rt::Reduction::Join || sink.reduction == rt::Reduction::Distinct;
  else if (sink.body)
    folds = !sink.body->diverges();
  return folds && std::ranges::all_of(pipeline->steps, canJoinUpdate)
             ? std::optional(pipeline->source.subject())
             : std::nullopt;
}

std::optional<GroupUses> findGroupUses(const Version &version, Block &block, size_t position,
                                       size_t step) {
  GroupFollower follower(version, block, position);
  Node &node = block.nodes[position];
  Step &grouping = std::get<Pipeline>(node.operation).steps[step];
  if (!follower.followSteps(node, grouping, step + 1, /*isSure=*/true))
    return std::nullopt;
  return std::move(follower.uses);
}

} // namespace ltn::passes
