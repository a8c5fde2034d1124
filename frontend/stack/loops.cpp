// Loops. What is known at the head of one must hold for every turn, but depends on what a turn
// does. So the body is translated for a guess, starting from what holds on entry, and the guess is
// widened until the end of the body agrees with it.
#include "frontend/ir/effects.h"
#include "frontend/ir/walk.h"
#include "frontend/stack/path.h"

namespace ltn::stack {

namespace {

bool invokes(const ir::Block &block) {
  bool found = false;
  ir::forEachNode(block, [&](const ir::Node &node) { found |= node.as<ir::Invoke>() != nullptr; });
  return found;
}

} // namespace

/// A guess.
struct Path::Head {
  /// For each slot: its type if it changes from turn to turn.
  using Changes = std::vector<std::optional<Type>>;

  struct Stack {
    /// From the top down.
    Changes slots;
    bool hasMore;

    /// Fits the guess to the depth at which a turn ended. Returns whether it was right already.
    bool reconcile(const Pile &end, bool givesUp) {
      const bool held = end.known.size() == slots.size() && (hasMore || !end.hasMore);
      const bool shrinks = end.known.size() < slots.size();
      hasMore = hasMore || end.hasMore || shrinks;
      slots.resize(givesUp && shrinks ? 0 : end.known.size());
      return held;
    }
  };

  Stack main;
  Stack lower;
  Changes variables;

  void assumeNothing(const RunTimeStacks &stacks, std::span<const Declaration> declarations) {
    main = {.slots = {}, .hasMore = stacks.push != nullptr};
    lower = {.slots = {}, .hasMore = stacks.pushLower != nullptr};
    for (size_t index = 0; index < declarations.size(); ++index) {
      if (!declarations[index].isFixed)
        variables[index] = declarations[index].widest;
    }
  }
};

Turn Path::settle(const Code &body) {
  /// Types that still grow after so many tries are nesting ever deeper.
  constexpr int patience = 4;
  const auto unchanged = [](const Pile &pile) {
    return Head::Stack{Head::Changes(pile.known.size()), pile.hasMore};
  };
  Head guess{unchanged(state_.main), unchanged(state_.lower),
             Head::Changes(state_.variables.size())};

  for (int tries = 1;; ++tries) {
    if (mustBeBrief())
      guess.assumeNothing(stacks_, declarations_);
    // A guess never gains depth, so what it has given up can be spilled for good.
    spillDownTo(state_.lower, guess.lower.slots.size());
    spillDownTo(state_.main, guess.main.slots.size());

    const auto forEachSlot = [&](State &state, const auto &visit) {
      for (const auto &[pile, stack] :
           {std::pair(&state.lower, &guess.lower), std::pair(&state.main, &guess.main)}) {
        for (size_t depth = stack->slots.size(); depth-- > 0;)
          visit(pile->known[pile->known.size() - 1 - depth], stack->slots[depth],
                Declaration{stacks_.element, {}});
      }
      for (size_t index = 0; index < guess.variables.size(); ++index)
        visit(state.variables[index], guess.variables[index], declarations_[index]);
    };
    Turn turn{.head = state_};
    turn.head.main.hasMore = guess.main.hasMore;
    turn.head.lower.hasMore = guess.lower.hasMore;
    forEachSlot(turn.head, [&](ValueId &value, std::optional<Type> change, Declaration declared) {
      if (!change)
        return;
      turn.seeds.push_back(value);
      value = turn.body.parameters.emplace_back(version_.addValue(*change | typeOf(value)));
      version_.setRange(value, declared.range);
    });

    std::optional<State> end = tryOut(turn.body, [&] {
      state_ = turn.head;
      body();
      if (isReachable()) {
        spillDownTo(state_.lower, guess.lower.slots.size());
        spillDownTo(state_.main, guess.main.slots.size());
      }
    });
    if (!end)
      return turn;

    bool holds = guess.main.reconcile(end->main, tries > patience);
    holds = guess.lower.reconcile(end->lower, tries > patience) && holds;
    std::vector<ValueId> starts;
    forEachSlot(turn.head,
                [&](ValueId value, std::optional<Type>, Declaration) { starts.push_back(value); });
    auto start = starts.begin();
    forEachSlot(*end, [&](ValueId value, std::optional<Type> &change, Declaration declared) {
      const ValueId first = *start++;
      if (change)
        turn.body.yields.push_back(value);
      if (change ? typeOf(value).within(typeOf(first)) : value == first)
        return;
      holds = false;
      change = typeOf(first) | typeOf(value) | (tries > patience ? declared.widest : Type());
    });
    if (holds)
      return turn;
  }
}

void Path::closeLoop(Turn turn, Label end, size_t firstInnerValue) {
  join(jumpsTo(end, turn.body), firstInnerValue, [&] {
    // One that never comes round is only a way out.
    if (turn.body.diverges() && turn.seeds.empty())
      return ir::Node{ir::Scope{std::move(turn.body)}};
    return ir::Node{.operation = ir::Loop{std::move(turn.body)}, .operands = std::move(turn.seeds)};
  });
}

void Path::loop(const std::function<void(Label)> &body) {
  if (!isReachable())
    return;
  const size_t firstInnerValue = version_.values.size();
  const Label end = openLabel();
  closeLoop(settle([&] { body(end); }), end, firstInnerValue);
}

void Path::forEach(const Source &source, const Visit &body) {
  if (!isReachable())
    return;
  const size_t firstInnerValue = version_.values.size();
  const int64_t most = version_[source.length].range.value_or(ir::Range()).high;
  const Label end = openLabel();
  const ValueId index = version_.addValue(ir::Kind::Integer, "i");
  const ValueId element = version_.addValue(source.element, "v");
  version_.setRange(index, ir::Range{0, std::max<int64_t>(most, 0)});
  Turn turn = settle([&] { body(source.list ? element : index, index, end); });

  if (most <= rt::maxLength && !invokes(turn.body) && !turn.body.diverges() &&
      !jumpsOut(turn.body)) {
    ir::Node fold{builder().from(source.list ? ir::SourceKind::Elements : ir::SourceKind::Range,
                                 {source.list.value_or(source.length)})};
    ir::Substitution outside;
    for (const ValueId parameter : turn.body.parameters) {
      fold.results.push_back(version_.addValue(typeOf(parameter)));
      outside.replace(parameter, fold.results.back());
    }
    state_ = turn.head;
    for (std::vector<ValueId> *values :
         {&state_.main.known, &state_.lower.known, &state_.variables})
      std::ranges::for_each(*values, [&](ValueId &value) { outside.apply(value); });
    turn.body.parameters.insert(turn.body.parameters.begin(), {element, index});
    auto &pipeline = std::get<ir::Pipeline>(fold.operation);
    pipeline.source.output = source.element;
    pipeline.sink = {
        {.origin = origin, .operands = std::move(turn.seeds), .body = std::move(turn.body)},
        ir::SinkKind::Fold};
    append(std::move(fold));
    return;
  }

  std::vector<ir::Node> rest = std::exchange(turn.body.nodes, {});
  tryOut(turn.body, [&] {
    state_ = turn.head;
    branch(call(ir::op::isAtLeast, {index, source.length}), [&] { jump(end); });
    if (source.list)
      append({.operation = ir::Call{&ir::op::item},
              .operands = {*source.list, index},
              .results = {element}});
    std::ranges::move(rest, std::back_inserter(turn.body.nodes));
    if (!turn.body.diverges())
      turn.body.yields.push_back(call(ir::op::add, {index, version_.addCount(1)}));
  });
  turn.body.parameters.push_back(index);
  turn.seeds.push_back(version_.addCount(0));
  closeLoop(std::move(turn), end, firstInnerValue);
}

std::optional<ValueId> Path::asStep(const Source &source, bool filters, const Compute &body) {
  if (mustBeBrief() || !isReachable())
    return std::nullopt;
  const int64_t most = version_[source.length].range.value_or(ir::Range()).high;
  const ir::Range indices{0, std::clamp<int64_t>(most, 0, rt::maxLength)};
  ir::Block step;
  step.parameters = {version_.addValue(source.element, "v"),
                     version_.addValue(ir::Kind::Integer, "i")};
  version_.setRange(step.index(), indices);
  version_.setRange(step.element(), source.list ? std::nullopt : std::optional(indices));

  const std::optional<State> end =
      tryOut(step, [&] { step.yields = {body(step.element(), step.index())}; });
  // A loop that is too long for a pipeline can still end by halting, or be watched as it prints.
  if (end != state_ || invokes(step) || jumpsOut(step) ||
      (most > rt::maxLength && ir::effectsOf(version_, step).hasState()))
    return std::nullopt;

  const ValueId subject = source.list.value_or(
      most > rt::maxLength ? call(ir::op::checkedLength, {source.length}) : source.length);
  ir::Builder made = builder();
  ir::Pipeline pipeline =
      made.from(source.list ? ir::SourceKind::Elements : ir::SourceKind::Range, {subject});
  pipeline.source.output = source.element;
  made.addStep(pipeline, filters ? ir::StepKind::Filter : ir::StepKind::Map, std::move(step));
  return made.collect(std::move(pipeline));
}

} // namespace ltn::stack
