#include "driver/command.h"

#include "runtime/platform/error.h"
#include "runtime/platform/flags.h"

namespace ltn::driver {
namespace {

constexpr Flag codeFlag{"-c", "CODE", "the program itself, instead of a file"};
constexpr std::array<Flag, 2> commonFlags = {{
    {"--language", "NAME", "the language, if the file's ending does not say"},
    {"--help", "", "print this help"},
}};

bool takesProgram(const Command &command) {
  return command.takes == Takes::Program || command.takes == Takes::ProgramAndArguments;
}

std::vector<Flag> allFlags(const Command &command,
                           std::span<const Language *const> languages = allLanguages()) {
  std::vector<Flag> flags;
  for (const FlagGroup &group : flagGroupsOf(command, languages))
    std::ranges::copy(group.flags, std::back_inserter(flags));
  return flags;
}

class Parser {
public:
  Parser(const Command &command, std::span<const std::string> words)
      : command_(command), flags_(allFlags(command)), rest_(words) {}

  CommandLine parse() && {
    for (bool takesFlags = true; !rest_.empty();) {
      const std::string &word = take();
      if (!takesFlags || !rt::isFlag(word)) {
        firstWord_ = firstWord_.value_or(line_.arguments.size());
        line_.arguments.push_back(word);
      } else if (word == "--") {
        takesFlags = false;
        if (takesArguments(command_))
          line_.arguments.push_back(word);
      } else if (!parseOwnFlag(word)) {
        passOn(word);
      }
    }
    if (takesProgram(command_) && !line_.has("--help"))
      findProgram();
    checkFlagsOfLanguage();
    return std::move(line_);
  }

private:
  const std::string &take() { return std::exchange(rest_, rest_.subspan(1)).front(); }

  bool parseOwnFlag(const std::string &word) {
    const size_t equals = word.starts_with("--") ? word.find('=') : std::string::npos;
    const auto flag =
        std::ranges::find(flags_, word == "-h" ? "--help" : word.substr(0, equals), &Flag::name);
    if (flag == flags_.end() || (flag->value.empty() && equals != std::string::npos))
      return false;
    if (flag->name == codeFlag.name && line_.has(flag->name))
      rt::refuse("-c is given twice, but there can be only one program");

    std::string &value = line_.flags[flag->name];
    line_.flagOrder.push_back(flag->name);
    if (equals != std::string::npos)
      value = word.substr(equals + 1);
    else if (!flag->value.empty() && rest_.empty())
      rt::refuse(word, " wants a value: ", word, ' ', flag->value);
    else if (!flag->value.empty())
      value = take();
    return true;
  }

  void passOn(const std::string &flag) {
    if (!takesArguments(command_))
      rt::refuse("unknown flag ", flag, "; see ltn ", command_.name, " --help");
    line_.arguments.push_back(flag);
    if (isValuedArgument(flag) && !rest_.empty())
      line_.arguments.push_back(take());
  }

  void findProgram() {
    if (!line_.has(codeFlag.name)) {
      if (!firstWord_) {
        languageOf(line_).argumentsFor(line_); // An unknown flag is the more telling error.
        rt::refuse("no program: give a source file, or -c CODE; see ltn --help");
      }
      line_.path = line_.arguments[*firstWord_];
      line_.arguments.erase(line_.arguments.begin() + static_cast<ptrdiff_t>(*firstWord_));
    }
    if (!takesArguments(command_) && !line_.arguments.empty())
      rt::refuse("ltn ", command_.name, " takes one program and no inputs, but also got ",
                 line_.arguments[0]);
  }

  /// The language is known only now, so until here the flags of all were taken.
  void checkFlagsOfLanguage() const {
    const Language *language = &languageOf(line_);
    const std::vector<Flag> allowed = allFlags(command_, {&language, 1});
    for (const std::string_view flag : line_.flagOrder) {
      if (std::ranges::find(allowed, flag, &Flag::name) == allowed.end())
        rt::refuse(flag, " is not a flag of the language ", language->name());
    }
    language->checkFlags(line_);
  }

  const Command &command_;
  std::vector<Flag> flags_;
  std::span<const std::string> rest_;
  CommandLine line_;
  /// Where among the arguments the first word is that is no flag.
  std::optional<size_t> firstWord_;
};

} // namespace

CommandLine parseCommandLine(const Command &command, std::span<const std::string> words) {
  return Parser(command, words).parse();
}

bool takesValue(const Command &command, std::string_view flag) {
  return std::ranges::any_of(allFlags(command), [&](const Flag &each) {
    return each.name == flag && !each.value.empty();
  });
}

bool takesArguments(const Command &command) {
  return command.takes == Takes::Arguments || command.takes == Takes::ProgramAndArguments;
}

std::vector<FlagGroup> flagGroupsOf(const Command &command,
                                    std::span<const Language *const> languages) {
  std::vector<FlagGroup> groups = command.groups;
  if (takesProgram(command))
    groups[0].flags.insert(groups[0].flags.begin(), codeFlag);
  FlagGroup &common = groups.emplace_back(FlagGroup{"The language", "ltn doc --language stax sum"});
  for (const Language *language : languages)
    std::ranges::copy(language->flags(), std::back_inserter(common.flags));
  std::ranges::copy(commonFlags, std::back_inserter(common.flags));
  return groups;
}

std::span<const Command> allCommands() {
  static const std::vector<Command> commands = [] {
    std::vector all = {runCommand(),   buildCommand(),   evalCommand(), replCommand(),
                       checkCommand(), explainCommand(), fmtCommand(),  countCommand(),
                       docCommand(),   lspCommand(),     optCommand(),  helpCommand()};
    for (const Language *language : allLanguages())
      std::ranges::copy(language->commands(), std::back_inserter(all));
    return all;
  }();
  return commands;
}

const Language &languageOf(const CommandLine &line) {
  if (line.has("--language"))
    return languageNamed(line.valueOf("--language"));
  const auto owner = std::ranges::find_if(allLanguages(), [&](const Language *language) {
    return line.path && std::ranges::any_of(language->endings(), [&](std::string_view ending) {
             return line.path->ends_with(ending);
           });
  });
  return owner != allLanguages().end() ? **owner : *allLanguages().front();
}

bool isValuedArgument(std::string_view flag) {
  return std::ranges::any_of(
      allLanguages(), [&](const Language *language) { return language->argumentTakesValue(flag); });
}

} // namespace ltn::driver
