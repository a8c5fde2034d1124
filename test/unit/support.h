// What the unit tests share: making and showing values, catching errors, and random numbers.
#pragma once

#include "runtime/platform/error.h"
#include "runtime/platform/machine.h"
#include "runtime/value/list.h"
#include "runtime/value/show.h"

#include <gtest/gtest.h>
#include <random>

namespace ltn::rt::test {

inline std::string textOf(Value value) { return std::string(shown(value)->text().view()); }

inline Owned listOf(const std::vector<double> &numbers) {
  return makeList(std::vector<Value>(numbers.begin(), numbers.end()));
}

/// The message of the error that `work` throws; empty if it throws none.
template <typename Work> std::string errorOf(Work work) {
  try {
    work();
  } catch (const Error &error) {
    return error.what();
  }
  return {};
}

/// Every width that this processor can run.
inline std::vector<VectorWidth> vectorWidths() {
  std::vector<VectorWidth> widths = {VectorWidth::Baseline, VectorWidth::Avx2, VectorWidth::Avx512};
  widths.resize(static_cast<size_t>(widestVectors()) + 1);
  return widths;
}

/// The same numbers in every run.
class Dice {
public:
  /// From 0 to before `limit`.
  uint64_t below(uint64_t limit) { return engine_() % limit; }
  uint64_t bits() { return engine_(); }
  const auto &among(const auto &choices) { return choices[below(std::size(choices))]; }

private:
  std::mt19937_64 engine_;
};

} // namespace ltn::rt::test
