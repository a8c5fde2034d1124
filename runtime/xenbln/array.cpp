// The Array: the one sequence that a program changes in place.
#include "runtime/xenbln/functions.h"
#include "runtime/xenbln/machine.h"

namespace ltn::rt::xenbln {
namespace {

/// The Array's end, if no item is at that place.
Deque<Owned>::iterator itemAt(Value place) {
  Deque<Owned> &array = machine().array;
  int64_t position = placeOf(place);
  position += position < 0 ? std::ssize(array) : 0;
  return position >= 0 && position < std::ssize(array) ? array.begin() + position : array.end();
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
  const auto item = itemAt(place);
  array.emplace(item == array.end() && placeOf(place) < 0 ? array.begin() : item, value);
  return undefined;
}

Owned get(Value place) {
  const auto item = itemAt(place);
  return item != machine().array.end() ? *item : Owned(undefined);
}

Owned put(Value place, Value value) {
  const auto item = itemAt(place);
  if (item == machine().array.end())
    return push(value);
  *item = value;
  return undefined;
}

Owned remove(Value place) {
  const auto item = itemAt(place);
  if (item == machine().array.end())
    return undefined;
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
