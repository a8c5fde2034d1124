#include "frontend/stax/tools/reference.h"

#include "frontend/stax/tools/listings.h"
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

/// What the example prints, if anything, and otherwise what it leaves on the stacks.
std::string resultOf(std::string_view program, std::string_view input) {
  rt::stax::Syntax syntax(program);
  std::string stacks;
  const std::string printed = rt::stax::Machine::rehearse(input, program, [&] {
    rt::stax::Interpreter(syntax).runProgram();
    stacks = showStacks();
  });
  return printed.empty() ? stacks : concat("prints ", rt::quoted(printed));
}

ReferenceEntry entryFor(const std::string &characters, std::string name, std::string operands,
                        const Description &description) {
  const std::string program(description.program.empty() ? characters : description.program);
  return {characters,
          std::move(name),
          std::move(operands),
          description.summary,
          description.input,
          program,
          [program, input = description.input] { return resultOf(program, input); }};
}

} // namespace

std::vector<ReferenceEntry> referenceEntries() {
  std::vector<ReferenceEntry> entries;
  for (const rt::stax::Instruction *instruction : rt::stax::allInstructions()) {
    for (const rt::stax::Overload &overload : instruction->overloads) {
      if (overload.id == Op::ignored)
        continue;
      std::string operands;
      for (size_t index = 0; index < overload.operands.size(); ++index)
        operands += concat(index > 0 ? " " : "", overload.operands[index].label);
      entries.push_back(entryFor(std::string(instruction->characters), overload.name(), operands,
                                 descriptions[static_cast<size_t>(overload.id)]));
    }
  }
  for (const auto &[letter, name] : constantNames)
    entries.push_back(entryFor(concat('V', letter), std::string(name), "", {"A constant", "", ""}));
  return entries;
}

} // namespace ltn::stax
