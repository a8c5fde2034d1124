// The rows of runtime/xenbln/commands.def, as data.
#pragma once

#include "runtime/xenbln/values.h"

namespace ltn::xenbln {

enum class Op : uint8_t {
#define XENBLN_COMMAND(Identifier, ...) Identifier,
#define XENBLN_CONSTANT(Identifier, ...) Identifier,
#define XENBLN_FORM(Identifier, ...) Identifier,
#include "runtime/xenbln/commands.def"
  // These have no glyph of their own.
  literal,
  variable,
  define,
};

enum class Result : uint8_t { Int, Float, Number, Bool, String, List, Ints, Nothing, Operand, Any };

struct Row {
  Op op;
  std::string_view glyph;
  /// For messages: "add (+)".
  std::string_view label;
  /// Gives a command's result or a constant; null for a form.
  rt::Owned (*apply)(rt::Values operands) = nullptr;
  /// Set for a command.
  std::optional<size_t> operandCount = {};
  Result result = Result::Any;
};

/// For one that has a glyph.
const Row &rowOf(Op op);
/// Null for a variable.
const Row *rowOfGlyph(std::string_view glyph);

} // namespace ltn::xenbln
