#include "driver/command.h"
#include "frontend/ltn/syntax/lexer.h"
#include "frontend/ltn/tools/reference.h"
#include "runtime/output/writer.h"
#include "runtime/platform/error.h"
#include "runtime/platform/utf8.h"

#include <llvm/ADT/StringRef.h>

namespace ltn::driver {
namespace {

/// The function that `word` spells in a program, or is the name of.
const Function *findExactly(const std::string &word, Dialect dialect) {
  Diagnostics diagnostics;
  const std::vector<syntax::Token> tokens =
      syntax::lex(SourceFile::fromCode(word), dialect, diagnostics);
  return tokens.size() == 1 && !diagnostics.hasErrors() ? tokens[0].function : findByName(word);
}

std::string search(const std::string &word) {
  std::vector<const Function *> matches;
  for (const Function &function : allFunctions()) {
    if (llvm::StringRef(concat(function.name, ' ', function.summary)).contains_insensitive(word))
      matches.push_back(&function);
  }
  if (matches.empty()) {
    const Function *similar = findSimilar(word);
    rt::fail("no function matches ", word,
             similar != nullptr ? concat("; did you mean ", similar->label, '?') : "");
  }
  return matches.size() == 1 ? describeFunction(*matches[0]) : listFunctions(matches);
}

void document(const CommandLine &line) {
  if (line.arguments.size() > (line.has("--markdown") ? 0 : 1))
    rt::refuse("ltn doc takes one glyph or word, or --markdown");
  if (line.arguments.empty()) {
    rt::writeOutput(line.has("--markdown") ? referencePage() : listAllFunctions());
    return;
  }
  const std::string &word = line.arguments[0];
  if (rt::utf8::findInvalid(word) != std::string::npos)
    rt::refuse("the word to look up is not valid UTF-8");
  const Function *function = findExactly(word, line.dialect());
  rt::writeOutput(function != nullptr ? describeFunction(*function) : search(word));
}

} // namespace

Command docCommand() {
  return {.name = "doc",
          .usage = "[GLYPH or WORD]",
          .summary = "List, show or search the functions",
          .takes = Takes::Words,
          .flags = {{"--markdown", "", "print the whole reference page"}},
          .run = document};
}

} // namespace ltn::driver
