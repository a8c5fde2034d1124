// Standard output. A write that fails is an error, and a result can be held back until it is sure
// to be whole.
#pragma once

#include "runtime/platform/error.h"
#include "runtime/platform/file.h"
#include "runtime/value/text.h"

namespace ltn::rt {

/// Standard output cannot be written. Unlike other errors, it leaves no point in going on.
class WriteError : public Error {
public:
  explicit WriteError(const std::string &message) : Error(ExitStatus::Failure, message) {}
};

/// Writes to standard output at once. A closed pipe ends the process quietly; any other failure is
/// an error.
void writeOutput(std::string_view bytes);

/// Buffers standard output. A program that fails must have written nothing, so while it still can
/// fail everything is held back: in memory at first, then in a scratch file.
class Writer {
public:
  static constexpr int64_t usualBuffer = int64_t{256} << 10;

  /// It holds back up to `mostInMemory` bytes without a file, if there is ample room for those.
  explicit Writer(bool holdsBack, int64_t mostInMemory = usualBuffer)
      : holdsBack_(holdsBack), mostInMemory_(holdsBack ? mostInMemory : usualBuffer) {}

  void write(std::string_view bytes);
  /// Puts `bytes` before all that `write` was given and that is still held.
  void addToStart(std::string_view bytes) { start_.add(bytes); }
  /// Writes out all that is held. If it holds back, that must be the end.
  void flush();

private:
  bool fitsInMemory(int64_t size) const;
  void spill(std::string_view bytes);
  void writeStart();

  bool holdsBack_;
  int64_t mostInMemory_;
  bool hasOverflowed_ = false;
  TextBuilder start_;
  TextBuilder buffer_;
  File scratch_;
  int64_t scratchRoom_ = 0;
};

} // namespace ltn::rt
