// The parts of the ABI that only programs in table mode link.
#include "runtime/input/inputs.h"
#include "runtime/table/functions.h"

namespace ltn::rt {

void abi::useTables() { static Schema schema; }

void abi::declareName(NameUse use, const Text &name) { Schema::get().declare(use, name); }
bool abi::namesAreKnown() { return Schema::get().namesAreKnown(); }
bool abi::holdsNumbersUnder(const Text &name) { return Schema::get().holdsNumbersUnder(name); }

void abi::runOverRows(const Loop *loop, int64_t index) {
  runLoopOverRows(*loop, Inputs::current()[index]);
}

Owned abi::buildRow(RowBatch *rows, int64_t position) { return rows->record(position); }

} // namespace ltn::rt
