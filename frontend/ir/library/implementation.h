// Lets the compiler call a function of the runtime on values, whatever its C++ parameters are, and
// checks at build time that a primitive's row agrees with those parameters.
#pragma once

#include "frontend/ir/primitive.h"
#include "runtime/platform/invariant.h"
#include "runtime/value/record.h"

#include <algorithm>
#include <array>

namespace ltn::ir {
namespace adapter {

/// How an operand reaches an implementation's parameter of this C++ type.
template <typename Parameter> struct Operand;

template <> struct Operand<double> {
  static constexpr std::string_view letters = "NC";
  static double from(rt::Value value) { return value.number(); }
};

template <> struct Operand<const rt::Text &> {
  static constexpr std::string_view letters = "TP";
  static const rt::Text &from(rt::Value value) { return value.text(); }
};

template <> struct Operand<const rt::List &> {
  static constexpr std::string_view letters = "L";
  static const rt::List &from(rt::Value value) { return value.list(); }
};

template <> struct Operand<const rt::Record &> {
  static constexpr std::string_view letters = "R";
  static const rt::Record &from(rt::Value value) { return value.record(); }
};

template <> struct Operand<rt::Value> {
  static constexpr std::string_view letters = "AaNC";
  static rt::Value from(rt::Value value) { return value; }
};

template <> struct Operand<rt::Owned> {
  static constexpr std::string_view letters = "TLA";
  static rt::Owned from(rt::Value value) { return value; }
};

inline rt::Owned toOwned(double number) { return rt::Value(number); }
inline rt::Owned toOwned(bool truth) { return rt::Value::ofBool(truth); }
inline rt::Owned toOwned(rt::Owned value) { return value; }

template <typename Result, typename... Parameters>
rt::Owned callWith(Result (*code)(Parameters...), [[maybe_unused]] rt::Values operands) {
  return [&]<size_t... Index>(std::index_sequence<Index...>) {
    return toOwned(code(Operand<Parameters>::from(operands[Index])...));
  }(std::index_sequence_for<Parameters...>());
}

template <auto Code> rt::Owned apply(rt::Values operands) { return callWith(Code, operands); }

template <typename Result, typename... Parameters>
constexpr bool takes(Result (* /*code*/)(Parameters...), std::string_view operands) {
  constexpr std::array<std::string_view, sizeof...(Parameters)> allowed = {
      Operand<Parameters>::letters...};
  return std::ranges::equal(allowed, operands, [](std::string_view letters, char letter) {
    return letters.find(letter) != std::string_view::npos;
  });
}

} // namespace adapter

/// Does not compile unless `Code` takes those operands.
template <auto Code>
consteval Implementation implementedBy(std::string_view name, std::string_view operands) {
  LTN_ASSERT(adapter::takes(Code, operands));
  return {.name = name, .apply = adapter::apply<Code>};
}

} // namespace ltn::ir

/// Makes a row of a primitives.def its descriptor. `LTN_SAME` and `LTN_OWN` must give its
/// implementations.
#define LTN_DEFINE_PRIMITIVE(Name, Operands, Result, Traits, Fusion, Range, How, Exact)            \
  constexpr Primitive op::Name{#Name,                                                              \
                               Operands,                                                           \
                               result::Result,                                                     \
                               Traits,                                                             \
                               fusion::Fusion,                                                     \
                               range::Range,                                                       \
                               Instruction::How,                                                   \
                               LTN_SAME(Name, Operands),                                           \
                               LTN_##Exact(Name, Operands)};
