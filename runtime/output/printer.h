// Printing a result: a List whose elements may still be arriving.
#pragma once

#include "runtime/output/options.h"
#include "runtime/stream/consumer.h"

#include <memory>

namespace ltn::rt {

/// For all that is printed from now on.
void setOutputOptions(const OutputOptions &options);
OutputStyle outputStyle();

/// What is known of the keys of the elements. Delimited text has one header for them all.
enum class KeysToCome : uint8_t {
  /// No element is a Record, or all are, with the same keys.
  Same,
  /// The same, unless an input is JSON.
  SameUnlessJson,
  Any,
};

/// A consumer that prints its elements as the program's result. If the loop that feeds it can fail,
/// it holds its output back until the end.
std::unique_ptr<Consumer> makePrinter(bool mayFail, KeysToCome keys);

void print(const List &result);

} // namespace ltn::rt
