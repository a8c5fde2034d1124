#include "driver/dispatch.h"

#include "runtime/input/document.h"
#include "runtime/platform/error.h"
#include "runtime/platform/flags.h"
#include "runtime/platform/report.h"

#include <fcntl.h>
#include <filesystem>
#include <llvm/Support/CommandLine.h>
#include <llvm/Support/StringSaver.h>

namespace ltn::driver {
namespace {

bool isScriptWith(const std::string &path, std::string_view interpreterWords) {
  if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored))
    return false;
  const rt::File file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  std::array<char, 256> start{}; // Linux reads no more either.
  std::string_view text(
      start.data(),
      std::max<ssize_t>(rt::readSome(file.descriptor(), start.data(), start.size()), 0));
  const std::string_view line = rt::trimmed(rt::takeLine(text));
  return line.starts_with("#!") && line.ends_with(rt::trimmed(interpreterWords, "\r"));
}

bool isValued(std::span<const Command> commands, std::string_view flag) {
  return isValuedArgument(flag) || std::ranges::any_of(commands, [&](const Command &command) {
           return takesValue(command, flag);
         });
}

bool accepts(const Command &command, std::span<const std::string> words) {
  try {
    parseCommandLine(command, words);
    return true;
  } catch (const rt::Error &) {
    return false;
  }
}

} // namespace

std::vector<std::string> splitInterpreterLine(std::vector<std::string> words) {
  if (words.size() < 2 || words[0].find_first_of(" \t") == std::string::npos ||
      !isScriptWith(words[1], words[0]))
    return words;
  // One flag whose value has blanks, as in --flag=/my data, is right as it stands.
  if (words[0].starts_with("--") && words[0].find('=') < words[0].find(' ') &&
      words[0].find(" -") == std::string::npos)
    return words;
  llvm::BumpPtrAllocator memory;
  llvm::StringSaver saver(memory);
  llvm::SmallVector<const char *> pieces;
  // LLVM's splitter takes a backslash as an escape even in quotes, which would spoil -s '\t'.
  std::string escaped;
  for (const char byte : words[0])
    escaped.append(byte == '\\' ? 2 : 1, byte);
  llvm::cl::TokenizeGNUCommandLine(escaped, saver, pieces);
  words.insert(words.erase(words.begin()), pieces.begin(), pieces.end());
  return words;
}

const Command &takeCommand(std::span<const Command> commands, std::vector<std::string> &words) {
  const Command &run = *std::ranges::find(commands, "run", &Command::name);
  // After -c or --, a word is an input, whatever it says.
  size_t position = 0;
  while (position < words.size() && rt::isFlag(words[position]) && words[position] != "-c" &&
         words[position] != "--")
    position += isValued(commands, words[position]) ? 2 : 1;
  const auto named = position < words.size()
                         ? std::ranges::find(commands, words[position], &Command::name)
                         : commands.end();
  if (named == commands.end())
    return run;

  std::vector<std::string> others = words;
  others.erase(others.begin() + static_cast<ptrdiff_t>(position));
  if ((position > 0 || named->yieldsToFile) && accepts(run, words)) {
    // Then it can be read as `ltn run` too, with that word as the source file or as an input.
    const bool isSource = parseCommandLine(run, words).path.has_value();
    if (std::error_code ignored; isSource && std::filesystem::is_regular_file(named->name, ignored))
      return run;
    if (!isSource && !accepts(*named, others)) {
      rt::warn(
          concat('"', named->name,
                 "\" is taken as an input, as the command of that name does not take these flags"));
      return run;
    }
  }
  words = std::move(others);
  return *named;
}

} // namespace ltn::driver
