#include "runtime/stream/aggregator.h"

#include "runtime/value/text.h"

namespace ltn::rt {

namespace {

bool holdsViews(Value key) {
  if (!key.isText() && !key.isList())
    return false;
  return key.object().isView() || (key.isList() && key.list().kinds.overlaps(sequenceKinds) &&
                                   std::ranges::any_of(key.list(), holdsViews));
}

/// A view may only have been lent. And copies lie close together, where views would be spread over
/// all of an input.
Owned withoutViews(Value key) {
  if (!holdsViews(key))
    return key;
  if (key.isText()) {
    const std::string_view bytes = key.text().view();
    if (std::ssize(bytes) <= ShortBytes::size)
      return makeShortText(bytes);
    return std::ssize(bytes) <= 4 * ShortBytes::size ? makeText(bytes) : slice(key.text(), bytes);
  }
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
