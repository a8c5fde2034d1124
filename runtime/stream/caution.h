// Some results follow the language's rules, and are still almost surely not what was meant, such as
// the last digit of a Number that has been rounded. A caution is the warning that says so while the
// program runs. Each is given once a run, and changes no result.
#pragma once

#include "runtime/platform/limits.h"
#include "runtime/platform/report.h"

#include <atomic>
#include <cmath>
#include <functional>

namespace ltn::rt {

class Caution {
public:
  constexpr Caution(std::string_view problem, std::string_view hint)
      : problem_(problem), hint_(hint) {}

  /// Warns at the current `whereabouts`, unless it has done so. `culprit` is the Text that it is
  /// about, if any, and goes before the problem.
  [[gnu::cold]] void give(std::string_view culprit = {});

private:
  std::string_view problem_;
  std::string_view hint_;
  std::atomic<bool> wasGiven_ = false;
};

/// For a function that looks at the last digits of a double, and gets one that has lost them.
extern constinit Caution pastExact;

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
