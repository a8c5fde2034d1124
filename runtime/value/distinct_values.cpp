#include "runtime/value/distinct_values.h"

namespace ltn::rt {
namespace {

constexpr int64_t many = IntegerBitmap::many;

/// Calls `visit` on some values at a time, which is how far ahead their slots are fetched.
template <typename Visit> void forEachPiece(Values values, Visit visit) {
  constexpr size_t piece = 32;
  for (size_t start = 0; start < values.size(); start += piece)
    visit(values.subspan(start, std::min(piece, values.size() - start)));
}

} // namespace

[[gnu::always_inline]] inline bool DistinctValues::mark(Value scalar) {
  if (const std::optional<bool> isNew = bitmap_.mark(scalar))
    return *isNew;
  const bool isNew = scalars_.insert(keyOf(scalar)) != nullptr;
  scalarCount_ += static_cast<int64_t>(isNew);
  return isNew;
}

[[gnu::noinline]] bool DistinctValues::markObject(Value object) {
  const Value key = keyOf(object);
  return key.isObject() ? objects_.insert(key).isNew : mark(key);
}

void DistinctValues::makeRoomFor(int64_t count) {
  // Even a few values are quicker to mark than to hash, if they come often enough.
  const bool hasProvedLong = offered_ < 8 * many && offered_ + count >= 8 * many;
  offered_ += count;
  if (scalarCount_ + count <= scalars_.room() && (bitmap_.isOpen() || !hasProvedLong))
    return;
  if (!bitmap_.isOpen() && (scalarCount_ >= many || hasProvedLong))
    bitmap_.open();
  scalars_.reset(std::exchange(scalarCount_, 0) + count);
  forEachPiece(list_.items(), [&](Values some) {
    for (const Value value : some)
      scalars_.prefetch(value.isSmall() ? keyOf(value) : value);
    for (const Value value : some) {
      if (const Value key = keyOf(value); !key.isObject())
        mark(key);
    }
  });
}

void DistinctValues::addTexts(Values some) {
  if (std::ranges::all_of(some, [&](Value text) {
        return text.text().length == 1 && letters_[text.text().view()[0]];
      }))
    return;
  ValueIndex::Entries entries;
  objects_.insertAll(some, entries);
  for (size_t which = 0; which < some.size(); ++which) {
    if (!entries[which].isNew)
      continue;
    list_.add(some[which]);
    if (const std::string_view text = some[which].text().view(); text.size() == 1)
      letters_[text[0]] = true;
  }
}

void DistinctValues::addAll(Values values) {
  // A short List may be all there is, and then its table should not have to grow.
  if (list_.empty() && !values.empty() && !values[0].isObject())
    makeRoomFor(std::min<int64_t>(3 * std::ssize(values), many / 4));
  forEachPiece(values, [&](Values some) {
    if (std::ranges::all_of(some, &Value::isText)) {
      addTexts(some);
      return;
    }
    makeRoomFor(std::ssize(some));
    for (const Value value : scalarCount_ >= many ? some : Values())
      scalars_.prefetch(value.isSmall() ? keyOf(value) : value);

    Value *const start = list_.reserve(std::ssize(some));
    Value *next = start;
    for (const Value value : some) {
      // Storing first and counting after avoids a branch that random data would mispredict.
      *next = value;
      if (!value.isObject())
        next += static_cast<int>(mark(value));
      else if (markObject(value))
        retain(*next++);
    }
    list_.commit(next - start);
  });
}

} // namespace ltn::rt
