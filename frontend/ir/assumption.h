// The types in an input are not known until the program runs. So a module has several versions of
// the program, each compiled for a guess at them, and tests the guesses in turn when it starts.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "runtime/value/value.h"

namespace ltn::ir {

struct Primitive;

enum class Contents : uint8_t { Integers, Numbers, Texts, Lists, Records, Anything };

struct Assumption {
  Contents contents = Contents::Anything;
  /// The indices of the inputs that it is about, rising.
  std::vector<int64_t> inputs = {};
  /// For `Integers`: none is larger in size.
  int64_t integerBound = 0;
  /// For `Records`: the fields, sorted, that give only Numbers, in any Record of the program. It is
  /// also assumed that no field names an unknown column.
  std::vector<std::string> numericKeys = {};
  /// For a language that reads its own input: a primitive with no operands that must give true, and
  /// what that means.
  const Primitive *test = nullptr;
  std::string_view description = {};

  bool isAbout(int64_t input) const { return std::ranges::binary_search(inputs, input); }
  /// When it holds: "if input 1 holds Numbers".
  std::string describe() const;
};

std::string_view nameOf(Contents contents);
/// Those that the elements of such an input may have.
rt::KindSet kindsOf(Contents contents);

} // namespace ltn::ir
