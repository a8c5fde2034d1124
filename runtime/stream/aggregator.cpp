#include "runtime/stream/aggregator.h"

#include "runtime/value/text.h"

namespace ltn::rt {

namespace {

/// Copies lie close together, where views would be spread over all of an input.
Owned withoutViews(Value key) {
  if (key.isText() && key.text().isView() && key.text().length <= 4 * ShortBytes::size)
    return makeText(key.text().view());
  if (!key.isList() || key.list().depth > 1 || !key.list().kinds.overlaps(Kind::Text))
    return key;
  ListBuilder copy(key.list().length);
  for (const Value part : key.list())
    copy.add(withoutViews(part));
  return copy.finish();
}

} // namespace

Value *Aggregator::slotsByHashing(Value key) {
  std::optional<int64_t> number = keys_.find(key);
  if (!number) {
    number = keys_.insert(withoutViews(key)).number;
    slots_.addAll(seeds_.items());
  }
  smallKeys_.remember(key, *number * seeds_.size(), std::ssize(keys_.values()));
  return slots_.begin() + (*number * seeds_.size());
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
