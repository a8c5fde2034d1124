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
  return std::exchange(storage().map.try_emplace(key, blank()).first->second, value);
}

Owned listen::load(Value key) noexcept {
  const auto entry = storage().map.find(key);
  return entry != storage().map.end() ? entry->second : Owned(blank());
}

} // namespace ltn::rt
