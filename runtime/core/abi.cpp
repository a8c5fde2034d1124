#include "runtime/core/abi.h"

#include "runtime/input/inputs.h"
#include "runtime/input/table_mode.h"
#include "runtime/output/printer.h"
#include "runtime/output/writer.h"
#include "runtime/platform/error.h"
#include "runtime/platform/progress.h"
#include "runtime/platform/spare.h"
#include "runtime/stream/aggregator.h"
#include "runtime/stream/caution.h"
#include "runtime/stream/seen_keys.h"
#include "runtime/stream/slider.h"
#include "runtime/value/number_text.h"
#include "runtime/value/operands.h"
#include "runtime/value/orbit.h"
#include "runtime/value/seen_values.h"
#include "runtime/value/show.h"
#include "runtime/value/update.h"

#include <cstdlib>

namespace ltn::rt {
namespace {

Input *findInput(int64_t index) {
  return index < Inputs::current().count() ? &Inputs::current()[index] : nullptr;
}

} // namespace

bool abi::hasWideVectors() noexcept { return widestVectors() != VectorWidth::Baseline; }

void abi::finishEarly() noexcept {
  endProgress();
  if (TableMode::current != nullptr)
    TableMode::current->finish();
  if (!pool::isOff)
    std::_Exit(0);
}

void abi::failWith(const char *problem, Value culprit) {
  fail(problem, culprit.isNone() ? "" : describe(culprit));
}

void abi::failOnPosition(int64_t position, int64_t length) {
  rt::failOnPosition(static_cast<double>(position), length);
}

Owned abi::unshareList(Owned list) { return unshared(std::move(list)); }
int64_t abi::indexAt(double position, int64_t length) { return toIndex(position, length); }

void abi::cautionPastExact() { pastExact.give(); }

bool abi::inputHoldsOnly(int64_t index, KindSet kinds) {
  Input *input = findInput(index);
  return input != nullptr && input->holdsOnly(kinds);
}

bool abi::inputHoldsIntegersWithin(int64_t index, double bound) {
  Input *input = findInput(index);
  return input != nullptr && input->holdsIntegersWithin(bound);
}

Value abi::input(int64_t index) { return Inputs::current()[index].list(); }

double fn::inputLength(double validIndex) {
  return static_cast<double>(Inputs::current()[static_cast<int64_t>(validIndex)].length());
}

double fn::inputLengthUpTo(double validIndex, double enough) {
  return static_cast<double>(
      Inputs::current()[static_cast<int64_t>(validIndex)].lengthUpTo(static_cast<int64_t>(enough)));
}

bool abi::inputsAreLive() noexcept { return inputIsLive; }

Owned fn::write(Value value) {
  writeOutput(shown(value)->text().view());
  return value;
}

void abi::runOverList(const Loop *loop, const List &list) { runLoop(*loop, list); }
void abi::runOverRange(const Loop *loop, int64_t length) { runLoop(*loop, length); }

void abi::runOverInput(const Loop *loop, int64_t index) {
  runLoop(*loop, Inputs::current()[index]);
}

Value *abi::reserve(ListBuilder *builder, int64_t count) { return builder->reserve(count); }
void abi::addAndGrow(ListBuilder *builder, Owned value) {
  // Enough for most Lists that a body makes, with no more to spare than a List may keep.
  constexpr int64_t firstRoom = 6;
  builder->reserve(builder->empty() ? firstRoom : 1);
  builder->add(std::move(value));
}

Owned abi::finishList(ListBuilder *builder) { return builder->finish(); }

Owned abi::copyToList(const Value *items, int64_t length) {
  return makeList(Values(items, length));
}

Owned abi::finishFlatList(ListBuilder *builder, KindSet kind) { return builder->finishFlat(kind); }

Owned abi::copyToFlatList(const Value *items, int64_t length, KindSet kind) {
  return makeFlatList(Values(items, length), kind);
}

Owned abi::finishJoined(Joined *joined, int64_t size) { return joined->finish(size); }

Consumer *abi::newReducer(Reduction reduction, Value operand) {
  return makeReducer(reduction, operand).release();
}

Consumer *abi::newPrinter(bool mayFail, KeysToCome keys) {
  return makePrinter(mayFail, keys).release();
}

void abi::requireRoomForList(int64_t length) {
  requireRoomFor(static_cast<double>(length) * sizeof(Value));
}

void abi::offer(Consumer *consumer, Owned value) { consumer->offer(std::move(value)); }

Owned abi::finishConsumer(Consumer *consumer) {
  return std::unique_ptr<Consumer>(consumer)->finish();
}

void abi::printResult(const List &list) { print(list); }

Regrouper *abi::newRegrouper(Regrouping regrouping, Value first, Value second, Value third) {
  return makeRegrouper(regrouping, std::array{first, second, third}).release();
}

void abi::closeRegrouper(Regrouper *regrouper) { regrouper->close(); }
void abi::deleteRegrouper(Regrouper *regrouper) noexcept { delete regrouper; }

Slider *abi::newSlider(int64_t size, bool findsExtremes, NumberModel numbers) {
  return new Slider(size, findsExtremes, numbers);
}
const Value *abi::slide(Slider *slider, double number) { return slider->push(number); }
void abi::deleteSlider(Slider *slider) noexcept { delete slider; }

Aggregator *abi::newAggregator(const Value *seeds, int64_t count) {
  return new Aggregator(Values(seeds, count));
}

Value abi::keyOfSlots(const Aggregator *aggregator, const Value *slots) noexcept {
  return aggregator->keyOfSlots(slots);
}
void abi::addMerge(Aggregator *aggregator, SlotMerge merge) { aggregator->merges.push_back(merge); }
int64_t abi::closeAggregator(Aggregator *aggregator) noexcept {
  aggregator->close();
  return std::ssize(aggregator->keys());
}
void abi::deleteAggregator(Aggregator *aggregator) noexcept { delete aggregator; }

SeenKeys *abi::newSeenKeys() { return new SeenKeys; }
void abi::deleteSeenKeys(SeenKeys *seen) noexcept { delete seen; }

SeenValues *abi::newSeenValues() { return Spare<SeenValues>::take().release(); }
void abi::deleteSeenValues(SeenValues *seen) noexcept {
  Spare<SeenValues>::keep(std::unique_ptr<SeenValues>(seen));
}

Orbit *abi::newOrbit() { return Spare<Orbit>::take().release(); }
bool abi::addToOrbit(Orbit *orbit, Value term) { return orbit->addValue(term); }
int64_t abi::orbitLength(const Orbit *orbit) noexcept { return orbit->length(); }
void abi::deleteOrbit(Orbit *orbit) noexcept { Spare<Orbit>::keep(std::unique_ptr<Orbit>(orbit)); }

Owned abi::keepText(const Text &text) { return slice(text, text.view()); }
Owned abi::showAsText(Value value) { return shown(value); }

void abi::clearBuilder(ListBuilder *builder) noexcept { builder->clear(); }

} // namespace ltn::rt
