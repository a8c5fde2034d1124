// Reading delimited text a row at a time, for `--live`. The header alone tells the separator, and
// a column's first cell that is not missing its type. Until then, its cells are NaN.
#pragma once

#include "runtime/input/live.h"
#include "runtime/table/column_type.h"
#include "runtime/table/layout.h"
#include "runtime/value/shape.h"

namespace ltn::rt {

class LiveTable final : public LiveReader {
public:
  /// Waits for the first row. `feed` must outlive this, and this the Records that it gives.
  LiveTable(Feed &feed, const ReadOptions &options);

  const TableLayout &layout() const { return layout_; }

  bool next(ListBuilder &elements) override;
  KindSet kinds() const override { return Kind::Record; }

private:
  /// Serves all columns of one type.
  class TypedColumn final : public Column {
  public:
    explicit TypedColumn(ColumnType type) : Column(nullptr, '\0'), type(type) {}
    Owned valueOf(RawCell cell) const override { return type.valueOf(cell, nullptr); }
    bool isNumeric() const override { return type.isNumeric; }

    ColumnType type;
  };

  bool takeRow();
  const Column *columnAfter(size_t column, std::string_view cell);

  Feed &feed_;
  TableLayout layout_;
  bool keepsText_;
  TypedColumn texts_{{}};
  TypedColumn byPoint_;
  TypedColumn byComma_;

  Vector<Item> row_;
  /// Whether `row_` has yet to be given.
  bool hasRow_ = false;
  Vector<ColumnTally> tallies_;
  Vector<Shape::Key> keys_;
  /// Null once a key has changed its column.
  SharedShape shape_;
};

} // namespace ltn::rt
