// Everything refers to source by byte offsets. This turns those into the lines, columns and
// excerpts that a message shows.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

namespace ltn {

/// A range of bytes in a source file.
struct Span {
  uint32_t begin = 0;
  uint32_t end = 0;

  Span through(Span other) const {
    return {std::min(begin, other.begin), std::max(end, other.end)};
  }
  bool operator==(const Span &) const = default;
};

/// Both count from 1; the column counts characters.
struct LineAndColumn {
  uint32_t line;
  uint32_t column;
};

inline constexpr size_t largestSource = size_t{1} << 20;

/// The text of a program, in valid UTF-8, and what messages need to point into it.
class SourceFile {
public:
  /// A program given on the command line: all of `text` is the program.
  static SourceFile fromCode(std::string text, std::string name = "<code>");
  /// A file's contents, where a `#!/` line and one final line break are not part of the program.
  static SourceFile fromFile(std::string_view contents, std::string name);
  /// The same for contents in which only LF breaks a line.
  static SourceFile fromLines(std::string text, std::string name);

  /// Either of the first two, from bytes in any encoding that an input may have.
  static SourceFile fromText(std::string_view bytes, std::string name, bool isFile);

  const std::string &name() const { return name_; }
  std::string_view text() const { return text_; }
  std::string_view text(Span span) const {
    return text().substr(span.begin, span.end - span.begin);
  }
  /// Where the program begins in `text()`.
  uint32_t programStart() const { return programStart_; }

  LineAndColumn lineAndColumn(uint32_t offset) const;
  /// The character at `place`; nowhere if either is zero, as LLVM has it for code of no one place.
  Span spanAt(LineAndColumn place) const;
  /// "name:line:column".
  std::string location(Span span) const;
  /// The line, or the part of a long one around `span`, and carets below that.
  std::string excerpt(Span span) const;
  /// The text of `span` on one line, cut short if it is long.
  std::string summary(Span span) const;

private:
  SourceFile(std::string text, std::string name, uint32_t programStart);

  std::string name_;
  std::string text_;
  uint32_t programStart_;
  std::vector<uint32_t> lineStarts_;
  /// The column of each byte, so that a very long line is not walked again for each message.
  std::vector<uint32_t> columns_;
};

/// `text` on one line, cut short if it is long.
std::string shortened(std::string_view text);
/// How many columns of a terminal `text` takes.
size_t displayWidth(std::string_view text);

} // namespace ltn
