// Some results follow the language's rules, and are still almost surely not what was meant, such as
// the last digit of a Number that has been rounded. A caution is the warning that says so while the
// program runs. Each kind is given once a run, and changes no result.
#pragma once

#include "runtime/platform/limits.h"
#include "runtime/platform/report.h"

#include <cmath>
#include <functional>

namespace ltn::rt {

enum class Caution : uint8_t {
  /// A function that looks at the last digits of a Number gets one that has lost them.
  PastExact,
  /// A Text spells a number that no Number equals.
  RoundedText,
  /// A Text that spells a fraction is taken as 0.
  FractionAsZero,
  /// A function of Lists takes the context's list, where the element's characters were meant.
  ListForText,
};

/// Warns at the current `whereabouts`, unless that kind has been given. `culprit` is the Text that
/// it is about, if any.
[[gnu::cold]] void caution(Caution kind, std::string_view culprit = {});

inline bool isPastExact(double number) { return std::fabs(number) > maxExactInteger; }

/// While one exists, this thread's cautions go to it instead. The evaluator and the constant folder
/// know their place in the source by other means than `whereabouts`.
class CautionHandler {
public:
  /// Is given a report without a place, and returns whether it was shown.
  using Handle = std::function<bool(const Report &)>;

  explicit CautionHandler(Handle handle);
  CautionHandler(const CautionHandler &) = delete;
  CautionHandler &operator=(const CautionHandler &) = delete;
  ~CautionHandler();

private:
  Handle handle_;
  const Handle *outer_;
};

} // namespace ltn::rt
