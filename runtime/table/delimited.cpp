#include "runtime/table/delimited.h"

#include "runtime/input/chunking.h"
#include "runtime/input/mapped_file.h"
#include "runtime/input/tally.h"
#include "runtime/platform/error.h"
#include "runtime/platform/report.h"
#include "runtime/platform/spare.h"
#include "runtime/table/cell_buffer.h"
#include "runtime/table/column_advice.h"
#include "runtime/value/record.h"

namespace ltn::rt {
namespace {

/// This thread's grid, for a while.
class BorrowedGrid {
public:
  ~BorrowedGrid() { Spare<Grid>::keep(std::move(grid_)); }
  Grid &operator*() const { return *grid_; }
  Grid *operator->() const { return grid_.get(); }

private:
  std::unique_ptr<Grid> grid_ = Spare<Grid>::take();
};

} // namespace

struct DelimitedTable::Findings : ChunkFindings {
  Vector<ColumnTally> tallies;
  const char *longRow = nullptr;
  Tally quotes;
};

DelimitedTable::DelimitedTable(Document &document, ReadOptions options, Query &query,
                               size_t chunkBytes)
    : document_(document), options_(std::move(options)), query_(query),
      layout_(TableLayout::of(document, options_)) {
  if (!survey(chunkBytes)) {
    document.ensureUtf8();
    layout_ = TableLayout::of(document, options_);
    if (!survey(chunkBytes))
      refuseAsChanged(document.name());
  }
  adviseOnStart(document, layout_, /*mayBeJson=*/!options_.keepsText);

  Vector<Shape::Key> keys;
  for (size_t column = 0; column < layout_.width(); ++column)
    keys.push_back({.name = layout_.names->list().items()[column], .column = &columns_[column]});
  shape_ = Shape::make(std::move(keys));
}

/// Returns false if the text is not UTF-8.
bool DelimitedTable::survey(size_t chunkBytes) {
  const std::string_view text = document_.text();
  document_.remember(text.substr(0, layout_.bodyStart));
  if (utf8::findInvalid(text.substr(0, layout_.bodyStart)) != nowhere)
    return false;

  chunks_.clear();
  columns_.clear();
  Vector<size_t> named;
  for (const Value name : layout_.names->list()) {
    if (!options_.keepsText && query_.mentions(name))
      named.push_back(columns_.size());
    columns_.emplace_back(*this, text.data(), layout_.separatorByte());
    if (options_.keepsText)
      columns_.back().settle(ColumnTally(options_));
  }

  Vector<ColumnTally> tallies(named.size(), ColumnTally(options_));
  Tally quotes;
  const char *longRow = nullptr;
  const bool isUtf8 = surveyInChunks(
      text, {.start = layout_.bodyStart, .stride = chunkBytes, .largestWave = 256},
      [&](size_t from) { return guessRowStart(text, from, layout_); },
      [&](size_t begin, size_t limit) { return examine(begin, limit, named); },
      [&](const Findings &found) {
        addChunk(found.chunk);
        for (size_t which = 0; which < named.size(); ++which)
          tallies[which].add(found.tallies[which]);
        quotes.add(found.quotes);
        longRow = found.isUtf8 ? found.longRow : nullptr;
        return found.isUtf8 && longRow == nullptr;
      });
  if (quotes.firstSwallower && (isUtf8 || longRow != nullptr))
    adviseOnStrayQuote(document_, quotes.firstSwallower->text);
  if (longRow != nullptr)
    layout_.refuseLongRow(document_.lineOf(longRow));
  for (size_t which = 0; which < named.size(); ++which) {
    columns_[named[which]].settle(tallies[which]);
    columns_[named[which]].wasNamed = true;
  }
  return isUtf8;
}

DelimitedTable::Findings DelimitedTable::examine(size_t begin, size_t limit,
                                                 std::span<const size_t> tallied) const {
  const BorrowedGrid borrowed;
  Grid &grid = *borrowed;
  grid.split(document_.text(), layout_, begin, limit);
  Findings found;
  found.chunk = {.begin = begin, .limit = limit, .count = grid.rowCount()};
  found.reached = grid.reached();
  found.longRow = grid.longRow();
  found.checkBytes(document_);

  for (const size_t column : tallied) {
    found.tallies.emplace_back(options_).addAll(grid.column(column));
  }
  grid.forEachCellWithBreak(
      [&](const Item &cell) { found.quotes.checkQuotes(cell, document_.text(), layout_.format); });
  return found;
}

void DelimitedTable::settleRemainingColumns() const {
  const std::scoped_lock lock(settling_);
  Vector<size_t> remaining;
  for (size_t column = 0; column < columns_.size(); ++column) {
    if (!columns_[column].isSettled())
      remaining.push_back(column);
  }
  // Nobody is told of these, so the order of chunks does not matter, and one word settles a column.
  Vector<ColumnTally> totals(remaining.size(), ColumnTally(options_));
  std::mutex adding;
  forEachIndex(remaining.empty() ? 0 : chunks_.size(), /*worthThreads=*/true, [&](size_t index) {
    const BorrowedGrid grid;
    split(chunks_[index], *grid);
    for (size_t which = 0; which < remaining.size(); ++which) {
      ColumnTally tally(options_);
      tally.add(grid->at(0, remaining[which]).text);
      if (!tally.firstOther())
        tally.addAll(grid->column(remaining[which]).subspan(1));
      const std::scoped_lock turn(adding);
      totals[which].add(tally);
    }
  });
  for (size_t which = 0; which < remaining.size(); ++which)
    columns_[remaining[which]].settle(totals[which]);
}

const ColumnType &DelimitedTable::FileColumn::type() const {
  if (!isSettled()) [[unlikely]]
    table_.settleRemainingColumns();
  return type_;
}

void DelimitedTable::FileColumn::settle(const ColumnTally &tally) {
  tally_ = tally;
  type_ = tally.type();
  isSettled_.store(true, std::memory_order_release);
}

std::optional<int64_t> DelimitedTable::columnFor(Value name) const {
  return shape_->find(query_.meaningOf(name));
}

bool DelimitedTable::holdsNumbersUnder(Value name) const {
  const std::optional<int64_t> column = columnFor(name);
  return !column || length() == 0 || columns_[*column].isNumeric();
}

void DelimitedTable::adviseOn(Value name) {
  const std::optional<int64_t> position = columnFor(name);
  if (!position || options_.keepsText || std::exchange(columns_[*position].wasAdvisedOn, true))
    return;
  // A column that was settled late has only enough of a tally to know its type.
  ColumnTally tally = columns_[*position].tally();
  if (!columns_[*position].wasNamed) {
    tally = ColumnTally(options_);
    const auto column = static_cast<size_t>(*position);
    for (const Chunk &chunk : chunks_)
      tally.add(examine(chunk.begin, chunk.limit, {&column, 1}).tallies[0]);
  }
  adviseOnColumn({.document = document_,

                  .tally = tally,
                  .rows = length(),
                  .layout = layout_,
                  .position = static_cast<size_t>(*position),
                  .forcesDecimalComma = options_.decimalPoint == ','});
}

void DelimitedTable::split(const Chunk &chunk, Grid &grid) const {
  grid.split(document_.text(), layout_, chunk.begin, chunk.limit);
  if (grid.rowCount() != chunk.count)
    refuseAsChanged(document_.name());
}

Owned DelimitedTable::recordAt(const Grid &grid, int64_t row) const {
  const char *file = document_.text().data();
  RecordBuilder record(*shape_);
  // In a short row with no quotes, each cell is just its place.
  if (const std::span<const uint32_t> starts = grid.startsOfPlainRow(row, RawCell::longestPacked);
      !starts.empty()) {
    const size_t base = grid.start() - file;
    const size_t last = starts.size() - 2;
    for (size_t column = 0; column < last; ++column)
      record.addUnboxed(RawCell::at(base + starts[column], starts[column + 1] - starts[column] - 1,
                                    /*isBare=*/true));
    record.addUnboxed(
        RawCell::at(base + starts[last], grid.at(row, last).text.size(), /*isBare=*/true));
    return record.finish();
  }
  for (size_t column = 0, width = layout_.width(); column < width; ++column) {
    const Item cell = grid.at(row, column);
    if (cell.hasDoubledQuotes || cell.text.size() > RawCell::longestPacked) [[unlikely]]
      record.add(cell.toText(/*isAscii=*/false));
    else
      record.addUnboxed(RawCell::at(cell.text.data() - file, cell.text.size(),
                                    /*isBare=*/grid.isRegular() && !cell.isQuoted));
  }
  return record.finish();
}

void DelimitedTable::produce(const Chunk &chunk, Value *elements) const {
  const BorrowedGrid grid;
  split(chunk, *grid);
  for (int64_t row = 0; row < chunk.count; ++row)
    elements[row] = recordAt(*grid, row).leak();
}

class DelimitedTable::Batch final : public RowBatch {
public:
  Batch(const DelimitedTable &table, Values keys) : table_(table) {
    for (const Value key : keys) {
      columns_.push_back(table.columnFor(key));
      if (columns_.back())
        table.query_.noteFound(key);
    }
  }

private:
  const Value *load(const Chunk &chunk) override {
    table_.split(chunk, grid_);
    first_ = chunk.first;
    const size_t stride = columns_.size();
    Value *const cells = cells_.withRoomFor(chunk.count * stride);
    for (size_t which = 0; which < stride; ++which) {
      if (const std::optional<int64_t> column = columns_[which])
        loadColumn(*column, cells + which, stride, chunk.isAscii);
    }
    return cells;
  }

  void loadColumn(size_t column, Value *slots, size_t stride, bool isAscii) {
    const std::span<const std::string_view> cells = grid_.column(column);
    if (const ColumnType &type = table_.columns_[column].type(); type.isNumeric) {
      type.numbersIn(cells, slots, stride);
      return;
    }
    for (Value *slot = slots; const std::string_view cell : cells) {
      CellBuffer::replaceByView(*slot, cell, isAscii);
      slot += stride;
    }
    for (int64_t row = 0; grid_.mayHaveDoubledQuotes() && row < grid_.rowCount(); ++row) {
      if (const Item cell = grid_.at(row, column); cell.hasDoubledQuotes)
        CellBuffer::replace(slots[row * stride], cell.toCopy());
    }
  }

  Owned record(int64_t position) override { return table_.recordAt(grid_, position - first_); }

  const DelimitedTable &table_;
  /// For each key, if it is a column's.
  Vector<std::optional<int64_t>> columns_;
  Grid grid_;
  int64_t first_ = 0;
  CellBuffer cells_;
};

std::unique_ptr<RowBatch> DelimitedTable::makeRowBatch(Values keys) const {
  return std::make_unique<Batch>(*this, keys);
}

} // namespace ltn::rt
