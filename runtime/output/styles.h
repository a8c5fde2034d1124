// A printer for each way to write a result. One that `holdsBack` writes nothing until it finishes.
#pragma once

#include "runtime/output/options.h"
#include "runtime/stream/consumer.h"

#include <memory>

namespace ltn::rt {

// list_printer.cpp
/// For the styles that show each element, with something between.
std::unique_ptr<Consumer> makeListPrinter(OutputStyle style, NumberStyle numbers, bool holdsBack);
std::unique_ptr<Consumer> makeElementPrinter(bool wantsFirst, NumberStyle numbers);

// delimited_printer.cpp
struct Delimiting {
  char separator;
  bool isForExcel;
};
std::unique_ptr<Consumer> makeDelimitedPrinter(Delimiting delimiting, NumberStyle numbers,
                                               bool holdsBack);

// pretty_printer.cpp
std::unique_ptr<Consumer> makePrettyPrinter(NumberStyle numbers);

// chart_printer.cpp
std::unique_ptr<Consumer> makeChartPrinter(NumberStyle numbers);

} // namespace ltn::rt
