#pragma once

#include <cstdint>
#include <string>

namespace ltn::rt {

/// The reading flags.
struct ReadOptions {
  std::string separator = ",";
  bool keepsText = false;
  bool makesRows = false;
  char decimalPoint = '.';
  int64_t skippedLines = 0;
};

/// One input, as the command line gives it.
struct InputRequest {
  enum class Origin : uint8_t { Argument, File, StandardInput };

  Origin origin = Origin::StandardInput;
  /// The list itself, or the file's path.
  std::string argument = {};
  ReadOptions options = {};
};

} // namespace ltn::rt
