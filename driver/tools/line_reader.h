// Where the REPL gets its lines: from a line editor with history and completion on a terminal, and
// plainly from anything else.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace ltn::driver {

class LineReader {
public:
  struct Completion {
    /// What to insert at the cursor, and what to list when there are several choices.
    std::string rest;
    std::string label;
  };
  /// Is given the line up to the cursor.
  using Completer = std::function<std::vector<Completion>(std::string_view typed)>;

  /// The reader that suits standard input.
  static std::unique_ptr<LineReader> open(Completer completer);

  virtual ~LineReader() = default;

  /// Without its line break. Nothing at the end of the input, or if a signal interrupts the editor.
  virtual std::optional<std::string> next() = 0;
};

} // namespace ltn::driver
