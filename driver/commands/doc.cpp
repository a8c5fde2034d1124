// `ltn doc`: a language's reference, in the terminal.
#include "driver/command.h"
#include "runtime/output/writer.h"
#include "runtime/platform/concat.h"
#include "runtime/platform/error.h"
#include "runtime/platform/utf8.h"

namespace ltn::driver {
namespace {

/// What formats and the like are found by.
std::string flagsAbout(const std::string &word, const Language &language) {
  std::string lines;
  for (const rt::HelpGroup &group : language.argumentsHelp()) {
    for (const auto &[usage, help] : group.entries)
      lines += word.size() > 2 && usage.starts_with("--" + word) ? rt::helpLine(usage, help) : "";
  }
  return lines;
}

void document(const CommandLine &line) {
  if (line.arguments.size() > (line.has("--markdown") ? 0 : 1))
    rt::refuse("ltn doc takes one glyph or word, or --markdown");
  const Language &language = languageOf(line);
  if (line.arguments.empty()) {
    rt::writeOutput(line.has("--markdown") ? language.referencePage() : language.listFunctions());
    return;
  }
  const std::string &word = line.arguments[0];
  if (rt::utf8::findInvalid(word) != std::string::npos)
    rt::refuse("the word to look up is not valid UTF-8");
  const std::string flags = flagsAbout(word, language);
  try {
    rt::writeOutput(concat(language.lookUp(word, line), flags.empty() ? "" : "\nFlags:\n", flags));
  } catch (const rt::Error &) {
    if (flags.empty())
      throw;
    rt::writeOutput(flags);
  }
}

} // namespace

Command docCommand() {
  return {.name = "doc",
          .usage = "[GLYPH or WORD]",
          .summary = "List, show or search the functions",
          .takes = Takes::Words,
          .groups = {{"Looking up",
                      "ltn doc average",
                      {{"--markdown", "", "print the whole reference page"}}}},
          .run = document};
}

} // namespace ltn::driver
