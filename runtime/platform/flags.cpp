#include "runtime/platform/flags.h"

#include "runtime/platform/concat.h"

#include <cctype>
#include <cstdint>

namespace ltn::rt {

bool isFlag(std::string_view word) {
  return word.size() > 1 && word[0] == '-' && !word.starts_with("-Infinity") &&
         (word[1] == '-' || std::isalpha(static_cast<uint8_t>(word[1])) != 0);
}

std::string helpLine(std::string_view usage, std::string_view help) {
  std::string line = concat("  ", usage);
  line.resize(std::max<size_t>(line.size() + 1, 22), ' ');
  return concat(line, help, '\n');
}

std::string helpOf(std::span<const HelpGroup> groups) {
  std::string text;
  for (const HelpGroup &group : groups) {
    text += concat('\n', group.title, ":\n");
    for (const auto &[usage, help] : group.entries)
      text += helpLine(usage, help);
    text += concat("  $ ", group.example, '\n');
  }
  return text;
}

} // namespace ltn::rt
