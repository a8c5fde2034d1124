#include "runtime/ltn/storage.h"

#include "runtime/ltn/functions.h"
#include "runtime/ltn/invocation.h"

namespace ltn::rt {
namespace {

/// What is read where nothing was stored.
Value blank() { return Value::ofCount(0, listen::Invocation::current().numbers); }

listen::Storage &storage() { return listen::Invocation::current().storage; }

} // namespace

Owned listen::push(Value value) {
  storage().stack.add(value);
  return value;
}

Owned listen::peek() noexcept {
  return storage().stack.empty() ? blank() : storage().stack.items().back();
}

Owned listen::pop() noexcept {
  return storage().stack.empty() ? Owned(blank()) : storage().stack.takeLast();
}

Owned listen::store(Value value, Value key) {
  Storage &map = storage();
  std::optional<int64_t> number = map.smallKeys.find(key);
  if (!number) {
    number = map.keys.insert(key).number;
    map.stored.resize(map.keys.values().size(), blank());
    map.smallKeys.remember(key, *number, std::ssize(map.stored));
  }
  return std::exchange(map.stored[*number], value);
}

Owned listen::load(Value key) noexcept {
  const std::optional<int64_t> number = storage().numberOf(key);
  return number ? storage().stored[*number] : Owned(blank());
}

} // namespace ltn::rt
