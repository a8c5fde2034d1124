// Compiled code names an input by its index. This is where that index leads.
#pragma once

#include "runtime/input/input.h"

#include <deque>

namespace ltn::rt {

/// The inputs of one run. While it exists, it is the current one.
class Inputs {
public:
  Inputs();
  Inputs(const Inputs &) = delete;
  Inputs &operator=(const Inputs &) = delete;
  ~Inputs();

  static Inputs &current();

  /// The new input is not read yet.
  Input &add(InputRequest request) {
    return inputs_.emplace_back(std::move(request), inputs_.size() + 1);
  }
  int64_t count() const { return std::ssize(inputs_); }
  Input &operator[](int64_t index) { return inputs_[index]; }

private:
  std::deque<Input> inputs_;
};

} // namespace ltn::rt
