// The parts of the ABI that run once for each element. This file must not define any variable, as
// its bitcode is copied into programs that also link the runtime. Nor may it allocate, as that
// runtime may be one that was built for a sanitizer.
#include "runtime/core/abi.h"
#include "runtime/platform/stack.h"
#include "runtime/stream/aggregator.h"
#include "runtime/stream/outlet.h"
#include "runtime/stream/seen_keys.h"
#include "runtime/value/orbit.h"
#include "runtime/value/seen_values.h"
#include "runtime/value/show.h"

namespace ltn::rt {

void abi::enter(const Site *site, int64_t index) noexcept {
  whereabouts = {.site = site, .index = index};
}

bool abi::stackIsFull() noexcept { return rt::stackIsFull(); }
void abi::failOnDeepRecursion() { rt::failOnDeepRecursion(); }

void abi::retain(Value value) noexcept { rt::retain(value); }
void abi::release(Value value) noexcept { rt::release(value); }

void abi::add(ListBuilder *builder, Owned value) {
  if (builder->size() == builder->capacity()) [[unlikely]] {
    addAndGrow(builder, std::move(value));
    return;
  }
  *builder->end() = value.leak();
  builder->commit(1);
}

void abi::commit(ListBuilder *builder, int64_t count) noexcept { builder->commit(count); }

const Value *abi::itemsOfBuilder(const ListBuilder *builder) noexcept { return builder->begin(); }
int64_t abi::sizeOfBuilder(const ListBuilder *builder) noexcept { return builder->size(); }

Owned abi::outlastBatch(Owned value) {
  if (value->isText() && isImmortal(value->text()) && value->text().isView())
    return keepText(value->text());
  return value;
}

void abi::lendTo(Outlet *outlet, Value element) { outlet->take(element); }
[[gnu::always_inline]] void abi::lendTextTo(Outlet *outlet, const Text &text) {
  outlet->takeText(text);
}

bool abi::regrouperWants(const Regrouper *regrouper, Value key) { return regrouper->wants(key); }

void abi::pushToRegrouper(Regrouper *regrouper, Value element, Value key) {
  regrouper->push(element, key);
}

Owned abi::nextFromRegrouper(Regrouper *regrouper) { return regrouper->next(); }

[[gnu::always_inline]] Value *abi::slotsOfGroup(Aggregator *aggregator, Value key) {
  return aggregator->slotsFor(key);
}

Value *abi::slotsOfInteger(Aggregator *aggregator, int64_t key, Value boxed) {
  return aggregator->slotsFor(key, boxed);
}

[[gnu::always_inline]] bool abi::isNewKey(SeenKeys *seen, Value key) { return seen->add(key); }

const Value *abi::slotsOfNumber(const Aggregator *aggregator, int64_t number) noexcept {
  return aggregator->slotsOf(number);
}

const Value *abi::nextChoice(Choices *choices) { return choices->next().data(); }
int64_t abi::sizeOfChoice(const Choices *choices) noexcept { return choices->size(); }
int64_t abi::skipAlikeChoices(Choices *choices) noexcept { return choices->skipAlike(); }

bool abi::isFirstSighting(SeenValues *seen, Value value) { return seen->insert(value); }

int64_t abi::identityOfNumber(double number) noexcept {
  return static_cast<int64_t>(keyOf(number).bits());
}

void abi::startOrbit(Orbit *orbit, int64_t seed) { orbit->start(seed); }
int64_t *abi::reserveStride(Orbit *orbit) { return orbit->reserveStride(); }
bool abi::commitStride(Orbit *orbit) noexcept { return orbit->commitStride(); }
const int64_t *abi::orbitTerms(const Orbit *orbit) noexcept { return orbit->terms(); }

bool abi::textsAreEqual(const Text &left, const Text &right) noexcept {
  return rt::textsAreEqual(left, right);
}

int64_t abi::spellNumber(char *buffer, double number) noexcept {
  const int64_t natural = naturalIn(number);
  return (natural >= 0 && natural < shortNaturalLimit ? writeShortNatural(buffer, natural)
                                                      : writeNumber(buffer, number)) -
         buffer;
}

int64_t abi::characterWidth(const char *bytes) noexcept {
  // With a branch, finding the next character need not wait for this one to be loaded.
  if (utf8::isAscii(*bytes)) [[likely]]
    return 1;
  return static_cast<int64_t>(utf8::widthOf(*bytes));
}

} // namespace ltn::rt
