// Each instruction has an array of its own, so that the linker keeps only those of a program.
#include "runtime/stax/table.h"

#include "runtime/stax/dispatchers.h"
#include "runtime/stax/overloads.h"
#include "runtime/stax/selection.h"

namespace ltn::rt::stax {
namespace {

template <typename Parameter> decltype(auto) passAs(Owned &operand) {
  if constexpr (std::is_same_v<Parameter, Owned>)
    return Owned(std::move(operand));
  else if constexpr (std::is_same_v<Parameter, Value>)
    return Value(operand);
  else
    return operand->list();
}

template <typename... Parameters>
Owned callOnOperands(Owned (*code)(Parameters...), [[maybe_unused]] Owned *operands) {
  return [&]<size_t... Index>(std::index_sequence<Index...>) {
    return code(passAs<Parameters>(operands[Index])...);
  }(std::index_sequence_for<Parameters...>());
}

template <Op> constexpr Owned (*functionOf)(Owned *) = nullptr;
template <Op> constexpr std::string_view resultsOf;

#define STAX_FUNCTION(Name, Operands, Results, ...)                                                \
  template <>                                                                                      \
  constexpr Owned (*functionOf<Op::Name>)(Owned *) = [](Owned *operands) {                         \
    return callOnOperands(static_cast<Owned(*) Operands>(Name), operands);                         \
  };                                                                                               \
  template <> constexpr std::string_view resultsOf<Op::Name> = Results;
#include "runtime/stax/instructions.def"

// Each instruction ends the array of the one before.
// clang-format off
[[maybe_unused]] constexpr int beforeTheFirst[] = {0
#define STAX_INSTRUCTION(Identifier, Characters) }; constexpr Overload Identifier##Overloads[] = {
#define STAX_OVERLOAD(Name, Operands, How, Target, Results, ...)                                   \
  {Op::Name, Op::Target, Overload::Form::How, {#Operands}, #Name,                                  \
   Op::Name == Op::Target ? std::string_view(Results) : resultsOf<Op::Target>,                     \
   functionOf<Op::Target>},
#define STAX_IGNORED(Operands, How)                                                                \
  {Op::ignored, Op::ignored, Overload::Form::How, {#Operands}, "ignored", "", nullptr},
#include "runtime/stax/instructions.def"
};
// clang-format on

#define STAX_INSTRUCTION(Identifier, Characters)                                                   \
  constexpr Instruction Identifier##Instruction{Characters, #Identifier, Identifier##Overloads};
#include "runtime/stax/instructions.def"

constexpr const Instruction *everyInstruction[] = {
#define STAX_INSTRUCTION(Identifier, Characters) &Identifier##Instruction,
#include "runtime/stax/instructions.def"
};

} // namespace

#define STAX_INSTRUCTION(Identifier, Characters)                                                   \
  Owned dispatch::Identifier(Value top, Value second, Value third) {                               \
    return dispatchTo(Identifier##Instruction, top, second, third);                                \
  }
#include "runtime/stax/instructions.def"

std::span<const Instruction *const> allInstructions() { return everyInstruction; }

const Instruction *findInstruction(std::string_view characters) {
  const auto *const *found =
      std::ranges::find(everyInstruction, characters, &Instruction::characters);
  return found != std::end(everyInstruction) ? *found : nullptr;
}

size_t Overload::resultCount() const {
  if (results == "*" || results == "-")
    return 0;
  return results.find(' ', results.starts_with("h ") || results.starts_with("R ") ? 2 : 0) ==
                 std::string_view::npos
             ? 1
             : 2;
}

std::string Overload::name() const {
  std::string words;
  for (const char letter : identifier.substr(0, identifier.find('_'))) {
    const bool isCapital = letter >= 'A' && letter <= 'Z';
    if (isCapital || (letter <= '9' && words.back() > '9' && words != "utf"))
      words += '-';
    words += isCapital ? static_cast<char>(letter | 0x20) : letter;
  }
  return words;
}

std::string Instruction::labelOf(const Overload &overload) const {
  return overload.name().append(" (").append(characters).append(")");
}

} // namespace ltn::rt::stax
