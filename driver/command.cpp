#include "driver/command.h"

#include "runtime/ltn/arguments.h"
#include "runtime/platform/error.h"
#include "runtime/platform/flags.h"

namespace ltn::driver {
namespace {

constexpr Flag codeFlag{"-c", "CODE", "the program itself, instead of a file"};
constexpr std::array<Flag, 3> commonFlags = {{
    {"--dialect", "NAME", "manual (the default) or original; they differ on c, # and u"},
    {"--oeis", "PATH", "OEIS data: a stripped file, or a folder with that and b-files"},
    {"--help", "", "print this help"},
}};

bool takesProgram(const Command &command) {
  return command.takes == Takes::Program || command.takes == Takes::ProgramAndArguments;
}

bool takesArguments(const Command &command) {
  return command.takes == Takes::Arguments || command.takes == Takes::ProgramAndArguments;
}

std::vector<Flag> allFlags(const Command &command) {
  std::vector<Flag> flags = command.flags;
  if (takesProgram(command))
    flags.insert(flags.begin(), codeFlag);
  flags.insert(flags.end(), commonFlags.begin(), commonFlags.end());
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
    line_.dialect(); // Refuses a wrong name even where none is needed.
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
    if (rt::listen::takesValue(flag) && !rest_.empty())
      line_.arguments.push_back(take());
  }

  void findProgram() {
    if (!line_.has(codeFlag.name)) {
      if (!firstWord_) {
        rt::listen::parseArguments(line_.arguments); // An unknown flag is the more telling error.
        rt::refuse("no program: give a source file, or -c CODE; see ltn --help");
      }
      line_.path = line_.arguments[*firstWord_];
      line_.arguments.erase(line_.arguments.begin() + static_cast<ptrdiff_t>(*firstWord_));
    }
    if (!takesArguments(command_) && !line_.arguments.empty())
      rt::refuse("ltn ", command_.name, " takes one program and no inputs, but also got ",
                 line_.arguments[0]);
  }

  const Command &command_;
  std::vector<Flag> flags_;
  std::span<const std::string> rest_;
  CommandLine line_;
  /// Where among the arguments the first word is that is no flag.
  std::optional<size_t> firstWord_;
};

} // namespace

std::string CommandLine::valueOf(std::string_view flag, std::string_view fallback) const {
  const auto found = flags.find(flag);
  return found != flags.end() ? found->second : std::string(fallback);
}

std::string_view CommandLine::lastOf(std::initializer_list<std::string_view> choices,
                                     std::string_view fallback) const {
  const auto last =
      std::find_first_of(flagOrder.rbegin(), flagOrder.rend(), choices.begin(), choices.end());
  return last != flagOrder.rend() ? *last : fallback;
}

Dialect CommandLine::dialect() const {
  const std::string name = valueOf("--dialect", "manual");
  if (name != "manual" && name != "original")
    rt::refuse("--dialect wants manual or original, got ", name);
  return name == "manual" ? Dialect::Manual : Dialect::Original;
}

CommandLine Command::parse(std::span<const std::string> words) const {
  return Parser(*this, words).parse();
}

bool Command::takesValue(std::string_view flag) const {
  return std::ranges::any_of(
      allFlags(*this), [&](const Flag &each) { return each.name == flag && !each.value.empty(); });
}

std::string Command::help() const {
  std::string text = concat("Usage: ltn ", name, ' ', usage, "\n\n", summary, ".\n\nFlags:\n");
  for (const Flag &flag : allFlags(*this))
    text += rt::helpLine(concat(flag.name, ' ', flag.value), flag.help);
  return takesArguments(*this) ? concat(text, "\nARGS:\n", rt::listen::argumentsHelp()) : text;
}

} // namespace ltn::driver
