// Printing a result: a List whose elements may still be arriving.
#pragma once

#include "runtime/stream/consumer.h"

#include <memory>

namespace ltn::rt {

enum class OutputStyle : uint8_t { Joined, Commas, First, Last, Lines, Json };

/// For all that is printed from now on.
void setOutputStyle(OutputStyle style);
OutputStyle outputStyle();

/// A consumer that prints its elements as the program's result. If the loop that feeds it can
/// fail, it must be told to hold its output back until the end.
std::unique_ptr<Consumer> makePrinter(bool holdsBack);

void print(const List &result);

} // namespace ltn::rt
