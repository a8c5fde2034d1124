// Cuts one chunk of delimited text into rows and cells. Nearly all text is regular: each row has
// all its cells, and quotes only enclose whole ones. Its delimiters are then found 64 bytes at a
// time, and a cell is just two neighbouring offsets. Anything else goes to the general splitter;
// the two always agree.
#pragma once

#include "runtime/platform/machine.h"
#include "runtime/table/layout.h"

#include <functional>

namespace ltn::rt {

class Grid {
public:
  /// Takes the rows of padded `text` that start from `begin` on and before `limit`, less the blank
  /// ones. It stops at a row that has too many cells.
  void split(std::string_view text, const TableLayout &layout, size_t begin, size_t limit,
             VectorWidth vectors = widestVectors());
  /// The same, without trying the quick way.
  void splitInGeneral(std::string_view text, const TableLayout &layout, size_t begin, size_t limit);

  int64_t rowCount() const { return rowCount_; }
  /// Where the next chunk begins.
  size_t reached() const { return reached_; }
  /// The start of the row that it stopped at, if any.
  const char *longRow() const { return longRow_; }
  /// Whether a cell that is not in quotes is sure to have no quote either.
  bool isRegular() const { return isRegular_; }

  /// Empty past the end of a short row.
  [[gnu::always_inline]] Item at(int64_t row, size_t column) const {
    if (isRegular_) [[likely]]
      return regularCell((row * width_) + column);
    const size_t position = rowStarts_[row] + column;
    return position < rowStarts_[row + 1] ? cells_[position]
                                          : Item{.text = cells_[rowStarts_[row]].text.substr(0, 0)};
  }

  /// The text of each cell of a column, with any doubled quotes. It lasts until the next call.
  std::span<const std::string_view> column(size_t column);
  /// Where the cells of a row start, counted from `start`, and where the next row does. Empty
  /// unless the text is regular and free of quotes, and the row no longer than `longest`.
  std::span<const uint32_t> startsOfPlainRow(int64_t row, size_t longest) const {
    if (!isRegular_ || hasQuotes_)
      return {};
    const std::span<const uint32_t> starts(&starts_[row * width_], width_ + 1);
    return starts.back() - starts.front() <= longest ? starts : starts.first(0);
  }
  const char *start() const { return start_; }
  bool mayHaveDoubledQuotes() const { return !isRegular_ || hasDoubledQuotes_; }

  /// Visits at least those that are in quotes and hold a line break.
  void forEachCellWithBreak(const std::function<void(const Item &)> &visit) const;

  bool prepareForReuse() const { return cells_.capacity() < size_t{1} << 16; }

private:
  bool splitRegular(std::string_view text, size_t begin, size_t limit, VectorWidth vectors);
  std::optional<size_t> findDelimiters(size_t wanted, size_t available);
  bool rowsAreWhole() const;

  [[gnu::always_inline]] Item regularCell(size_t position) const {
    const char *first = start_ + starts_[position];
    const char *end = start_ + starts_[position + 1] - 1;
    // Outside quotes, a CR stands only before the LF that ends its row.
    end -= hasReturns_ && end > first && end[-1] == '\r' ? 1 : 0;
    if (!hasQuotes_ || *first != '"' || end - first < 2)
      return {.text = {first, end}};
    const std::string_view inner(first + 1, end - 1);
    return {.text = inner,
            .hasDoubledQuotes = hasDoubledQuotes_ && inner.find('"') != std::string_view::npos,
            .isQuoted = true};
  }

  int64_t rowCount_ = 0;
  size_t reached_ = 0;
  const char *longRow_ = nullptr;
  bool isRegular_ = false;

  Vector<std::string_view> column_;

  // Of regular text.
  const char *start_ = nullptr;
  size_t width_ = 0;
  char separator_ = 0;
  /// Where each cell starts, and then where one more would.
  Vector<uint32_t> starts_;
  bool hasReturns_ = false;
  bool hasQuotes_ = false;
  bool hasDoubledQuotes_ = false;
  /// The offsets of the line breaks in quotes.
  Vector<uint32_t> quotedBreaks_;

  // Of any other.
  Vector<Item> cells_;
  Vector<size_t> rowStarts_;
};

/// A likely start of a row, at or soon after `from`.
size_t guessRowStart(std::string_view text, size_t from, const TableLayout &layout);

} // namespace ltn::rt
