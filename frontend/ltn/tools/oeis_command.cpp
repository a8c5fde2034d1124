#include "frontend/ltn/tools/oeis_command.h"

#include "frontend/ltn/tools/oeis_import.h"
#include "runtime/ltn/oeis/database.h"
#include "runtime/ltn/oeis/generators.h"
#include "runtime/output/writer.h"
#include "runtime/platform/error.h"
#include "runtime/value/number_text.h"
#include "runtime/value/show.h"

#include <charconv>

namespace ltn::listen {
namespace {

using namespace rt::oeis;

/// How many terms of a built-in sequence are shown, and how many are searched.
constexpr int64_t shownTerms = 30;
constexpr int64_t searchedTerms = 500;

/// The first terms, as far as they are exact.
std::string showTerms(const Terms &terms, int64_t most, std::string_view separator) {
  std::string text;
  for (const rt::Value term : terms.list->list().items().first(std::min(terms.exact, most)))
    text += concat(text.empty() ? "" : separator, rt::showNumber(term.number()));
  return text;
}

int64_t parseSequence(std::string_view word) {
  const std::string_view digits =
      word.substr(word.starts_with('A') || word.starts_with('a') ? 1 : 0);
  int64_t sequence = -1;
  if (std::from_chars(digits.begin(), digits.end(), sequence).ptr != digits.end() || sequence < 0)
    rt::refuse("wanted a sequence such as A000045, got ", word);
  return sequence;
}

std::string show(Database &database, int64_t sequence) {
  if (const Generator *generator = findGenerator(sequence)) {
    return concat(nameOf(sequence), "  ", generator->title, " (built in)\n",
                  showTerms(generator->firstTerms(shownTerms), shownTerms, ", "), ", …\n");
  }
  const std::optional<Terms> terms = database.find(sequence);
  if (!terms)
    rt::fail(database.explainMissing(sequence));
  const int64_t shown = std::min(terms->exact, 4 * shownTerms);
  return concat(nameOf(sequence), "  ", counted(terms->size(), "term"), " known",
                terms->exact < terms->size() ? concat(", the first ", terms->exact, " within 2^53")
                                             : "",
                " (data from the OEIS, oeis.org)\n", showTerms(*terms, shown, ", "),
                shown < terms->size() ? ", …\n" : "\n");
}

/// The words as a `stripped` file would have them: `,1,2,5,`.
std::string parsePattern(std::span<const std::string> words) {
  std::string pattern = ",";
  for (std::string_view rest : words) {
    while (!(rest = rt::trimmed(rest, ", ")).empty()) {
      const std::string_view term = rest.substr(0, rest.find_first_of(", "));
      if (!rt::spellsInteger(term))
        rt::refuse("wanted integer terms such as 1,2,5,14, got ", term);
      pattern += concat(rt::trimmed(term, "+"), ',');
      rest.remove_prefix(term.size());
    }
  }
  if (pattern.size() == 1)
    rt::refuse("wanted terms to search for, such as 1,2,5,14");
  return pattern;
}

std::string search(Database &database, const std::string &pattern) {
  constexpr size_t shownBytes = 60;
  std::map<int64_t, std::string> matches;
  const auto consider = [&](int64_t sequence, std::string_view terms, std::string_view title = {}) {
    if (terms.find(pattern) == std::string_view::npos)
      return;
    const std::string_view start = terms.substr(1, terms.rfind(',', shownBytes));
    matches.try_emplace(sequence, concat(nameOf(sequence), "  ", start, "…",
                                         title.empty() ? "" : "  ", title, '\n'));
  };
  const auto spell = [](const Terms &terms) {
    return concat(',', showTerms(terms, terms.size(), ","), ',');
  };

  for (const Generator &generator : generators())
    consider(generator.sequence, spell(generator.firstTerms(searchedTerms)), generator.title);
  const rt::Document *stripped = database.stripped();
  for (std::string_view rest = stripped != nullptr ? stripped->text() : ""; !rest.empty();) {
    if (const std::string_view line = rt::takeLine(rest); !isIgnored(line)) {
      const Entry entry = requireEntry(*stripped, line);
      consider(entry.sequence, entry.terms);
    }
  }
  for (const int64_t sequence : database.sequencesWithBFiles()) {
    if (const std::optional<Terms> terms = database.find(sequence))
      consider(sequence, spell(*terms));
  }

  if (matches.empty())
    rt::fail("no known sequence has the terms ", rt::trimmed(pattern, ","), " in a row");
  std::string text;
  for (const auto &[sequence, line] : matches)
    text += line;
  return text;
}

void oeis(const CommandLine &line) {
  const std::string action = line.arguments.empty() ? "" : line.arguments[0];
  const auto operands = std::span(line.arguments).subspan(line.arguments.empty() ? 0 : 1);
  Database database(line.valueOf("--oeis"));
  if (action == "import" && !operands.empty())
    rt::writeOutput(importOeisFiles(operands));
  else if (action == "show" && operands.size() == 1)
    rt::writeOutput(show(database, parseSequence(operands[0])));
  else if (action == "search")
    rt::writeOutput(search(database, parsePattern(operands)));
  else
    rt::refuse("usage: ltn oeis ", oeisCommand().usage);
}

} // namespace

Command oeisCommand() {
  return {.name = "oeis",
          .usage = "import FILE... | show A000045 | search 1,2,5,14",
          .summary = "Import, show or search OEIS sequences",
          .takes = Takes::Words,
          .groups = {{"For example", "ltn oeis show 45"}},
          .run = oeis};
}

} // namespace ltn::listen
