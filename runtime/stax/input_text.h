// The input, cut into lines. They become strings only when they are asked for, so that a program
// that takes them one at a time needs no memory for the rest.
#pragma once

#include "runtime/core/text_pieces.h"
#include "runtime/input/document.h"

namespace ltn::rt::stax {

class InputText {
public:
  explicit InputText(Document document);

  /// Without the empty ones at the end.
  int64_t lineCount() const { return lineCount_; }
  Owned firstLine() const;
  /// Each of those lines in turn.
  Owned takeLine();
  /// The same as a Text that shows the input itself.
  Owned takeLineAsText();
  bool hasNul() const { return hasNul_; }
  /// Whether each line is only digits, and no more of them than a small int may have.
  bool hasOnlyNumerals() const;
  /// Those lines as one Text, with a line feed between them.
  Owned allLines() const;
  /// All lines, joined by line feeds.
  Owned whole();
  /// The lines between a first and a last line of three quotes, if there are such.
  std::optional<Owned> betweenTripleQuotes() const;

private:
  std::string_view nextLine(Pieces &pieces) const;

  Document document_;
  /// The text up to the end of the last line that is not empty, and how far `takeLine` has come.
  Text lines_;
  Pieces taken_;
  int64_t lineCount_ = 0;
  bool hasNul_ = false;
  /// The Text that was given last, whose header serves again if nothing has kept it.
  Owned line_;
  Owned whole_;
};

} // namespace ltn::rt::stax
