// Delimited text does not say what parts its cells, or where its rows begin:
//
//     sep=;                  Excel's hint, which is optional
//     Sales 2026;;           a title
//     city;qty;price         the header
//     Oslo;12;3,50
//
// This works that out from its first lines.
#pragma once

#include "runtime/input/splitter.h"
#include "runtime/value/list.h"

namespace ltn::rt {

class Document;

inline constexpr size_t mostColumns = size_t{1} << 16;

struct TableLayout {
  Format format;
  /// A List of Texts that all differ.
  Owned names = Value(emptyList());
  /// Where the rows of data start.
  size_t bodyStart = 0;
  /// Where the header starts, if a title comes before it.
  const char *afterTitle = nullptr;

  static TableLayout of(const Document &document, const ReadOptions &options);

  size_t width() const { return names->list().length; }
  /// Zero unless one byte always parts the cells.
  char separatorByte() const;

  /// Names the columns after the first row. `place` is where that is, for a message.
  void takeNames(std::span<const Item> row, bool isHeader, const std::string &place);

  /// Adds `cell` to the row that starts at `cells[rowStart]`. Returns false if it is one too many.
  bool addCell(Vector<Item> &cells, size_t rowStart, const Item &cell) const {
    if (cells.size() - rowStart == width())
      return absorb(cells.back(), cell);
    cells.push_back(cell);
    return true;
  }
  [[noreturn]] void refuseLongRow(const std::string &place) const;

private:
  bool absorb(Item &last, const Item &surplus) const;
};

/// Chooses the separator for `text`, and takes off a first line that only names it.
Format takeTableFormat(std::string_view &text, const ReadOptions &options);

inline bool isBlankCell(const Item &cell) {
  return cell.text.empty() || (isBlank(cell.text[0]) && trimmed(cell.text).empty());
}

} // namespace ltn::rt
