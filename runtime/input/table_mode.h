// The way from an input to runtime/table/. It is an interface so that only programs that read
// tables link their readers.
#pragma once

#include "runtime/input/live.h"
#include "runtime/input/reader.h"

namespace ltn::rt {

/// What the inputs that have been read were written as.
struct TableFormat {
  bool firstIsJson = false;
  bool anyIsJson = false;
  /// What output is delimited by, to be like the first.
  char separator = ',';
};

class TableMode {
public:
  /// Null unless the program runs in table mode.
  static inline TableMode *current = nullptr;

  // `index` is that of the input. What these are given outlives what they give.
  virtual std::unique_ptr<Reader> read(Document &document, const ReadOptions &options,
                                       size_t index) = 0;
  virtual std::unique_ptr<LiveReader> follow(Feed &feed, const ReadOptions &options,
                                             size_t index) = 0;

  virtual TableFormat format() const = 0;
  /// Gives the warnings that had to wait for the end of the run.
  virtual void finish() = 0;

protected:
  ~TableMode() = default;
};

} // namespace ltn::rt
