#include "frontend/stack/path.h"

namespace ltn::stack {
namespace {

/// Every join looks at all known values, so without a limit a long program would take quadratic
/// time.
constexpr size_t mostKnown = 32;

} // namespace

ir::Builder Path::builder() {
  ir::Builder made(version_, *block_);
  made.setOrigin(origin);
  return made;
}

ValueId Path::call(const ir::Primitive &primitive, std::vector<ValueId> operands,
                   std::optional<Type> type) {
  const ValueId result = builder().call(primitive, std::move(operands));
  version_[result].type = type.value_or(typeOf(result));
  if (typeOf(result).isNumber())
    version_.setRange(result, primitive.range(version_, block_->nodes.back()));
  return result;
}

void Path::append(ir::Node node) {
  node.origin = origin;
  block_->nodes.push_back(std::move(node));
}

void Path::markUnreachable() {
  if (!block_->diverges())
    builder().fail("unreachable");
  block_ = &unreachable_;
}

size_t Path::knownDepth() const {
  return state_.main.known.size() + (state_.main.hasMore ? 0 : state_.lower.known.size());
}

ValueId &Path::known(size_t depth) {
  LTN_ASSERT(depth < knownDepth());
  const size_t above = state_.main.known.size();
  return depth < above ? state_.main.known.rbegin()[static_cast<ptrdiff_t>(depth)]
                       : state_.lower.known.rbegin()[static_cast<ptrdiff_t>(depth - above)];
}

ValueId Path::popAtRunTime() {
  ++stackUses;
  if (state_.main.hasMore)
    spillLower();
  const ValueId value = call(*stacks_.pop, {}, stacks_.element);
  if (isAllKnown())
    markUnreachable();
  return value;
}

void Path::makeKnown(size_t count) {
  while (knownDepth() < count) {
    const ValueId value = popAtRunTime();
    std::vector<ValueId> &values = (state_.lower.known.empty() ? state_.main : state_.lower).known;
    values.insert(values.begin(), value);
  }
}

void Path::push(ValueId value) {
  state_.main.known.push_back(value);
  spillDownTo(state_.main, mostKnown);
  spillDownTo(state_.lower, mostKnown);
}

ValueId Path::pop() {
  makeKnown(1);
  const ValueId top = known(0);
  (state_.main.known.empty() ? state_.lower : state_.main).known.pop_back();
  return top;
}

ValueId Path::peek() {
  // With one stack, a value that was popped to be looked at is as good as still there.
  if (knownDepth() > 0 || (state_.lower.known.empty() && !state_.lower.hasMore)) {
    makeKnown(1);
    return known(0);
  }
  ++stackUses;
  spillLower();
  return call(*stacks_.peek, {}, stacks_.element);
}

void Path::spillDownTo(Pile &pile, size_t kept) {
  if (pile.known.size() <= kept)
    return;
  const auto end = pile.known.end() - static_cast<ptrdiff_t>(kept);
  for (const ValueId value : std::span(pile.known.begin(), end))
    call(&pile == &state_.main ? *stacks_.push : *stacks_.pushLower, {value});
  pile.known.erase(pile.known.begin(), end);
  pile.hasMore = true;
  ++stackUses;
}

void Path::spillLower() { spillDownTo(state_.lower, 0); }

void Path::spill() {
  spillLower();
  spillDownTo(state_.main, 0);
}

void Path::surrenderStacks() {
  spill();
  ++stackUses;
  state_.main.hasMore = true;
  state_.lower.hasMore = stacks_.pushLower != nullptr;
}

} // namespace ltn::stack
