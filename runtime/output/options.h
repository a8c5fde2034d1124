// What the command line says about how to print the result.
#pragma once

#include "runtime/value/number_style.h"

namespace ltn::rt {

enum class OutputStyle : uint8_t {
  Joined,
  Commas,
  First,
  Last,
  Lines,
  Json,
  JsonLines,
  Csv,
  Tsv,
  Excel,
  Pretty,
  Chart,
  /// The default of table mode: one of the others, by the terminal, the input and the result.
  Table,
};

struct OutputOptions {
  OutputStyle style = OutputStyle::Joined;
  NumberStyle numbers = {};
};

} // namespace ltn::rt
