#include "runtime/ltn/arguments.h"

#include "runtime/input/flag_values.h"
#include "runtime/input/table_mode.h"
#include "runtime/platform/error.h"
#include "runtime/platform/flags.h"
#include "runtime/value/number_text.h"
#include "runtime/value/show.h"

namespace ltn::rt::listen {
namespace {

std::string parseSeparator(std::string_view written) {
  if (utf8::findInvalid(written) != std::string_view::npos)
    refuse("-s wants a separator in UTF-8");
  std::string separator;
  for (; !written.empty(); written.remove_prefix(1)) {
    constexpr std::string_view letters = "tn0";
    constexpr std::array meanings = {'\t', '\n', '\0'};
    const size_t escape = written.size() > 1 && written[0] == '\\' ? letters.find(written[1])
                                                                   : std::string_view::npos;
    written.remove_prefix(escape != std::string_view::npos ? 1 : 0);
    separator += escape != std::string_view::npos ? meanings[escape] : written[0];
  }
  return separator;
}

void checkOptions(const ReadOptions &options) {
  if (options.decimalPoint == ',' && options.separator == ",")
    refuse("--decimal-comma needs a separator other than the comma, such as -s ';'");
  if (!options.hasHeader)
    refuse("--no-header is for tables; compile the program with --table");
}

void addInput(Arguments &arguments, InputRequest::Origin origin, const std::string &argument,
              bool isLiteral = false) {
  arguments.trailingFlags.clear();
  arguments.inputs.push_back({.origin = origin,
                              .argument = argument,
                              .options = arguments.finalOptions,
                              .isLiteral = isLiteral});
}

struct Flag {
  std::string_view name;
  /// What its value is called; empty if it takes none.
  std::string_view value;
  std::string_view help;
  void (*apply)(Arguments &arguments, const std::string &value);
};

template <OutputStyle Style> void setStyle(Arguments &arguments, const std::string & /*value*/) {
  arguments.output.style = Style;
}

constexpr auto readingFlags = std::to_array<Flag>({
    {"-f", "FILE", "an input from a file; - is standard input",
     [](Arguments &arguments, const std::string &path) {
       using enum InputRequest::Origin;
       addInput(arguments, path == "-" ? StandardInput : File, path);
     }},
    {"-s", "SEP", "the separator (default ,); ' ' is any blanks, '' splits into characters",
     [](Arguments &arguments, const std::string &value) {
       arguments.finalOptions.separator = parseSeparator(value);
       arguments.finalOptions.hasSeparator = true;
     }},
    {"--text", "", "keep items as Text, exactly as typed",
     [](Arguments &arguments, const std::string &) { arguments.finalOptions.keepsText = true; }},
    {"--rows", "", "make each line a List, and type each column on its own",
     [](Arguments &arguments, const std::string &) { arguments.finalOptions.makesRows = true; }},
    {"--skip", "N", "drop the first N lines; a line break in quotes does not end one",
     [](Arguments &arguments, const std::string &value) {
       arguments.finalOptions.skippedRows = parseCount("--skip", value, 0, maxLength);
     }},
    {"--decimal-comma", "", "read 1,5 as one and a half",
     [](Arguments &arguments, const std::string &) { arguments.finalOptions.decimalPoint = ','; }},
    {"--no-header", "", "a table's first row is data, and its columns are c1, c2 and so on",
     [](Arguments &arguments, const std::string &) { arguments.finalOptions.hasHeader = false; }},
    {"--live", "", "handle each line as it arrives, and print at once",
     [](Arguments &arguments, const std::string &) { arguments.isLive = true; }},
});

constexpr auto printingFlags = std::to_array<Flag>({
    {"-l", "", "print the elements with ', ' between", setStyle<OutputStyle::Commas>},
    {"-a", "", "print the first element", setStyle<OutputStyle::First>},
    {"-o", "", "print the last element", setStyle<OutputStyle::Last>},
    {"--lines", "", "print one element a line", setStyle<OutputStyle::Lines>},
    {"--json", "", "print the List as JSON", setStyle<OutputStyle::Json>},
    {"--jsonl", "", "print each element as JSON, on a line", setStyle<OutputStyle::JsonLines>},
    {"--csv", "", "print a row for each element, with commas", setStyle<OutputStyle::Csv>},
    {"--tsv", "", "the same with tabs", setStyle<OutputStyle::Tsv>},
    {"--excel", "", "CSV that a spreadsheet opens as UTF-8, and runs no formula of",
     setStyle<OutputStyle::Excel>},
    {"--pretty", "", "print aligned columns", setStyle<OutputStyle::Pretty>},
    {"--chart", "", "print a bar for each Number, or label and Number",
     setStyle<OutputStyle::Chart>},
    {"--plain", "", "print Numbers from 10^-7 to before 10^21 without an exponent",
     [](Arguments &arguments, const std::string &) { arguments.output.numbers.isPlain = true; }},
    {"--decimals", "N", "print Numbers that are not whole with N decimals",
     [](Arguments &arguments, const std::string &value) {
       arguments.output.numbers.decimals =
           static_cast<int>(parseCount("--decimals", value, 0, mostFixedDecimals));
     }},
});

constexpr auto runningFlags = std::to_array<Flag>({
    {"--oeis", "PATH", "OEIS data: a stripped file, or a folder with that and b-files",
     [](Arguments &arguments, const std::string &path) { arguments.oeisPath = path; }},
    {"--max-memory", "SIZE", "fail cleanly past that much, such as 512M or 4G",
     [](Arguments &arguments, const std::string &value) {
       arguments.memoryLimit = parseMemoryLimit(value);
     }},
    {"--threads", "N", "use at most N threads for large inputs",
     [](Arguments &arguments, const std::string &value) {
       arguments.threads = parseThreadCount(value);
     }},
    {"--help", "", "print this help",
     [](Arguments &arguments, const std::string &) { arguments.wantsHelp = true; }},
});

struct FlagFamily {
  std::string_view title;
  std::string_view example;
  std::span<const Flag> flags;
};

constexpr auto families = std::to_array<FlagFamily>({
    {"Reading standard input, or the inputs after the flag",
     "ltn -c 'Σ' -s ';' --decimal-comma '1,5;2'", readingFlags},
    {"Printing", "ltn -c 'M/3' --json --decimals 2 1,2", printingFlags},
    {"Running", "ltn -c ';1000ιΣ' --threads 1 --max-memory 1G", runningFlags},
});

const Flag *findFlag(std::string_view name) {
  for (const FlagFamily &family : families) {
    if (const auto flag = std::ranges::find(family.flags, name, &Flag::name);
        flag != family.flags.end())
      return &*flag;
  }
  return nullptr;
}

Arguments takeApart(std::span<const std::string> words, ExactParser parseExact) {
  Arguments arguments;
  arguments.finalOptions.parseExact = parseExact;
  bool takesFlags = true;
  for (size_t index = 0; index < words.size(); ++index) {
    const std::string &word = words[index];
    if (!takesFlags || !isFlag(word)) {
      addInput(arguments, InputRequest::Origin::Argument, word, /*isLiteral=*/!takesFlags);
      continue;
    }
    if (word == "--") {
      takesFlags = false;
      continue;
    }

    const size_t equals = word.starts_with("--") ? word.find('=') : std::string::npos;
    const Flag *flag = findFlag(std::string_view(word).substr(0, equals));
    if (flag == nullptr || (flag->value.empty() && equals != std::string::npos))
      refuse("unknown flag ", word, "; see --help, or put -- before a list that starts so");
    std::string value;
    if (equals != std::string::npos)
      value = word.substr(equals + 1);
    else if (!flag->value.empty() && ++index == words.size())
      refuse(word, " wants a value: ", word, ' ', flag->value);
    else if (!flag->value.empty())
      value = words[index];
    const ReadOptions before = arguments.finalOptions;
    flag->apply(arguments, value);
    if (arguments.finalOptions != before)
      arguments.trailingFlags.emplace_back(flag->name, value);
  }
  return arguments;
}

void adaptToTables(Arguments &arguments) {
  using enum InputRequest::Origin;
  for (InputRequest &input : arguments.inputs) {
    if (input.origin == Argument)
      input.origin = input.argument == "-" ? StandardInput : File;
    Arguments alone;
    alone.finalOptions = input.options;
    for (const auto &[name, value] : arguments.trailingFlags)
      findFlag(name)->apply(alone, value);
    input.options = alone.finalOptions;
    // Line breaks always end the rows of a table.
    input.options.makesRows = true;
  }
  arguments.finalOptions.makesRows = true;
  arguments.trailingFlags.clear();
  arguments.output.numbers.isPlain = true;
  if (arguments.output.style == OutputStyle::Joined)
    arguments.output.style = OutputStyle::Table;
}

} // namespace

bool takesValue(std::string_view word) {
  const Flag *flag = findFlag(word);
  return flag != nullptr && !flag->value.empty();
}

Arguments parseArguments(std::span<const std::string> words, ExactParser parseExact) {
  Arguments arguments = takeApart(words, parseExact);
  if (TableMode::current != nullptr) {
    adaptToTables(arguments);
    return arguments;
  }
  for (const InputRequest &input : arguments.inputs)
    checkOptions(input.options);
  if (arguments.inputs.empty())
    checkOptions(arguments.finalOptions);
  return arguments;
}

void checkArguments(std::span<const std::string> words) { takeApart(words, nullptr); }

std::vector<HelpGroup> argumentsHelp() {
  std::vector<HelpGroup> groups;
  for (const auto &[title, example, flags] : families) {
    groups.push_back({title, example});

    for (const Flag &flag : flags)
      groups.back().entries.emplace_back(concat(flag.name, ' ', flag.value), flag.help);
  }
  auto &reading = groups.front().entries;
  reading.emplace(reading.begin(), "LIST",
                  "an input, such as 1,2,3 or a JSON array; in table mode, a file");
  return groups;
}

} // namespace ltn::rt::listen
