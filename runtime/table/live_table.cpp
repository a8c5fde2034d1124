#include "runtime/table/live_table.h"

#include "runtime/platform/error.h"
#include "runtime/value/record.h"
#include "runtime/value/show.h"

namespace ltn::rt {
namespace {

Format takeLiveFormat(Feed &feed, const ReadOptions &options) {
  // Later lines may or may not have arrived, so they must have no say.
  const std::string_view text = feed.text();
  std::string_view rest = text.substr(std::min(text.find_first_not_of("\r\n"), text.size()));
  std::string_view line = takeLine(rest);
  Format format = takeTableFormat(line, options);
  if (line.empty())
    feed.consume(rest.data());
  return format;
}

} // namespace

LiveTable::LiveTable(Feed &feed, const ReadOptions &options)
    : feed_(feed), layout_{.format = takeLiveFormat(feed, options)}, keepsText_(options.keepsText),
      byPoint_({.isNumeric = true, .decimalPoint = '.', .parseExact = options.parseExact}),
      byComma_({.isNumeric = true, .decimalPoint = ',', .parseExact = options.parseExact}) {
  if (!takeRow())
    return;
  layout_.takeNames(row_, options.hasHeader, feed.lineOfRow());
  hasRow_ = !options.hasHeader;
  tallies_.assign(layout_.width(), ColumnTally(options));
  for (const Value name : layout_.names->list())
    keys_.push_back({.name = name, .column = keepsText_ ? &texts_ : &byPoint_});
}

bool LiveTable::takeRow() {
  while (feed_.takeRow(layout_.format, row_)) {
    if (!std::ranges::all_of(row_, isBlankCell))
      return true;
  }
  return false;
}

const Column *LiveTable::columnAfter(size_t column, std::string_view cell) {
  const Column *before = keys_[column].column;
  if (before == &texts_)
    return before;
  ColumnTally &tally = tallies_[column];
  const bool wasUndecided = tally.isUndecided();
  const bool wasAmbiguous = tally.firstAmbiguous().has_value();
  tally.add(cell);
  if (tally.isUndecided())
    return before;

  const ColumnType type = tally.type();
  const Column *numeric = type.decimalPoint == '.' ? &byPoint_ : &byComma_;
  if (wasUndecided)
    return type.isNumeric ? numeric : &texts_;
  // The decimal mark may still change, as long as that changes no number that has been given.
  if (!type.isNumeric || (numeric != before && wasAmbiguous))
    refuse(feed_.lineOfRow(), ": ", quoted(cell),
           " does not fit the numbers before it in the column ", preview(keys_[column].name),
           "; --live settles a column's type by its first cell, and --text reads all as Text");
  return numeric;
}

bool LiveTable::next(ListBuilder &elements) {
  if (!std::exchange(hasRow_, false) && !takeRow())
    return false;
  Vector<Item> cells;
  for (const Item &cell : row_) {
    if (!layout_.addCell(cells, 0, cell))
      layout_.refuseLongRow(feed_.lineOfRow());
  }
  cells.resize(layout_.width(), {.text = cells[0].text.substr(0, 0)});

  for (size_t column = 0; column < cells.size(); ++column) {
    const Column *after = columnAfter(column, cells[column].text);
    if (std::exchange(keys_[column].column, after) != after)
      shape_ = {};
  }
  if (shape_.get() == nullptr)
    shape_ = Shape::make(keys_);
  RecordBuilder record(*shape_);
  for (const Item &cell : cells)
    record.add(cell.toCopy());
  elements.add(record.finish());
  return true;
}

} // namespace ltn::rt
