// instructions.def as data, and the choice of an overload by the operands that are there.
#pragma once

#include "runtime/stax/operands.h"

#include <string>

namespace ltn::rt::stax {

enum class Op : uint16_t {
#define STAX_OVERLOAD(Name, ...) Name,
#include "runtime/stax/instructions.def"
  ignored,
};

struct Overload {
  /// As the macros of instructions.def have them.
  enum class Form : uint8_t { Function, Like, Swapped, Shuffle, Leaves, Control, Drops };

  Op id;
  /// The overload that does the work: itself, unless it is like another.
  Op target;
  Form form;
  Signature operands;
  /// As in "fitLeft".
  std::string_view identifier;
  std::string_view results;
  /// Its target's function, if that has one. It takes the operands over.
  Owned (*function)(Owned *operands);

  bool isControl() const { return function == nullptr && (form == Form::Control || target != id); }
  /// How many results its function returns.
  size_t resultCount() const;
  /// As in "fit-left".
  std::string name() const;
};

struct Instruction {
  std::string_view characters;
  std::string_view identifier;
  std::span<const Overload> overloads;

  /// For messages: "fit-left (()".
  std::string labelOf(const Overload &overload) const;
};

std::span<const Instruction *const> allInstructions();
/// Null if there is none.
const Instruction *findInstruction(std::string_view characters);

} // namespace ltn::rt::stax
