// Everything that generated code may call or look into. At build time `abigen` reads this header
// and writes the compiler's side of it, so no signature or offset is written twice.
//
// A `Value`, `const List &` or `const Text &` is borrowed; an `Owned` carries a reference. The
// functions defined in abi_inline.cpp are also built as bitcode, and inlined.
#pragma once

#include "runtime/core/choices.h"
#include "runtime/core/functions.h"
#include "runtime/core/joined.h"
#include "runtime/core/reductions.h"
#include "runtime/core/text_pieces.h"
#include "runtime/output/printer.h"
#include "runtime/stream/loop.h"
#include "runtime/stream/regroup.h"

namespace ltn::rt {

class Aggregator;
enum class SlotMerge : uint8_t;
class Orbit;
class SeenKeys;
class SeenValues;
class Slider;

namespace LTN_ABI abi {

/// Whether the processor is of the level x86-64-v3, which has AVX2.
bool hasWideVectors() noexcept;

/// Called once the result is printed. Ends the process, which frees its memory far more quickly
/// than releasing each value would. Under a sanitizer it returns, so that leaks show.
void finishEarly() noexcept;

// Errors.
void enter(const Site *site, int64_t index) noexcept;
/// Fails with `problem`, followed by a description of `culprit` unless that is none.
[[noreturn]] void failWith(const char *problem, Value culprit);
/// For a position past the end of a List.
[[noreturn]] void failOnPosition(int64_t position, int64_t length);
bool stackIsFull() noexcept;
[[noreturn]] void failOnDeepRecursion();
/// Gives the caution `pastExact`.
void cautionPastExact();

// References.
void retain(Value value) noexcept;
void release(Value value) noexcept;

// Inputs, by index. The first two are false for an input that is not there.
bool inputHoldsOnly(int64_t index, KindSet kinds);
bool inputHoldsIntegersWithin(int64_t index, double bound);
[[gnu::pure]] bool inputsAreLive() noexcept;
/// Borrowed for as long as the program runs.
Value input(int64_t index);

// Outermost loops.
void runOverList(const Loop *loop, const List &list);
void runOverInput(const Loop *loop, int64_t index);
void runOverRange(const Loop *loop, int64_t length);

// Building Lists. A builder starts as all zeros.
Value *reserve(ListBuilder *builder, int64_t count);
void commit(ListBuilder *builder, int64_t count) noexcept;
void add(ListBuilder *builder, Owned value);
/// For when it is full.
void addAndGrow(ListBuilder *builder, Owned value);
const Value *itemsOfBuilder(const ListBuilder *builder) noexcept;
int64_t sizeOfBuilder(const ListBuilder *builder) noexcept;
void clearBuilder(ListBuilder *builder) noexcept;
Owned finishList(ListBuilder *builder);
/// Puts a double in place of another, if nothing else refers to a List of doubles with that index.
bool trySetting(const List &list, int64_t index, double number) noexcept;
/// An equal List whose elements the caller may overwrite.
Owned unshareList(Owned list);
/// Where a position from either end lies in a List of that length. Fails if it does not.
int64_t indexAt(double position, int64_t length);
Owned copyToList(const Value *items, int64_t length);
// For elements of one known kind, which are not Lists or Records.
Owned finishFlatList(ListBuilder *builder, KindSet kind);
Owned copyToFlatList(const Value *items, int64_t length, KindSet kind);

// Joining.
int64_t joinTo(Joined *joined, int64_t size, const Text &separator, Value part);
int64_t joinCodeTo(Joined *joined, int64_t size, int64_t code);
Owned finishJoined(Joined *joined, int64_t size);

// Consumers. Finishing one also frees it.
Consumer *newReducer(Reduction reduction, Value operand);
Consumer *newPrinter(bool mayFail, KeysToCome keys);
/// Fails at once if a List of that length cannot be held.
void requireRoomForList(int64_t length);
void offer(Consumer *consumer, Owned value);
void lendTo(Outlet *outlet, Value element);
void lendTextTo(Outlet *outlet, const Text &text);
Owned finishConsumer(Consumer *consumer);
void printResult(const List &list);

// Regroupers.
Regrouper *newRegrouper(Regrouping regrouping, Value first, Value second, Value third);
bool regrouperWants(const Regrouper *regrouper, Value key);
void pushToRegrouper(Regrouper *regrouper, Value element, Value key);
void closeRegrouper(Regrouper *regrouper);
Owned nextFromRegrouper(Regrouper *regrouper);
void deleteRegrouper(Regrouper *regrouper) noexcept;

// Summaries of large windows.
Slider *newSlider(int64_t size, bool findsExtremes, NumberModel numbers);
const Value *slide(Slider *slider, double number);
void deleteSlider(Slider *slider) noexcept;

// Permutations, subsets and combinations.
Choices *newChoices(const List &list, Choosing choosing, int64_t size, int64_t first);
const Value *nextChoice(Choices *choices);
int64_t sizeOfChoice(const Choices *choices) noexcept;
int64_t skipAlikeChoices(Choices *choices) noexcept;
void deleteChoices(Choices *choices) noexcept;

// Hash aggregation.
Aggregator *newAggregator(const Value *seeds, int64_t count);
Value *slotsOfGroup(Aggregator *aggregator, Value key);
/// The same for a key that is known to be whole.
Value *slotsOfInteger(Aggregator *aggregator, int64_t key, Value boxed);
/// The aggregator's own copy of it.
Value keyOfSlots(const Aggregator *aggregator, const Value *slots) noexcept;
/// Says how the next slot is merged.
void addMerge(Aggregator *aggregator, SlotMerge merge);
/// Tells that no more keys will come, and gives the number of groups.
int64_t closeAggregator(Aggregator *aggregator) noexcept;
const Value *slotsOfNumber(const Aggregator *aggregator, int64_t number) noexcept;
void deleteAggregator(Aggregator *aggregator) noexcept;

// A set, for keeping the first element with each key.
SeenKeys *newSeenKeys();
bool isNewKey(SeenKeys *seen, Value key);
void deleteSeenKeys(SeenKeys *seen) noexcept;

// A set, for noticing that an iteration repeats.
SeenValues *newSeenValues();
bool isFirstSighting(SeenValues *seen, Value value);
void deleteSeenValues(SeenValues *seen) noexcept;

// An iteration that needs no set.
Orbit *newOrbit();
/// Bits that are the same exactly for equal Numbers, and are themselves that Number.
int64_t identityOfNumber(double number) noexcept;
void startOrbit(Orbit *orbit, int64_t seed);
int64_t *reserveStride(Orbit *orbit);
bool commitStride(Orbit *orbit) noexcept;
bool addToOrbit(Orbit *orbit, Value term);
const int64_t *orbitTerms(const Orbit *orbit) noexcept;
int64_t orbitLength(const Orbit *orbit) noexcept;
void deleteOrbit(Orbit *orbit) noexcept;

[[gnu::pure]] bool textsAreEqual(const Text &left, const Text &right) noexcept;

// Walking through text.
[[gnu::pure]] int64_t characterWidth(const char *bytes) noexcept;
Owned characterAt(const char *bytes);
[[gnu::pure]] int64_t codeAt(const char *bytes) noexcept;
/// These lend the next piece until they are called again, or give None.
Value nextWord(Pieces *pieces, const Text &text);
Value nextPiece(Pieces *pieces, const Text &text, const Text &separator);
Value nextSubstring(Pieces *pieces, const Text &text, int64_t size, int64_t step, bool keepsShort);
/// The reference to the piece that was lent last, or None. A loop must end with this.
Owned takePiece(Pieces *pieces) noexcept;
/// The same bytes under a header of their own.
Owned keepText(const Text &text);
/// `value` itself, unless it is a Text that may only have been lent for a batch.
Owned outlastBatch(Owned value);
Owned showAsText(Value value);
/// Shows `number` in a buffer of `numberTextRoom` bytes, and returns its length.
int64_t spellNumber(char *buffer, double number) noexcept;

} // namespace abi
} // namespace ltn::rt
