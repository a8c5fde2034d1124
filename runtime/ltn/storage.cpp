#include "runtime/ltn/storage.h"

#include "runtime/core/functions.h"

namespace ltn::rt {
namespace {

/// What is read where nothing was stored.
constexpr Value blank = 0.0;

} // namespace

Storage &storage() {
  static Storage instance;
  return instance;
}

void clearStorage() {
  storage().stack.clear();
  storage().map.clear();
}

Owned fn::push(Value value) {
  storage().stack.add(value);
  return value;
}

Owned fn::peek() noexcept {
  return storage().stack.empty() ? blank : storage().stack.items().back();
}

Owned fn::pop() noexcept {
  return storage().stack.empty() ? Owned(blank) : storage().stack.takeLast();
}

Owned fn::store(Value value, Value key) {
  return std::exchange(storage().map.try_emplace(key, blank).first->second, value);
}

Owned fn::load(Value key) noexcept {
  const auto entry = storage().map.find(key);
  return entry != storage().map.end() ? entry->second : Owned(blank);
}

} // namespace ltn::rt
