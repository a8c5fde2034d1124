#include "runtime/value/orbit.h"

namespace ltn::rt {

int64_t Orbit::length() const noexcept {
  if (!values_.values().empty())
    return std::ssize(values_.values());
  const int64_t *term = terms_.begin();
  int64_t repeat = terms_.size() - 1;
  int64_t period = 1;
  while (term[repeat] != term[repeat - period])
    ++period;
  while (repeat > period && term[repeat - 1] == term[repeat - 1 - period])
    --repeat;
  return repeat;
}

bool Orbit::prepareForReuse() noexcept {
  if (!values_.values().empty())
    values_ = ValueIndex();
  constexpr int64_t largestKept = 4096;
  return terms_.capacity() <= largestKept;
}

} // namespace ltn::rt
