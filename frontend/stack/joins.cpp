// Branches and jumps. What the paths into a join must spill and give is known only when all have
// been translated, so that code is added to each of them afterward.
#include "frontend/ir/library/ranges.h"
#include "frontend/ir/walk.h"
#include "frontend/stack/path.h"

#include <ranges>

namespace ltn::stack {

std::optional<State> Path::tryOut(ir::Block &block, const Code &body) {
  State before = state_;
  const ir::Origin place = origin;
  ir::Block *const outer = std::exchange(block_, &block);
  body();
  const bool endIsReached = isReachable();
  block_ = outer;
  origin = place;
  std::swap(before, state_);
  return endIsReached ? std::optional(std::move(before)) : std::nullopt;
}

void Path::join(std::vector<Edge> edges, size_t firstInnerValue,
                const std::function<ir::Node()> &makeNode) {
  if (edges.empty()) {
    append(makeNode());
    markUnreachable();
    return;
  }
  const auto shallowest = [&](Pile State::*pile) {
    return std::ranges::min(edges | std::views::transform([&](const Edge &edge) {
                              return (edge.state.*pile).known.size();
                            }));
  };
  const size_t mainDepth = shallowest(&State::main);
  const size_t lowerDepth = shallowest(&State::lower);
  // Adding to a block moves the blocks inside it. So the spills are kept apart, and added last, in
  // the order of the edges, which has inner blocks first.
  std::vector<ir::Block> spills(edges.size());
  for (size_t which = 0; Edge & edge : edges) {
    if (edge.exitDepth)
      edge.block->nodes.pop_back();
    edge.state = *tryOut(spills[which++], [&] {
      state_ = edge.state;
      spillDownTo(state_.lower, lowerDepth);
      spillDownTo(state_.main, mainDepth);
    });
  }

  state_ = edges[0].state;
  std::vector<ValueId> results;
  std::vector<std::vector<ValueId>> given(edges.size());
  const auto merge = [&](const auto &valuesOf) {
    for (size_t slot = 0; slot < valuesOf(state_).size(); ++slot) {
      ValueId &merged = valuesOf(state_)[slot];
      const bool isVisible =
          static_cast<size_t>(merged) < firstInnerValue || version_[merged].constant;
      if (isVisible && std::ranges::all_of(
                           edges, [&](Edge &edge) { return valuesOf(edge.state)[slot] == merged; }))
        continue;
      Type type;
      ir::MaybeRange range = version_[merged].range;
      for (size_t which = 0; which < edges.size(); ++which) {
        const ValueId value = given[which].emplace_back(valuesOf(edges[which].state)[slot]);
        type = type | typeOf(value);
        range = ir::hull(range, version_[value].range);
      }
      merged = results.emplace_back(version_.addValue(type));
      version_.setRange(merged, range);
    }
  };
  merge([](State &state) -> auto & { return state.lower.known; });
  merge([](State &state) -> auto & { return state.main.known; });
  merge([](State &state) -> auto & { return state.variables; });

  for (size_t which = 0; const Edge &edge : edges) {
    state_.main.hasMore |= edge.state.main.hasMore;
    state_.lower.hasMore |= edge.state.lower.hasMore;
    std::ranges::move(spills[which].nodes, std::back_inserter(edge.block->nodes));
    if (edge.exitDepth)
      edge.block->nodes.push_back({ir::Exit{*edge.exitDepth}, origin, std::move(given[which++])});
    else
      edge.block->yields = std::move(given[which++]);
  }
  ir::Node node = makeNode();
  node.results = std::move(results);
  append(std::move(node));
}

void Path::joinArms(ir::Node node, const std::array<Code, 2> &arms) {
  const size_t firstInnerValue =
      version_.values.size() - (node.as<ir::Switch>() != nullptr ? 2 : 0);
  std::vector<Edge> edges;
  const Code *arm = arms.data();
  ir::forEachBlock(node, [&](ir::Block &block) {
    if (std::optional<State> end = tryOut(block, *arm++))
      edges.push_back({&block, std::move(*end)});
  });
  join(std::move(edges), firstInnerValue, [&] { return std::move(node); });
}

void Path::branch(ValueId condition, const Code &ifTrue, const Code &ifFalse) {
  if (const std::optional<rt::Owned> &constant = version_[condition].constant)
    ((*constant)->isTrue() ? ifTrue : ifFalse)();
  else if (isReachable())
    joinArms({.operation = ir::If{std::vector<ir::Block>(2)}, .operands = {condition}},
             {ifTrue, ifFalse});
}

void Path::switchOn(ValueId value, ir::KindSet kinds, const Case &ifSo, const Case &otherwise) {
  const Type type = typeOf(value);
  if (!type.mayBe(kinds) || type.kinds().within(kinds)) {
    (type.mayBe(kinds) ? ifSo : otherwise)(value);
  } else if (isReachable()) {
    ir::Switch test{.kinds = kinds, .arms = std::vector<ir::Block>(2)};
    const ValueId matching =
        test.arms[0].parameters.emplace_back(version_.addValue(type.narrowedTo(kinds)));
    const ValueId other =
        test.arms[1].parameters.emplace_back(version_.addValue(type.without(kinds)));
    joinArms({.operation = std::move(test), .operands = {value}},
             {[&] { ifSo(matching); }, [&] { otherwise(other); }});
  }
}

void Path::searchAmong(ValueId wanted, std::span<const size_t> numbers,
                       const std::function<void(size_t)> &found) {
  const size_t half = numbers.size() / 2;
  if (numbers.size() == 1)
    found(numbers[0]);
  else if (!numbers.empty())
    branch(
        call(ir::op::isLess, {wanted, version_.addCount(static_cast<int64_t>(numbers[half]))}),
        [&] { searchAmong(wanted, numbers.first(half), found); },
        [&] { searchAmong(wanted, numbers.subspan(half), found); });
}

Label Path::openLabel() {
  labels_.push_back(state_.variables.size());
  return static_cast<Label>(labels_.size() - 1);
}

void Path::jump(Label label) {
  jumps_.emplace_back(label, state_).second.variables.resize(labels_[static_cast<size_t>(label)]);
  append({ir::Exit{firstJump + jumps_.size() - 1}});
  block_ = &unreachable_;
}

/// It looks for them in the code, as those of a body that was translated again are gone.
std::vector<Path::Edge> Path::jumpsTo(Label label, ir::Block &block) {
  std::vector<Edge> edges;
  const std::function<void(ir::Block &, size_t)> search = [&](ir::Block &inner, size_t depth) {
    for (ir::Node &node : inner.nodes) {
      ir::forEachBlock(node,
                       [&](ir::Block &next) { search(next, depth + (node.isLabelled() ? 1 : 0)); });
      const auto *exit = node.as<ir::Exit>();
      if (exit != nullptr && exit->depth >= firstJump &&
          jumps_[exit->depth - firstJump].first == label)
        edges.push_back({&inner, jumps_[exit->depth - firstJump].second, depth});
    }
  };
  search(block, 0);
  return edges;
}

bool Path::jumpsOut(const ir::Block &block) {
  bool found = false;
  ir::forEachNode(block, [&](const ir::Node &node) {
    found = found || (node.as<ir::Exit>() != nullptr && node.as<ir::Exit>()->depth >= firstJump);
  });
  return found;
}

void Path::scope(const std::function<void(Label)> &body) {
  if (!isReachable())
    return;
  const size_t firstInnerValue = version_.values.size();
  const Label end = openLabel();
  ir::Block block;
  std::optional<State> last = tryOut(block, [&] { body(end); });
  std::vector<Edge> edges = jumpsTo(end, block);
  if (!edges.empty() && edges.back().block == &block) { // A jump to where it would get anyway.
    last = std::move(edges.back().state);
    edges.pop_back();
    block.nodes.pop_back();
  }

  if (edges.empty()) {
    std::ranges::move(block.nodes, std::back_inserter(block_->nodes));
    last ? void(state_ = std::move(*last)) : markUnreachable();
    return;
  }
  if (last)
    edges.push_back({&block, std::move(*last)});
  join(std::move(edges), firstInnerValue, [&] { return ir::Node{ir::Scope{std::move(block)}}; });
}

} // namespace ltn::stack
