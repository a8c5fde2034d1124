// A column is Numbers only if all its cells are, and `1.200` may be a little over one or over a
// thousand. So what a cell means depends on all the others in its column. A tally gathers what
// decides that, a chunk at a time.
#pragma once

#include "runtime/input/options.h"
#include "runtime/input/splitter.h"
#include "runtime/platform/machine.h"
#include "runtime/value/cell.h"
#include "runtime/value/short_number.h"

namespace ltn::rt {

struct ColumnType {
  bool isNumeric = false;
  char decimalPoint = '.';
  ExactParser parseExact = nullptr;

  /// For a cell of a numeric column, padded like a Text. NaN if it is missing.
  [[gnu::always_inline]] Owned numberIn(std::string_view cell) const {
    const std::optional<Value> number = shortNumberIn(cell, decimalPoint, parseExact != nullptr);
    return number ? Owned::adopt(*number) : writtenNumberIn(cell);
  }
  /// The same for many cells of a file. The values replace those of every `stride`th slot.
  void numbersIn(std::span<const std::string_view> cells, Value *slots, size_t stride,
                 VectorWidth vectors = widestVectors()) const;
  /// `file` is what the cell's place is in.
  Owned valueOf(RawCell cell, const char *file) const;

  bool operator==(const ColumnType &) const = default;

private:
  Owned writtenNumberIn(std::string_view cell) const;
};

class ColumnTally {
public:
  explicit ColumnTally(const ReadOptions &options) : parseExact_(options.parseExact) {
    byPoint_.fits = options.decimalPoint == '.';
  }

  /// `cell` must be padded like a Text.
  void add(std::string_view cell);
  /// The same for many cells of a file.
  void addAll(std::span<const std::string_view> cells, VectorWidth vectors = widestVectors());
  /// Adds the tally of later cells.
  void add(const ColumnTally &later);

  ColumnType type() const;
  int64_t numbers() const { return numbers_; }
  /// Whether every cell has been missing.
  bool isUndecided() const { return numbers_ == 0 && !firstOther_; }
  /// The first cell that is neither a number nor missing.
  std::optional<std::string_view> firstOther() const { return firstOther_; }
  /// Whether they are all numbers, but some need a decimal point and others a decimal comma.
  bool mixesReadings() const { return !firstOther_ && !byPoint_.fits && !byComma_.fits; }
  /// The first cell that is one number with a decimal point, and another with a decimal comma.
  std::optional<std::string_view> firstAmbiguous() const { return firstAmbiguous_; }
  bool fitsBothReadings() const { return byPoint_.fits && byComma_.fits; }

private:
  /// How the cells fare with one decimal mark.
  struct Trial {
    bool fits = true;
    /// Whether one is then better taken for a code, such as `007`.
    bool hasCode = false;
  };

  unsigned addShort(const std::string_view *cells);
  std::optional<double> attempt(std::string_view cell, char decimalPoint, Trial &trial) const;

  ExactParser parseExact_;
  Trial byPoint_;
  Trial byComma_;
  int64_t numbers_ = 0;
  std::optional<std::string_view> firstOther_;
  std::optional<std::string_view> firstAmbiguous_;
};

} // namespace ltn::rt
