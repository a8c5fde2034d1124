// functions.def as data.
#pragma once

#include "frontend/ltn/library/primitives.h"

#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace ltn::listen {

enum class ContextKind : uint8_t {
#define LTN_CONTEXT(Id, ...) Id,
#include "frontend/ltn/functions.def"
};

enum class Special : uint8_t {
#define LTN_SPECIAL(Id, ...) Id,
#include "frontend/ltn/functions.def"
};

/// What a function takes for its first operand when the term on its left will not do.
enum class Default : uint8_t {
  None,
  Element,
  /// The element if it is a Number, else the index.
  NumberOrIndex,
  /// The element if it is a List, else the context's list, or the top of the list stack.
  ListOrContext,
  /// The element or, without a context, the top of the list stack.
  ElementOrTop,
  /// The element if it is a Record, else the empty Record.
  RecordOrEmpty,
  Top,
  Zero,
};

struct Setting {
  std::string_view name;
  bool isCount = true;
  std::optional<double> fallback = {};
};

struct Example {
  std::string_view program;
  std::string_view input;
  std::string_view output;
};

struct Function {
  std::variant<ContextKind, Special, const ir::Primitive *> meaning;
  std::string_view glyph;
  std::string_view name;
  /// From 5, which binds tightest, to -1. Zero for a context function.
  int level = 0;
  /// A letter for each operand; see `operandKinds`.
  std::string_view operands = {};
  Default fallback = Default::None;
  std::vector<Setting> settings = {};
  std::string_view section;
  std::string_view summary;
  Example example;
  /// How messages name it: "sum (Σ)".
  std::string label = {};
  /// Only in table mode: it also takes two Texts, or a Text and NaN.
  bool comparesTexts = false;
  /// Only in table mode: it is false with NaN on its left, in place of a Text.
  bool takesNaN = false;

  bool is(const ir::Primitive &primitive) const { return is(&primitive); }
  template <typename Meaning> bool is(Meaning wanted) const {
    const auto *own = std::get_if<Meaning>(&meaning);
    return own != nullptr && *own == wanted;
  }
  bool isContext() const { return std::holds_alternative<ContextKind>(meaning); }
  /// Whether it is written with a key, and has no glyph or name of its own in a program.
  bool hasKey() const { return is(Special::Field) || is(Special::Assign); }
  /// Whether it puts a program in table mode.
  bool needsTable() const { return hasKey() || operands.starts_with('R') || is(op::link); }
  bool fallsBackOnTop(bool hasContext) const {
    return fallback == Default::Top || (!hasContext && (fallback == Default::ListOrContext ||
                                                        fallback == Default::ElementOrTop));
  }

  /// For a context function: whether its body gives a value.
  bool hasBody() const {
    return !is(ContextKind::Pipe) && !is(ContextKind::Chunk) && !is(ContextKind::Window);
  }
  rt::KindSet operandKinds(size_t index) const { return ir::kindsOfLetter(operands[index]); }
  /// At least those of any result.
  rt::KindSet resultKinds() const;
  size_t rightOperandCount() const { return operands.empty() ? 0 : operands.size() - 1; }
};

inline constexpr int groupLevel = 5;
inline constexpr int comparisonLevel = 3;

/// The language's manual and its original interpreter disagree on three glyphs.
enum class Dialect : uint8_t { Manual, Original };

std::span<const Function> allFunctions();

// These return null if there is no such function.
const Function *findByGlyph(std::string_view glyph, Dialect dialect);
const Function *findByName(std::string_view name);
/// What `function` is in table mode, where a few differ.
const Function &inTableMode(const Function &function);

/// The function whose name `name` is most likely a slip for.
const Function *findSimilar(std::string_view name);

/// The glyphs that mean `function` in `dialect`, its own first. There may be none.
std::vector<std::string_view> glyphsOf(const Function &function, Dialect dialect);

/// How the reference writes a default: `v`, `n`, `l`, `_`, `0` and so on.
std::string_view symbolOf(Default fallback);

} // namespace ltn::listen
