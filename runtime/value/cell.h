// Most cells of a table are never looked at, or are only written out again. So a Record that was
// read from delimited text holds each cell as its place in the file, and the cell's column turns
// that into a value when it is asked for one. This is also how `214.10` keeps its spelling.
#pragma once

#include "runtime/value/value.h"

namespace ltn::rt {

/// A cell that has not been read. It is a small Integer that packs its place, or else its Text.
class RawCell {
public:
  static constexpr size_t longestPacked = 1023;

  explicit RawCell(Value packed) : packed_(packed) {}

  /// A cell `isBare` if it is known to hold no quote, line break or separator.
  static Value at(size_t offset, size_t length, bool isBare) {
    return Value::ofSmall(
        static_cast<int64_t>(offset << offsetShift | length << 1 | size_t{isBare}));
  }

  /// Whether all are bare, and each starts one byte after the end of the one before.
  static bool areBareNeighbours(Values cells) {
    uint64_t start = (cells[0].bits() & Value::payloadMask) >> offsetShift;
    uint64_t differences = 0;
    for (const Value cell : cells) {
      const uint64_t length = cell.bits() >> 1 & longestPacked;
      differences |= cell.bits() ^ at(start, length, /*isBare=*/true).bits();
      start += length + 1;
    }
    return differences == 0;
  }

  Value packed() const { return packed_; }
  bool isBare() const { return packed_.isSmall() && (packed_.bits() & 1) != 0; }

  /// Without any quotes around it.
  std::string_view spellingIn(const char *file) const {
    if (packed_.isText())
      return packed_.text().view();
    const uint64_t bits = packed_.bits() & Value::payloadMask;
    return {file + (bits >> offsetShift), bits >> 1 & longestPacked};
  }

private:
  static constexpr int offsetShift = 11;

  Value packed_;
};

/// A column of delimited text. It outlives every Record that has one of its cells.
class Column {
public:
  virtual Owned valueOf(RawCell cell) const = 0;
  virtual bool isNumeric() const = 0;

  std::string_view spellingOf(RawCell cell) const { return cell.spellingIn(file_); }
  bool sharesFileWith(const Column &other) const { return file_ == other.file_; }
  /// What parts the cells of its file, if that is one byte.
  char separator() const { return separator_; }

protected:
  Column(const char *file, char separator) : file_(file), separator_(separator) {}
  ~Column() = default;

private:
  const char *file_;
  char separator_;
};

} // namespace ltn::rt
