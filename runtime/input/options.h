// What the command line says about how to read each input.
#pragma once

#include "runtime/value/value.h"

#include <string>

namespace ltn::rt {

/// Reads text that spells a number. It is handed in, so that only programs that need GMP link it.
using ExactParser = Owned (*)(std::string_view text, char decimalPoint);

/// The reading flags.
struct ReadOptions {
  std::string separator = ",";
  /// Whether it was given. A table's is otherwise found from its contents.
  bool hasSeparator = false;
  bool keepsText = false;
  bool makesRows = false;
  char decimalPoint = '.';
  int64_t skippedRows = 0;
  /// Only tables have one.
  bool hasHeader = true;
  /// Null unless Numbers are exact.
  ExactParser parseExact = nullptr;

  bool operator==(const ReadOptions &) const = default;
};

/// One input, as the command line gives it.
struct InputRequest {
  enum class Origin : uint8_t { Argument, File, StandardInput };

  Origin origin = Origin::StandardInput;
  /// The list itself, or the file's path.
  std::string argument = {};
  ReadOptions options = {};
  /// For an argument: whether it came after `--`, and so is surely meant as a list.
  bool isLiteral = false;

  bool isFile() const { return origin != Origin::Argument; }
};

} // namespace ltn::rt
