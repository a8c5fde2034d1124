// The operations on Records, and what else compiled code needs for tables. They follow the
// conventions of runtime/core/functions.h, and all need a current `Schema`.
#pragma once

#include "runtime/platform/annotations.h"
#include "runtime/stream/loop.h"
#include "runtime/table/schema.h"
#include "runtime/value/record.h"

namespace ltn::rt {

namespace LTN_ABI fn {

// records.cpp
Owned emptyRecord();
/// Gives `element`, which must be a Record.
Owned requireRecord(Value element, double position);
Owned field(const Record &record, const Text &name);
Owned fieldOfEach(const List &records, const Text &name);
Owned assign(const Record &record, const Text &name, Value value);
Owned get(const Record &record, const Text &key);
Owned pick(const Record &record, const Text &keys);
Owned keys(const Record &record);
Owned values(const Record &record);

// link.cpp
Owned link(const List &firsts, const List &seconds, const Text &key);
// The parts that a loop does it in.
/// A List of three: the distinct values under `key`, their `positionTable`, and a List of the
/// Records that have each. That starts with an empty List, for the position -1.
Owned linkIndex(const List &seconds, const Text &key);
/// `get`, which notes whether any Record has the key.
Owned linkKey(const Record &first, const Text &key);
Owned linked(const Record &first, const Record &second, const Text &key);

} // namespace fn

namespace LTN_ABI abi {

// abi.cpp. `main` calls these two first of all.
void useTables();
void declareName(NameUse use, const Text &name);

// As in `Schema`.
bool namesAreKnown();
bool holdsNumbersUnder(const Text &name);

void runOverRows(const Loop *loop, int64_t index);
Owned buildRow(RowBatch *rows, int64_t position);

// records.cpp. A look-up in a Record that is not built goes through its parts.
/// None if it lacks the key.
Owned findInPart(const Record &part, const Text &name, NameUse use);
/// Notes that no part had it.
void noteAbsent(const Text &name, NameUse use);

} // namespace abi

} // namespace ltn::rt
