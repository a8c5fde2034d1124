#include "runtime/stream/aggregator.h"

#include "runtime/value/text.h"

namespace ltn::rt {

Value *Aggregator::addGroup(Value key) {
  // Copies lie close together, where views would be spread over all of an input.
  keys_.insert(key.isText() && key.text().isView() ? makeText(key.text().view()) : Owned(key));
  slots_.addAll(seeds_.items());
  return slots_.end() - seeds_.size();
}

Owned Aggregator::takeGroup() {
  keys_ = {};
  if (taken_ == slots_.size())
    return {};
  ListBuilder group(seeds_.size());
  while (group.size() < seeds_.size())
    group.add(Owned::adopt(std::exchange(slots_.begin()[taken_++], Value())));
  return group.finish();
}

} // namespace ltn::rt
