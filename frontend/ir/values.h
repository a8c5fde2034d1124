// What the IR knows of a value. Nodes name values by number, and their version keeps these facts in
// one table, so a pass can learn more of a value without touching its uses.
#pragma once

#include "frontend/ir/type.h"
#include "runtime/platform/limits.h"

#include <optional>

namespace ltn::ir {

enum class ValueId : uint32_t {};

/// The whole numbers from `low` to `high`, all at most 2^53 in size.
struct Range {
  static constexpr int64_t limit = rt::maxExactInteger;

  int64_t low;
  int64_t high;

  int64_t magnitude() const { return std::max(-low, high); }
  bool operator==(const Range &) const = default;
};

using MaybeRange = std::optional<Range>;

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

} // namespace ltn::ir
