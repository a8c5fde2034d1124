// What the IR knows of a value. Nodes name values by number, and their version keeps these facts in
// one table, so a pass can learn more of a value without touching its uses.
#pragma once

#include "frontend/ir/type.h"
#include "runtime/platform/limits.h"

#include <optional>

namespace ltn::ir {

enum class ValueId : uint32_t {};

/// The whole numbers from `low` to `high`, all at most `limit` in size. Where Numbers are doubles,
/// they are at most 2^53; where they are exact, they are Integers.
struct Range {
  static constexpr int64_t limit = int64_t{1} << 62;

  int64_t low;
  int64_t high;

  int64_t magnitude() const { return std::max(-low, high); }
  bool isSmall() const { return rt::Value::fitsSmall(low) && rt::Value::fitsSmall(high); }
  /// With a bit to spare, as near 2^53 a quotient could round up to the next integer.
  bool suitsDoubles() const { return magnitude() <= rt::maxExactInteger / 2; }
  bool operator==(const Range &) const = default;
};

using MaybeRange = std::optional<Range>;

/// Whether such a value, once boxed, may have a reference count.
inline bool mayBeObject(Type type, MaybeRange range = {}) {
  return type.mayBe(rt::objectKinds) && !(type.is(Kind::Integer) && range && range->isSmall());
}

struct ValueInfo {
  Type type;
  /// A hint for readers of the IR.
  std::string_view name = {};
  std::optional<rt::Owned> constant = {};
  /// If known: for a Number, where it lies; for a List of Numbers, where its elements do.
  std::optional<Range> range = {};
  /// For a List: it has no more elements.
  int64_t longest = rt::maxLength;
};

/// Whether a Number is a double, or is sure to equal one. It then shows as that does.
inline bool fitsADouble(const ValueInfo &number) {
  return number.type.is(Kind::Float) || (number.range && number.range->suitsDoubles());
}

} // namespace ltn::ir
