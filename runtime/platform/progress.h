// Long work shows a bar on standard error, if that is a terminal. Work only notes how far it has
// come, which costs it two stores, and a thread of the bar's own does the drawing.
#pragma once

#include <cstdint>

namespace ltn::rt {

/// From two seconds after this call on, the bar is drawn.
void startProgress();
/// Clears the bar, and draws it no more. Whatever else writes to the terminal calls this first.
void endProgress();
/// Clears the bar for a message, after which it comes back.
void interruptProgress();

/// One pass over some data. The bar shows the outermost that is under way.
class Task {
public:
  /// Without a `total`, what is done is shown as an amount of bytes.
  explicit Task(const char *label, int64_t total = 0);
  Task(const Task &) = delete;
  Task &operator=(const Task &) = delete;
  ~Task();

  /// Any thread may call it.
  void advanceTo(int64_t done) const;

private:
  bool isShown_;
};

} // namespace ltn::rt
