// `ltn doc`: a language's reference, in the terminal.
#include "driver/command.h"
#include "runtime/output/writer.h"
#include "runtime/platform/error.h"
#include "runtime/platform/utf8.h"

namespace ltn::driver {
namespace {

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
  rt::writeOutput(language.lookUp(word, line));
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
