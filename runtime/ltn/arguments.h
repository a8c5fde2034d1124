// The command line of an executable, which `ltn run` and `ltn eval` take too.
#pragma once

#include "runtime/input/options.h"
#include "runtime/output/printer.h"
#include "runtime/platform/flags.h"

#include <optional>
#include <span>
#include <vector>

namespace ltn::rt::listen {

struct Arguments {
  std::vector<InputRequest> inputs;
  /// The reading flags as they stand at the end, which apply to standard input if it is the input.
  ReadOptions finalOptions;
  /// The reading flags that no input comes after, each with its value.
  std::vector<std::pair<std::string_view, std::string>> trailingFlags;
  OutputOptions output;
  bool isLive = false;
  std::string oeisPath;
  std::optional<int64_t> memoryLimit;
  std::optional<int> threads;
  bool wantsHelp = false;
};

/// By the rules of table mode, if that is on.
Arguments parseArguments(std::span<const std::string> words, ExactParser parseExact = nullptr);
/// Refuses only what is wrong in either mode.
void checkArguments(std::span<const std::string> words);

/// Whether `word` is one of the flags here, and takes the next word as its value.
bool takesValue(std::string_view word);

/// A line for each argument.
std::vector<HelpGroup> argumentsHelp();

} // namespace ltn::rt::listen
