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
    return std::ssize(bytes) <= ShortBytes::size ? makeShortText(bytes) : makeText(bytes);
  }
  ListBuilder copy(key.list().length);
  for (const Value part : key.list())
    copy.add(withoutViews(part));
  return copy.finish();
}

} // namespace

inline void Aggregator::admit(Value key, ValueIndex::Entry entry) {
  if (entry.isNew) {
    slots_.addAll(seeds_.items());
    keys_.replace(entry.number, withoutViews(key));
  }
  smallKeys_.remember(key, entry.number, std::ssize(keys()));
}

Value *Aggregator::slotsByHashing(Value key) {
  const ValueIndex::Entry entry = keys_.insert(key);
  admit(key, entry);
  return slotsOf(entry.number);
}

void Aggregator::insertAll(Values keys, ValueIndex::Entries &entries) {
  keys_.insertAll(keys, entries);
  for (size_t which = 0; which < keys.size(); ++which) {
    if (entries[which].isNew || which == 0)
      admit(keys[which], entries[which]);
    __builtin_prefetch(slotsOf(entries[which].number));
  }
}

} // namespace ltn::rt
