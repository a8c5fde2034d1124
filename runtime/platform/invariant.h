// A broken invariant is a bug in ltn, and going on would turn it into a wrong answer somewhere
// else. Unlike `assert`, this check is in every build, so keep it out of the runtime's inner loops.
#pragma once

#include <string_view>

#define LTN_ASSERT(...)                                                                            \
  ((__VA_ARGS__) ? void() : ::ltn::rt::reportBug(#__VA_ARGS__ " does not hold in " __FILE__))

namespace ltn::rt {

/// Prints an internal error, and aborts.
[[noreturn, gnu::cold]] void reportBug(std::string_view what);

} // namespace ltn::rt
