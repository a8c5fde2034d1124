// The typed IR, which all languages are translated to: SSA values, and control flow that nests.
//
//     %long: List<Float> = pipeline
//       source elements %list -> Float
//       filter (%v: Float, %i: Float) -> Float
//         %passes: Bool = isGreater %v, 2
//         yield %passes
//       sink collect
//
// Constants have no definition and are visible everywhere. Everything here is plain data, copied by
// copying.
#pragma once

#include "frontend/ir/assumption.h"
#include "frontend/ir/library.h"
#include "frontend/ir/node.h"
#include "frontend/ir/table_use.h"

#include <map>

namespace ltn::ir {

/// What a pass did, or did not do, to a piece of the program. `--remarks` prints these.
struct Remark {
  Span span;
  std::string text;
};

/// Its body's parameters are its own, and it sees no other values but constants.
struct Function {
  /// More would not be returned in registers, which a tail call needs.
  static constexpr size_t mostResults = 3;

  std::string name;
  std::vector<Type> results = {};
  Block body = {};
  /// At least those of a call to it.
  Effects effects = {};
};

/// The whole program, for one assumption about its inputs.
struct Version {
  Assumption assumption = {};
  /// The same in all versions of a module.
  NumberModel numbers = NumberModel::Doubles;
  /// Whether optimising it is not worth the time: it is large and seldom chosen, or it is huge.
  bool isCold = false;
  std::vector<ValueInfo> values = {};
  std::vector<Type> cells = {};
  std::vector<Function> functions = {};
  Block body = {};
  std::vector<Remark> remarks = {};
  /// For tools: all that the token at each offset of the source was found to give.
  std::map<uint32_t, Type> tokenTypes = {};

  ValueInfo &operator[](ValueId id) { return values[static_cast<size_t>(id)]; }
  const ValueInfo &operator[](ValueId id) const { return values[static_cast<size_t>(id)]; }

  ValueId addValue(Type type, std::string_view name = {}) {
    values.push_back({.type = type, .name = name});
    return static_cast<ValueId>(values.size() - 1);
  }
  ValueId addConstant(rt::Value constant);
  ValueId addCount(int64_t count) { return addConstant(rt::Value::ofCount(count, numbers)); }
  bool isExact() const { return numbers == NumberModel::Exact; }
  Type countType() const { return Type::ofCounts(numbers); }
  /// Gives `range` if something of that type can have it, and then narrows the type to match.
  MaybeRange admit(Type &type, MaybeRange range) const;
  void setRange(ValueId id, MaybeRange range) {
    (*this)[id].range = admit((*this)[id].type, range);
  }
  void remark(const Origin &origin, std::string text) {
    remarks.push_back({origin.span, std::move(text)});
  }

  void noteTypeAt(Span token, ValueId given) {
    tokenTypes[token.begin] = tokenTypes[token.begin] | (*this)[given].type;
  }

  /// The Number that `id` is, if it is a constant one, and not a Fraction.
  std::optional<double> constantNumber(ValueId id) const;
};

struct Module {
  /// The first whose assumption holds is run. The last assumes nothing.
  std::vector<Version> versions;
  const Library *library = nullptr;
  /// Set if it runs in table mode.
  std::optional<TableUse> table = {};
};

} // namespace ltn::ir
