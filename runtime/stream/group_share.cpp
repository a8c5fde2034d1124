#include "runtime/stream/group_share.h"

namespace ltn::rt {
namespace {

/// A table with more has left the caches, and would only repeat the whole in more memory.
constexpr int64_t mostGroups = int64_t{1} << 16;

/// What `into` held before goes to `from`, if it is replaced.
void merge(SlotMerge how, Value &into, Value &from) {
  if (how == SlotMerge::Sum)
    into = into.isSmall() ? Value::ofSmall(into.small() + from.small())
                          : Value(into.number() + from.number());
  else if (how != SlotMerge::First && !from.isNone() &&
           (into.isNone() ||
            (how == SlotMerge::Maximum ? comesBefore(into, from) : comesBefore(from, into))))
    std::swap(into, from);
}

} // namespace

std::unique_ptr<GroupShare> Aggregator::share() { return std::make_unique<GroupShare>(*this); }

void GroupShare::announce(int64_t count, int64_t elements) {
  const bool keepsFirst = !whole_.merges.empty() && whole_.merges[0] == SlotMerge::First;
  whole_.numberAll(own_.keys().first(count).subspan(numbers_.size()), [&](int64_t number) {
    if (keepsFirst && whole_.slotsOf(number)->isNone())
      *whole_.slotsOf(number) = Owned(*own_.slotsOf(std::ssize(numbers_))).leak();
    numbers_.push_back(number);
  });
  elements_ += elements;
  if (count > mostGroups && count == groupCount()) {
    isFutile_ = std::exchange(elements_, 0) < 2 * count;
    settle();
  }
}

void GroupShare::settle() {
  for (int64_t own = 0; const int64_t number : numbers_) {
    Value *from = own_.slotsOf(own++);
    for (Value *into = whole_.slotsOf(number); const SlotMerge how : whole_.merges)
      merge(how, *into++, *from++);
  }
  numbers_.clear();
  own_ = Aggregator(whole_.seeds());
}

} // namespace ltn::rt
