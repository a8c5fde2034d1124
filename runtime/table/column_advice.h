// A table can be read by the rules, and yet not as its owner meant: one `pending` among the prices
// makes them all Texts. These warnings each name the place, the cause and a cure.
#pragma once

#include "runtime/input/document.h"
#include "runtime/input/tally.h"
#include "runtime/table/column_type.h"
#include "runtime/table/layout.h"

namespace ltn::rt {

/// A column that a field names.
struct NamedColumn {
  const Document &document;

  const ColumnTally &tally;
  int64_t rows;
  const TableLayout &layout;
  size_t position;
  bool forcesDecimalComma;
};

void adviseOnColumn(const NamedColumn &column);
/// Warns of the first number of some JSON that no Number equals.
void adviseOnLosses(const Document &document, const Tally &numbers);
/// Warns of a title, and of JSON that was not taken for that because something comes before it.
void adviseOnStart(const Document &document, const TableLayout &layout, bool mayBeJson);
/// `cell` seems to have swallowed rows.
void adviseOnStrayQuote(const Document &document, std::string_view cell);

} // namespace ltn::rt
