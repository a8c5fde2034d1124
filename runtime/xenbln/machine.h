// The state of a running XENBLN program that outlives any one command.
#pragma once

#include "runtime/output/plain_main.h"
#include "runtime/xenbln/values.h"

#include <random>

namespace ltn::rt::xenbln {

inline constexpr ArgumentRules argumentRules{
    .language = "XENBLN", .example = "ltn --language xenbln -c '+1,2' --seed 7", .takesSeed = true};

inline constexpr int64_t mostCalls = 100'000;
inline constexpr std::string_view tooManyCalls = "more than 100,000 calls would be running at once";
/// More passes than any loop lives to see.
inline constexpr int64_t mostPasses = int64_t{1} << 46;

struct Machine {
  /// There is one at a time, for as long as this lasts.
  explicit Machine(const PlainArguments &arguments);

  /// The Array, which is as quick at its start as at its end.
  Deque<Owned> array;
  /// Only for compiled code.
  Vector<Owned> variables;
  Owned keptLine;
  TextBuilder printed;
  int64_t plots = 0;
  std::mt19937_64 generator;
};

extern Machine *runningMachine;
inline Machine &machine() { return *runningMachine; }

} // namespace ltn::rt::xenbln
