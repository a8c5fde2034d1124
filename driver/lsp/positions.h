// The compiler counts bytes of UTF-8 from the start of a text. Editors count lines, and within a
// line the units of UTF-16, of which a character past U+FFFF has two.
#pragma once

#include "driver/lsp/transport.h"
#include "frontend/source/source_file.h"

namespace ltn::driver::lsp {

class Positions {
public:
  /// `text` is valid UTF-8, and must outlive this. LF, CRLF and CR each end a line.
  explicit Positions(std::string_view text);

  struct Position {
    int64_t line;
    int64_t character;
  };
  Position at(size_t offset) const;
  json::Value rangeOf(Span span) const;
  /// What lies past the end of its line is at that end. Nothing if it is no position at all.
  std::optional<uint32_t> offsetOf(const json::Value *position) const;

private:
  std::string_view text_;
  std::vector<size_t> lineStarts_ = {0};
  /// For each byte, the units before it in its line.
  std::vector<uint32_t> characters_;
};

} // namespace ltn::driver::lsp
