#include "codegen/passes/producers.h"

namespace ltn::passes {

using namespace ir;

void Uses::recount() {
  count = {};
  forEachRoot(version,
              [&](Block &root) { forEachUseInBlock(root, [&](ValueId used) { ++count[used]; }); });
  forEachNodeOfVersion(version, [&](const Node &node) {
    if (node.as<Input>() != nullptr)
      isInput[node.result()] = true;
    if (node.as<Guard>() != nullptr && !effectsOf(version, node).mayStop())
      --count[node.operands[0]];
  });
}

void Producers::noteNewNodes() {
  for (size_t position = entries_.size(); position < nodes_.size(); ++position) {
    const Node &node = nodes_[position];
    entries_.push_back({.effects = effectsOf(version_, node)});
    if (node.as<Guard>() != nullptr)
      guards_.emplace(node.subject(), position);
    else if (node.results.size() == 1)
      definitions_[node.result()] = position;
  }
}

std::optional<size_t> Producers::find(ValueId list) {
  noteNewNodes();
  const auto definition = definitions_.find(list);
  if (definition == definitions_.end())
    return std::nullopt;
  const size_t position = definition->second;
  const Role role = roleOf(version_, nodes_[position]);
  // If a slice is still a call, its operand exists.
  if (!nodes_[position].endsIn(SinkKind::Collect) &&
      (role == Role::None || role == Role::Consumer || role == Role::Slice))
    return std::nullopt;

  const Effects effects = entries_[position].effects;
  const auto isInTheWay = [&](const Entry &later) { return effects.conflictsWith(later.effects); };
  if (uses_.count[list] > 1)
    uses_.reasonToBuild[list] = "it is used more than once, or as a whole";
  else if (std::ranges::any_of(std::span(entries_).subspan(position + 1), isInTheWay))
    uses_.reasonToBuild[list] = "storage or output is used between it and the next stage";
  else
    return position;
  return std::nullopt;
}

Pipeline Producers::take(size_t position) {
  entries_[position].isTaken = true;
  Node node = std::move(nodes_[position]);
  version_.remark(node.origin, "fused: no List is built for its result");
  if (auto *pipeline = node.as<Pipeline>())
    return std::move(*pipeline);

  return builder_.inside(builder_.block(), [&] {
    builder_.setOrigin(node.origin);
    const Fusion &fusion = node.primitive().fusion;
    const ValueId list = node.operands[0];
    if (fusion.role == Role::Multiplier && (fusion.alwaysChecksLength || !find(list))) {
      checkMultipliedLength(list, fusion.factor(builder_, node));
      ++uses_.count[list];
    }
    Pipeline pipeline;
    if (fusion.role != Role::Producer)
      pipeline = builder_.from(SourceKind::Elements, {list});
    fusion.expand(builder_, node, pipeline);
    return pipeline;
  });
}

void Producers::checkMultipliedLength(ValueId list, ValueId factor) {
  const ValueId each = builder_.call(op::greater, {factor, builder_.count(0)});
  builder_.call(op::checkedLength,
                {builder_.call(op::multiply, {builder_.call(op::length, {list}), each})});
}

void Producers::loosenGuards(ValueId list, const Pipeline *producer) {
  const bool hasLength = producer != nullptr && (producer->source.kind == SourceKind::Elements ||
                                                 producer->source.isCounted());
  for (auto [guard, end] = guards_.equal_range(list); guard != end; ++guard) {
    Node &node = nodes_[guard->second];
    node.operands[0] = hasLength ? producer->source.subject() : builder_.count(1);
    std::get<Guard>(node.operation).skipped = 0;
    // Nothing may take that source away from under the guard.
    ++uses_.count[node.operands[0]];
  }
}

void Producers::finish() && {
  entries_.resize(nodes_.size());
  std::erase_if(nodes_, [&](const Node &node) { return entries_[&node - nodes_.data()].isTaken; });
}

} // namespace ltn::passes
