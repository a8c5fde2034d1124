#include "runtime/value/value_index.h"

#include "runtime/platform/error.h"
#include "runtime/value/text.h"

namespace ltn::rt {
namespace {

/// A short Text that comes up again is worth a copy whose bytes lie with its header, and near the
/// other such copies.
void compact(Value &kept) {
  if (kept.isText() && kept.text().isView() && kept.text().length <= ShortBytes::size)
    release(std::exchange(kept, makeText(kept.text().view()).leak()));
}

} // namespace

ValueIndex::Entry ValueIndex::insertNewText(Value text) {
  const Entry entry = insert(text, hashOf(text));
  // While there are few, each is likely to come up again.
  if (!isLarge())
    compact(values_.begin()[entry.number]);
  return entry;
}

void ValueIndex::insertAll(Values values, Entries &entries) {
  if (!isLarge()) {
    std::ranges::transform(values, entries.begin(), [&](Value value) { return insert(value); });
    return;
  }
  std::array<uint64_t, mostAtOnce> hashes;
  std::ranges::transform(values, hashes.begin(), hashOf);
  prefetch(std::span(hashes).first(values.size()));
  for (size_t which = 0; which < values.size(); ++which) {
    entries[which] = insert(values[which], hashes[which]);
    if (!entries[which].isNew)
      compact(values_.begin()[entries[which].number]);
  }
}

/// Each load of a look-up needs the one before, so each is started for all hashes in turn.
void ValueIndex::prefetch(std::span<const uint64_t> hashes) const {
  for (const uint64_t hash : hashes)
    __builtin_prefetch(&slots_[hash >> shift_]);

  std::array<const Value *, mostAtOnce> found;
  size_t count = 0;
  for (const uint64_t hash : hashes) {
    if (const uint64_t slot = slots_[probe(hash, [](uint64_t) { return true; })]; slot != 0)
      __builtin_prefetch(found[count++] = &values()[numberIn(slot)]);
  }

  for (const Value *value : std::span(found).first(count)) {
    if (value->isObject())
      __builtin_prefetch(&value->object().data);
  }
  for (const Value *value : std::span(found).first(count)) {
    if (value->isObject())
      __builtin_prefetch(value->object().data);
  }
}

void ValueIndex::grow() {
  constexpr size_t fewestSlots = 32;
  if (slots_.size() > numberMask)
    fail("out of memory: a hash table can hold at most ", values_.size(), " distinct values");

  const Vector<uint64_t> old =
      std::exchange(slots_, Vector<uint64_t>(std::max(fewestSlots, 2 * slots_.size())));
  shift_ = std::countl_zero(slots_.size()) + 1;
  for (const uint64_t slot : old) {
    if (slot == 0)
      continue;
    size_t position = slot >> shift_;
    while (slots_[position] != 0)
      position = after(position);
    slots_[position] = slot;
  }
}

} // namespace ltn::rt
