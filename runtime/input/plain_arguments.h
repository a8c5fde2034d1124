// The command line of an executable that reads its own input, and so has only a few flags.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "runtime/platform/flags.h"

namespace ltn::rt {

struct PlainArguments {
  std::optional<std::string> inputPath;
  std::vector<std::string> words;
  std::optional<uint64_t> seed;
  std::optional<int64_t> memoryLimit;
  std::optional<int> threads;
  bool wantsHelp = false;
};

/// What a language's executables take, besides `--max-memory` and `--help`.
struct ArgumentRules {
  /// As people write it.
  std::string_view language;
  /// A command that gives it some.
  std::string_view example;
  bool takesFileAndWords = false;
  bool takesSeed = false;
  bool takesThreads = false;

  /// Refuses what is unknown or has a bad value.
  PlainArguments parse(std::span<const std::string> words) const;
  bool takesValue(std::string_view flag) const;
  std::vector<HelpGroup> help() const;
};

} // namespace ltn::rt
