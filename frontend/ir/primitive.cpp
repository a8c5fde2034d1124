#include "frontend/ir/primitive.h"

#include "frontend/ir/result_types.h"
#include "runtime/ltn/functions.h"

#include <array>

namespace ltn::ir {
namespace {

/// How an operand reaches an implementation's parameter of this C++ type.
template <typename Parameter> struct Operand;

template <> struct Operand<double> {
  static constexpr char letter = 'N';
  static double from(rt::Value value) { return value.number(); }
};

template <> struct Operand<const rt::Text &> {
  static constexpr char letter = 'T';
  static const rt::Text &from(rt::Value value) { return value.text(); }
};

template <> struct Operand<const rt::List &> {
  static constexpr char letter = 'L';
  static const rt::List &from(rt::Value value) { return value.list(); }
};

template <> struct Operand<rt::Value> {
  static constexpr char letter = 'A';
  static rt::Value from(rt::Value value) { return value; }
};

rt::Owned toOwned(double number) { return rt::Value(number); }
rt::Owned toOwned(bool truth) { return rt::Value::ofBool(truth); }
rt::Owned toOwned(rt::Owned value) { return value; }

template <typename Result, typename... Parameters>
rt::Owned callWith(Result (*code)(Parameters...), [[maybe_unused]] rt::Values operands) {
  return [&]<size_t... Index>(std::index_sequence<Index...>) {
    return toOwned(code(Operand<Parameters>::from(operands[Index])...));
  }(std::index_sequence_for<Parameters...>());
}

template <auto Code> rt::Owned apply(rt::Values operands) { return callWith(Code, operands); }

template <typename Result, typename... Parameters>
constexpr bool takes(Result (* /*code*/)(Parameters...), std::string_view operands) {
  constexpr std::array letters = {Operand<Parameters>::letter..., '\0'};
  return operands == letters.data();
}

#define LTN_PRIMITIVE(Id, Operands, Result, Traits, Code)                                          \
  static_assert(takes(rt::Code, Operands), "the row of " #Id " and its implementation "            \
                                           "differ");
#include "frontend/ir/primitives.def"

constexpr auto table = std::to_array<PrimitiveInfo>({
#define LTN_PRIMITIVE(Id, Operands, Result, Traits, Code)                                          \
  {std::string_view(#Code).substr(std::string_view(#Code).rfind(':') + 1), Operands,               \
   result::Result, Traits, apply<rt::Code>},
#include "frontend/ir/primitives.def"
});

} // namespace

const PrimitiveInfo &infoOf(Primitive primitive) { return table[static_cast<size_t>(primitive)]; }

} // namespace ltn::ir
