#include "runtime/value/value_index.h"

#include "runtime/platform/error.h"

namespace ltn::rt {

/// The room that an index starts with.
constexpr int64_t fewestValues = 8;

ValueIndex::Entry ValueIndex::insertNewText(Value text, uint64_t hash) {
  shortTexts_.reserve(fewestValues);
  shortTexts_.resize(values_.size());
  shortTexts_.emplace_back(text.text());
  return insert(text, hash);
}

void ValueIndex::insertAll(Values values, Entries &entries) {
  if (!isLarge()) {
    std::ranges::transform(values, entries.begin(), [&](Value value) { return insert(value); });
    return;
  }
  std::array<uint64_t, mostAtOnce> hashes;
  for (size_t which = 0; which < values.size(); ++which) {
    const Value value = values[which];
    hashes[which] = ShortText::suits(value) ? ShortText(value.text()).hash() : hashOf(value);
    __builtin_prefetch(&slots_[hashes[which] >> shift_]);
  }
  // Short Texts need only one more load, and so many of them fit in the outer caches.
  constexpr int64_t mostCached = int64_t{1} << 17;
  if (values_.size() > mostCached || std::ssize(shortTexts_) < values_.size() / 2)
    prefetch(values, hashes);
  for (size_t which = 0; which < values.size(); ++which) {
    const Value value = values[which];
    entries[which] = ShortText::suits(value) ? insert(value, ShortText(value.text()), hashes[which])
                                             : insert(value, hashes[which]);
  }
}

/// Each load of a look-up needs the one before, so each is started for all values in turn.
void ValueIndex::prefetch(Values values, std::span<const uint64_t> hashes) const {
  std::array<const Value *, mostAtOnce> found;
  size_t count = 0;
  for (size_t which = 0; which < values.size(); ++which) {
    const int64_t number = numberIn(slots_[probe(hashes[which], [](uint64_t) { return true; })]);
    if (number >= 0 && number < std::ssize(shortTexts_) && ShortText::suits(values[which]))
      __builtin_prefetch(&shortTexts_[number]);
    else if (number >= 0)
      __builtin_prefetch(found[count++] = &values_.items()[number]);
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
  constexpr size_t fewestSlots = 4 * fewestValues;
  if (slots_.empty())
    values_.reserve(fewestValues);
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
