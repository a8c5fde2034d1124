// Where the REPL gets its lines: from a line editor with history and completion on a terminal, and
// plainly from anything else.
#pragma once

#include "frontend/language.h"

namespace ltn::driver {

class LineReader {
public:
  /// The reader that suits standard input. `session` completes names, and must outlive it.
  static std::unique_ptr<LineReader> open(const Session &session);

  virtual ~LineReader() = default;

  /// Without its line break. Nothing at the end of the input, or if a signal interrupts the editor.
  virtual std::optional<std::string> next() = 0;
};

} // namespace ltn::driver
