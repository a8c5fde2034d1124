// Reading CSV and its kin as Records. The survey finds the rows, but the types only of columns that
// the program names. Those of the others are found if a value of theirs is ever needed, which it is
// not just to be written out again.
#pragma once

#include "runtime/input/document.h"
#include "runtime/table/column_type.h"
#include "runtime/table/grid.h"
#include "runtime/table/table.h"
#include "runtime/value/shape.h"

#include <mutex>

namespace ltn::rt {

class DelimitedTable final : public Reader, public Table {
public:
  /// Surveys `document`. That and `query` must outlive this.
  DelimitedTable(Document &document, ReadOptions options, Query &query,
                 size_t chunkBytes = usualChunkBytes);

  const TableLayout &layout() const { return layout_; }

  KindSet kinds() const override { return Kind::Record; }
  void produce(const Chunk &chunk, Value *elements) const override;
  std::unique_ptr<RowBatch> makeRowBatch(Values keys) const override;
  bool holdsNumbersUnder(Value name) const override;
  void adviseOn(Value name) override;

private:
  class Batch;
  struct Findings;

  class FileColumn final : public Column {
  public:
    FileColumn(const DelimitedTable &table, const char *file, char separator)
        : Column(file, separator), table_(table), file_(file), tally_(table.options_) {}

    Owned valueOf(RawCell cell) const override { return type().valueOf(cell, file_); }
    bool isNumeric() const override { return type().isNumeric; }
    const ColumnType &type() const;
    const ColumnTally &tally() const { return tally_; }
    bool isSettled() const { return isSettled_.load(std::memory_order_acquire); }
    void settle(const ColumnTally &tally);

    /// Whether the survey tallied it.
    bool wasNamed = false;
    bool wasAdvisedOn = false;

  private:
    const DelimitedTable &table_;
    const char *file_;
    ColumnTally tally_;
    ColumnType type_;
    std::atomic<bool> isSettled_ = false;
  };

  bool survey(size_t chunkBytes);
  Findings examine(size_t begin, size_t limit, std::span<const size_t> tallied) const;
  void settleRemainingColumns() const;
  std::optional<int64_t> columnFor(Value name) const;
  /// Cuts up a chunk that has been surveyed.
  void split(const Chunk &chunk, Grid &grid) const;
  Owned recordAt(const Grid &grid, int64_t row) const;

  const Document &document_;
  ReadOptions options_;
  Query &query_;
  TableLayout layout_;
  mutable std::deque<FileColumn> columns_;
  mutable std::mutex settling_;
  SharedShape shape_;
};

} // namespace ltn::rt
