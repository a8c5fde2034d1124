// Turning the bytes of an input or a source file into UTF-8.
#pragma once

#include "runtime/input/bytes.h"

#include <optional>
#include <string>

namespace ltn::rt {

/// The text of one input or source file, and how messages refer to places in it.
class Document {
public:
  /// Drops a byte-order mark, and converts UTF-16. `linesBefore` are those of the file that came
  /// before these bytes.
  Document(Bytes bytes, std::string name, int64_t linesBefore = 0);

  /// Padded like `Bytes`. Not yet known to be valid UTF-8: a reader that finds only numbers in it
  /// never needs to ask.
  std::string_view text() const { return text_; }
  const std::string &name() const { return name_; }

  /// Leaves only `part` of the text. Lines still count from the first of the file.
  void narrowTo(std::string_view part);

  /// Readers pass each part of `text()` that they look at for the first time; see `MappedFile`.
  void remember(std::string_view part) const {
    if (!converted_)
      bytes_.remember(part);
  }

  /// If the text is not valid UTF-8, reads it as Windows-1252 instead, with a warning.
  void ensureUtf8();

  int64_t lineNumberOf(const char *place) const { return lineBreaksBefore(place) + 1; }
  /// "data.txt, line 3", for a place within `text()`.
  std::string lineOf(const char *place) const;
  /// "data.txt, line 3, column 7".
  std::string lineAndColumnOf(const char *place) const;

private:
  int64_t lineBreaksBefore(const char *place) const;
  void replaceText(std::string_view text);

  Bytes bytes_;
  /// The text, if the bytes were in another encoding.
  std::optional<Bytes> converted_;
  std::string_view text_;
  std::string name_;
  int64_t droppedLines_ = 0;
};

TextBuilder fromWindows1252(std::string_view bytes);

inline bool isLineBreak(char byte) { return byte == '\n' || byte == '\r'; }
inline bool isBlank(char byte) { return byte == ' ' || byte == '\t'; }

/// Takes the first line off `text`, and returns it without its LF, CRLF or CR.
std::string_view takeLine(std::string_view &text);

} // namespace ltn::rt
