#include "runtime/stax/selection.h"

#include "runtime/platform/error.h"
#include "runtime/stax/machine.h"
#include "runtime/stax/ranges.h"

namespace ltn::rt::stax {
namespace {

/// The top values, the top first, and then None.
using Tops = std::array<Value, Signature::most>;

/// How many of the top values suit `operands`.
size_t suitedDepth(const Signature &operands, const Tops &tops) {
  size_t depth = 0;
  for (; depth < operands.size(); ++depth) {
    const OperandType &type = operands.fromTop(depth);
    if (!type.kinds.overlaps(tops[depth].kind()) ||
        (type.has(OperandType::IsLone) && !tops[1].isNone()) ||
        (type.has(OperandType::IsMatrix) && !isMatrix(tops[depth])))
      break;
  }
  return depth;
}

[[noreturn, gnu::noinline]] void failOnOperands(const Instruction &instruction, const Tops &tops) {
  std::vector<std::string> wanted;
  size_t deepest = 0;
  for (const Overload &overload : instruction.overloads) {
    deepest = std::max(deepest, suitedDepth(overload.operands, tops));
    if (overload.id == Op::ignored)
      continue;
    wanted.emplace_back();
    for (size_t index = 0; index < overload.operands.size(); ++index)
      wanted.back() += concat(overload.operands[index].label, ' ');
    wanted.back() += concat('(', overload.name(), ')');
  }
  std::string got = inWords(tops[0]);
  for (size_t depth = 1; depth <= deepest; ++depth)
    got = concat(inWords(tops[depth]), " under ", got);
  fail(instruction.characters, " wanted ", joined(wanted, ", or "), "; got ", got);
}

/// Null if an operand is missing.
const Overload *selectFor(const Instruction &instruction, const Tops &tops) {
  for (const Overload &overload : instruction.overloads) {
    const size_t depth = suitedDepth(overload.operands, tops);
    if (depth == overload.operands.size())
      return &overload;
    if (tops[depth].isNone() && instruction.overloads.back().operands.size() > 0)
      return nullptr;
  }
  failOnOperands(instruction, tops);
}

void prepareOperands(const Overload &overload, Operands &operands) {
  for (size_t index = 0; index < overload.operands.size(); ++index) {
    if (isLazy(operands[index]) && !overload.operands[index].has(OperandType::StaysLazy))
      operands[index] = built(operands[index]);
  }
  if (overload.form == Overload::Form::Swapped)
    std::swap(operands[0], operands[1]);
}

} // namespace

const Overload &selectOverload(const Instruction &instruction) {
  Machine &running = machine();
  const Overload *overload =
      selectFor(instruction, {running.at(0), running.at(1), running.at(2), running.at(3)});
  while (overload == nullptr) // The operands that are there are lost.
    running.pop();
  return *overload;
}

Operands takeOperands(const Overload &overload) {
  Machine &running = machine();
  Operands operands;
  for (size_t index = overload.operands.size(); index-- > 0;)
    operands[index] =
        overload.operands[index].has(OperandType::IsPeeked) ? Owned(running.peek()) : running.pop();
  prepareOperands(overload, operands);
  return operands;
}

void performOverload(const Overload &overload) {
  if (overload.form == Overload::Form::Leaves)
    return;
  Machine &running = machine();
  Operands operands = takeOperands(overload);
  if (overload.function == nullptr) {
    for (const char source : overload.results)
      running.push(source >= 'a' ? operands[source - 'a'] : Owned(integer(source - '0')));
    return;
  }
  Owned result = overload.function(operands.data());
  if (result->isList() && overload.resultCount() == 2)
    running.main.addAll(result->list().items());
  else if (!result->isNone())
    running.push(std::move(result));
}

Owned dispatchTo(const Instruction &instruction, Value top, Value second, Value third) {
  const Tops tops = {top, second, third};
  const Overload &overload =
      top.isNone() ? selectOverload(instruction) : *selectFor(instruction, tops);
  try {
    if (top.isNone()) {
      performOverload(overload);
      return {};
    }
    Operands operands;
    for (size_t depth = 0; depth < overload.operands.size(); ++depth)
      operands[overload.operands.size() - 1 - depth] = tops[depth];
    prepareOperands(overload, operands);
    return overload.function(operands.data());
  } catch (const Error &error) {
    throwError(error.status(), concat(instruction.labelOf(overload), ": ", error.what()));
  }
}

} // namespace ltn::rt::stax
