#include "driver/commands/help.h"

#include "runtime/output/writer.h"
#include "runtime/platform/concat.h"
#include "runtime/platform/error.h"
#include "runtime/value/text.h"

namespace ltn::driver {
namespace {

/// The flags side by side, with the example below them.
std::string briefHelpOf(const rt::HelpGroup &group) {
  constexpr size_t width = 80;
  std::string text = concat('\n', group.title, ':');
  for (size_t column = width; const auto &[spelled, help] : group.entries) {
    const std::string_view usage = rt::trimmed(spelled);
    const bool fits = column + 2 + usage.size() <= width;
    text += concat(fits ? "" : "\n", "  ", usage);
    column = (fits ? column : 0) + 2 + usage.size();
  }
  return concat(text, "\n  $ ", group.example, '\n');
}

std::string briefHelpOfArguments(const Language &language) {
  return joined(language.argumentsHelp(), "", briefHelpOf);
}

void help(const CommandLine &line) {
  if (line.arguments.size() > 1)
    rt::refuse("ltn help takes one command, or args");
  if (line.arguments.empty()) {
    rt::writeOutput(overview());
    return;
  }
  const auto named = std::ranges::find(allCommands(), line.arguments[0], &Command::name);
  if (named != allCommands().end())
    rt::writeOutput(helpFor(*named, languageOf(line)));
  else if (line.arguments[0] == "args")
    rt::writeOutput("ARGS are for the program, and for an executable that is built from it.\n" +
                    rt::helpOf(languageOf(line).argumentsHelp()));
  else
    rt::refuse("no command is named ", line.arguments[0], "; see ltn help");
}

} // namespace

std::string overview() {
  std::string text =
      "ltn queries CSV and JSON files, and compiles four terse languages to native code.\n\n"
      "Usage: ltn COMMAND ...\n"
      "       ltn PROGRAM [ARGS...]    the same as ltn run\n\n"
      "PROGRAM is a source file, or -c CODE. Its ending or --language says what it is in:\n";
  for (const Language *language : allLanguages())
    text += concat("  ", language->introduction(), "\n    $ ", language->example(), '\n');
  text += "\nCommands:\n";
  for (const Command &command : allCommands())
    text += rt::helpLine(command.name, command.summary);
  return concat(text, briefHelpOfArguments(*allLanguages().front()),
                "\nltn help COMMAND explains a command, and ltn help args these flags. There is "
                "also --version.\n");
}

std::string helpFor(const Command &command, const Language &language) {
  std::vector<rt::HelpGroup> groups;
  for (const FlagGroup &group : flagGroupsOf(command, std::array{&language})) {
    groups.push_back({group.title, group.example});
    for (const Flag &flag : group.flags)
      groups.back().entries.emplace_back(concat(flag.name, ' ', flag.value), flag.help);
  }
  std::string text = concat("Usage: ltn ", command.name, ' ', command.usage, "\n\n",
                            command.summary, ".\n", rt::helpOf(groups));
  if (!takesArguments(command))
    return text;
  return concat(text, briefHelpOfArguments(language), "\nltn help args explains those of ARGS.\n");
}

Command helpCommand() {
  return {.name = "help",
          .usage = "[COMMAND or args]",
          .summary = "Explain a command, or the flags of a program",
          .takes = Takes::Words,
          .groups = {{"For example", "ltn help build"}},
          .run = help,
          .yieldsToFile = true};
}

} // namespace ltn::driver
