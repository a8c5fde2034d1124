// The parts of the ABI that run once for each element. This file must not define any variable, as
// its bitcode is copied into programs that also link the runtime.
#include "runtime/abi.h"
#include "runtime/value/seen_values.h"

namespace ltn::rt {

void abi::enter(const Site *site, int64_t index) noexcept {
  whereabouts = {.site = site, .index = index};
}

void abi::retain(Value value) noexcept { rt::retain(value); }
void abi::release(Value value) noexcept { rt::release(value); }

void abi::commit(ListBuilder *builder, int64_t count) noexcept { builder->commit(count); }

bool abi::isFirstSighting(SeenValues *seen, Value value) { return seen->insert(value); }

int64_t abi::characterWidth(const char *bytes) noexcept {
  return static_cast<int64_t>(utf8::widthOf(*bytes));
}

} // namespace ltn::rt
