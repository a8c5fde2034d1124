// A table can be read by the rules, and yet not as its owner meant: one `pending` among the prices
// makes them all Texts. These warnings each name the place, the cause and a cure.
#pragma once

#include "runtime/input/document.h"
#include "runtime/input/tally.h"
#include "runtime/table/column_type.h"

namespace ltn::rt {

/// A column that a field names.
struct NamedColumn {
  const Document &document;
  std::string_view name;
  const ColumnTally &tally;
  int64_t rows;
  char separator;
  bool forcesDecimalComma;
};

void adviseOnColumn(const NamedColumn &column);
/// Warns of the first number of some JSON that no Number equals.
void adviseOnLosses(const Document &document, const Tally &numbers);
/// `header` is where the row after the title starts.
void adviseOnTitle(const Document &document, const char *header);
/// `cell` seems to have swallowed rows.
void adviseOnStrayQuote(const Document &document, std::string_view cell);

} // namespace ltn::rt
