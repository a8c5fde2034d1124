// The Array: the one sequence that a program changes in place.
#include "runtime/xenbln/functions.h"
#include "runtime/xenbln/machine.h"

namespace ltn::rt::xenbln {
namespace {

/// Nothing if no item is at that place.
std::optional<int64_t> positionOf(Value place) {
  const int64_t size = std::ssize(machine().array);
  const int64_t given = place.isSmall() ? place.small() : placeOf(place);
  const int64_t position = given < 0 ? given + size : given;
  return position >= 0 && position < size ? std::optional(position) : std::nullopt;
}

} // namespace

Owned push(Value value) {
  machine().array.emplace_back(value);
  return undefined;
}

Owned spread(Value value) {
  if (same(value, undefined))
    return push(value);
  for (const Owned items = asList(value); const Value item : items->list())
    push(item);
  return undefined;
}

Owned insert(Value value, Value place) {
  Deque<Owned> &array = machine().array;
  array.emplace(array.begin() +
                    positionOf(place).value_or(placeOf(place) < 0 ? 0 : std::ssize(array)),
                value);
  return undefined;
}

Owned get(Value place) {
  const std::optional<int64_t> position = positionOf(place);
  return position ? machine().array[*position] : Owned(undefined);
}

Owned put(Value place, Value value) {
  const std::optional<int64_t> position = positionOf(place);
  if (!position)
    return push(value);
  machine().array[*position] = value;
  return undefined;
}

Owned remove(Value place) {
  const std::optional<int64_t> position = positionOf(place);
  if (!position)
    return undefined;
  const auto item = machine().array.begin() + *position;
  Owned removed = std::move(*item);
  machine().array.erase(item);
  return removed;
}

Owned first() { return get(Value::ofSmall(0)); }
Owned last() { return get(Value::ofSmall(-1)); }
Owned peek() { return last(); }
Owned putFirst(Value value) { return put(Value::ofSmall(0), value); }
Owned putLast(Value value) { return put(Value::ofSmall(-1), value); }
Owned pop() { return remove(Value::ofSmall(-1)); }

} // namespace ltn::rt::xenbln
