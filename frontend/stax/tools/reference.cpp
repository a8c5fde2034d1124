#include "frontend/stax/tools/reference.h"

#include "frontend/stax/tools/listings.h"
#include "runtime/platform/error.h"
#include "runtime/platform/flags.h"
#include "runtime/value/show.h"

namespace ltn::stax {
namespace {

using rt::stax::Op;

struct Description {
  std::string_view summary;
  std::string_view input;
  std::string_view program;
};

constexpr Description descriptions[] = {
#define STAX_OVERLOAD(Name, Operands, How, Target, Results, Summary, Input, Program)               \
  {Summary, Input, Program},
#include "runtime/stax/instructions.def"
};

constexpr std::pair<char, std::string_view> constantNames[] = {
#define STAX_CONSTANT(Letter, Name, Constant) {Letter, Name},
#include "runtime/stax/constants.def"
};

struct Entry {
  std::string characters;
  std::string name;
  std::string operands;
  Description description;
};

std::vector<Entry> allEntries() {
  std::vector<Entry> entries;
  for (const rt::stax::Instruction *instruction : rt::stax::allInstructions()) {
    for (const rt::stax::Overload &overload : instruction->overloads) {
      if (overload.id == Op::ignored)
        continue;
      std::string operands;
      for (size_t index = 0; index < overload.operands.size(); ++index)
        operands += concat(index > 0 ? " " : "", overload.operands[index].label);
      entries.push_back({std::string(instruction->characters), overload.name(), operands,
                         descriptions[static_cast<size_t>(overload.id)]});
    }
  }
  for (const auto &[letter, name] : constantNames)
    entries.push_back({concat('V', letter), std::string(name), "", {"A constant", "", ""}});
  return entries;
}

std::string_view programOf(const Entry &entry) {
  return entry.description.program.empty() ? entry.characters : entry.description.program;
}

/// What the example prints, if anything, and otherwise what it leaves on the stacks.
std::string resultOf(const Entry &entry) {
  rt::stax::Syntax syntax(programOf(entry));
  std::string stacks;
  const std::string printed =
      rt::stax::Machine::rehearse(entry.description.input, programOf(entry), [&] {
        rt::stax::Interpreter(syntax).runProgram();
        stacks = showStacks();
      });
  return printed.empty() ? stacks : concat("prints ", rt::quoted(printed));
}

std::string summaryLine(const Entry &entry) {
  return rt::helpLine(
      concat(entry.characters, std::string(4 - entry.characters.size(), ' '), entry.name),
      concat(entry.operands, entry.operands.empty() ? "" : ": ", entry.description.summary));
}

std::string asCell(std::string_view code) {
  std::string cell;
  for (const char letter : code)
    cell += concat(letter == '|' ? "\\" : "", letter);
  if (code.find('`') != std::string_view::npos || code.ends_with(' '))
    return concat("`` ", cell, " ``");
  return cell.empty() ? cell : concat('`', cell, '`');
}

} // namespace

std::string listInstructions() { return joined(allEntries(), "", summaryLine); }

std::string lookUp(const std::string &word) {
  std::vector<Entry> found = allEntries();
  const bool isInstruction = std::ranges::count(found, word, &Entry::characters) > 0;
  const auto inLowerCase = [](std::string text) {
    std::ranges::transform(text, text.begin(), [](uint8_t letter) { return std::tolower(letter); });
    return text;
  };
  std::erase_if(found, [&](const Entry &entry) {
    return isInstruction ? entry.characters != word
                         : inLowerCase(concat(entry.name, ' ', entry.description.summary))
                                   .find(inLowerCase(word)) == std::string::npos;
  });
  if (found.empty())
    rt::fail("no instruction matches ", rt::quoted(word),
             "; ltn doc --language stax lists them all");
  return joined(found, "", [](const Entry &entry) {
    const std::string_view input = entry.description.input;
    return concat(summaryLine(entry), "      ", programOf(entry), input.empty() ? "" : "  on  ",
                  input, "  →  ", resultOf(entry), '\n');
  });
}

std::string referencePage() {
  std::string page = "# Stax instructions\n\n"
                     "Made by `ltn doc --language stax --markdown`. [The language](language.md) "
                     "explains the terms.\n\n"
                     "Operands are a, b, c and d, and the last is the top of the stack. The first "
                     "row that they match is taken.\n"
                     "Each example runs its program on its line of input. The result is what it "
                     "prints or else what it leaves, the top last.\n"
                     "`¦` marks the top of the input stack, and an array of printable characters "
                     "is shown as a string.\n\n"
                     "| Instruction | Name | Operands | Meaning | Input | Program | Result "
                     "|\n|---|---|---|---|---|---|---|\n";
  for (const Entry &entry : allEntries())
    page += concat("| ", asCell(entry.characters), " | ", entry.name, " | ", entry.operands, " | ",
                   entry.description.summary, " | ", asCell(entry.description.input), " | ",
                   asCell(programOf(entry)), " | ", asCell(resultOf(entry)), " |\n");
  return page;
}

} // namespace ltn::stax
