// The command line of a Stax executable.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace ltn::rt::stax {

struct Arguments {
  std::optional<std::string> inputPath;
  /// What `|V` gives.
  std::vector<std::string> words;
  std::optional<int64_t> memoryLimit;
  std::optional<int> threads;
  bool wantsHelp = false;

  /// Refuses a flag that is unknown or has a bad value.
  static Arguments parse(std::span<const std::string> words);
  static bool takesValue(std::string_view flag);
  static std::string help();

  void applyLimits() const;
};

} // namespace ltn::rt::stax
