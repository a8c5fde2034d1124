#include "runtime/input/plain_arguments.h"

#include "runtime/input/flag_values.h"
#include "runtime/platform/error.h"
#include "runtime/platform/flags.h"
#include "runtime/value/show.h"

#include <charconv>

namespace ltn::rt {
namespace {

void setPlainFlag(PlainArguments &parsed, std::string_view flag, const std::string &value) {
  if (flag == "--max-memory") {
    parsed.memoryLimit = parseMemoryLimit(value);
  } else if (flag == "--threads") {
    parsed.threads = parseThreadCount(value);
  } else if (flag == "--seed") {
    const char *end = value.data() + value.size();
    const auto [stop, problem] = std::from_chars(value.data(), end, parsed.seed.emplace());
    if (stop != end || problem != std::errc())
      refuse("--seed wants a whole number from 0 to 2^64 - 1, got ", quoted(value));
  } else if (std::exchange(parsed.inputPath, value)) {
    refuse("-f is given twice, but the program has only one input");
  }
}

} // namespace

bool ArgumentRules::takesValue(std::string_view flag) const {
  return flag == "--max-memory" || (takesFileAndWords && flag == "-f") ||
         (takesSeed && flag == "--seed") || (takesThreads && flag == "--threads");
}

std::vector<HelpGroup> ArgumentRules::help() const {
  HelpGroup group{"Running", example};
  const auto add = [&](bool isTaken, std::string usage, std::string_view meaning) {
    if (isTaken)
      group.entries.emplace_back(std::move(usage), meaning);
  };
  add(takesFileAndWords, "WORD", "an argument for the program; after --, any word is one");
  add(takesFileAndWords, "-f FILE", "read the input from this file, not from standard input");
  add(takesSeed, "--seed N", "make the random numbers the same in every run");
  add(true, "--max-memory SIZE", "fail cleanly past that much, such as 512M or 4G");
  add(takesThreads, "--threads N", "use at most N threads for long loops");
  add(true, "--help", "print this help");
  return {group};
}

PlainArguments ArgumentRules::parse(std::span<const std::string> words) const {
  PlainArguments parsed;
  bool takesFlags = true;
  for (auto word = words.begin(); word != words.end(); ++word) {
    const size_t equals = word->starts_with("--") ? word->find('=') : std::string::npos;
    const std::string flag = word->substr(0, equals);
    if (!takesFlags || !isFlag(*word)) {
      if (!takesFileAndWords)
        refuse("a program in ", language, " reads standard input, and takes no argument such as ",
               *word);
      if (utf8::findInvalid(*word) != std::string::npos)
        refuse("argument ", parsed.words.size() + 1, " is not valid UTF-8");
      parsed.words.push_back(*word);
    } else if (*word == "--") {
      takesFlags = false;
    } else if (*word == "--help" || *word == "-h") {
      parsed.wantsHelp = true;
    } else if (!takesValue(flag)) {
      refuse("unknown flag ", *word, " for a program in ", language, "; see --help");
    } else if (equals == std::string::npos && ++word == words.end()) {
      refuse(flag, " wants a value; see --help");
    } else {
      setPlainFlag(parsed, flag, word->substr(equals + 1));
    }
  }
  return parsed;
}

} // namespace ltn::rt
