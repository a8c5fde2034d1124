#include "runtime/stax/arguments.h"

#include "runtime/input/flag_values.h"
#include "runtime/platform/error.h"
#include "runtime/platform/flags.h"
#include "runtime/platform/memory.h"
#include "runtime/platform/threads.h"
#include "runtime/platform/utf8.h"

namespace ltn::rt::stax {

bool Arguments::takesValue(std::string_view flag) {
  return flag == "-f" || flag == "--max-memory" || flag == "--threads";
}

std::string Arguments::help() {
  return concat(helpLine("WORD", "an argument for |V; after --, any word is one"),
                helpLine("-f FILE", "read the input from this file, not from standard input"),
                helpLine("--max-memory SIZE", "fail cleanly past that much, such as 512M or 4G"),
                helpLine("--threads N", "use at most N threads for long loops"),
                helpLine("--help", "print this help"));
}

Arguments Arguments::parse(std::span<const std::string> words) {
  Arguments parsed;
  bool takesFlags = true;
  for (auto word = words.begin(); word != words.end(); ++word) {
    const size_t equals = word->starts_with("--") ? word->find('=') : std::string::npos;
    const std::string flag = word->substr(0, equals);
    const auto value = [&] {
      if (equals == std::string::npos && ++word == words.end())
        refuse(flag, " wants a value; see --help");
      return word->substr(equals + 1);
    };
    if (!takesFlags || !isFlag(*word)) {
      if (utf8::findInvalid(*word) != std::string::npos)
        refuse("argument ", parsed.words.size() + 1, " is not valid UTF-8");
      parsed.words.push_back(*word);
    } else if (*word == "--") {
      takesFlags = false;
    } else if (*word == "--help" || *word == "-h") {
      parsed.wantsHelp = true;
    } else if (flag == "-f") {
      if (std::exchange(parsed.inputPath, value()))
        refuse("-f is given twice, but a Stax program has only one input");
    } else if (flag == "--max-memory") {
      parsed.memoryLimit = parseMemoryLimit(value());
    } else if (flag == "--threads") {
      parsed.threads = parseThreadCount(value());
    } else {
      refuse("unknown flag ", *word, "; see --help, or put -- before it to pass it to |V");
    }
  }
  return parsed;
}

void Arguments::applyLimits() const {
  if (memoryLimit)
    setMemoryLimit(*memoryLimit);
  if (threads)
    setThreadCount(*threads);
}

} // namespace ltn::rt::stax
