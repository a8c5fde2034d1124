#include "runtime/input/rows.h"

#include "runtime/value/list.h"

namespace ltn::rt {

Vector<Tally> tallyColumns(const Document &document, const Format &format) {
  Vector<Tally> columns;
  size_t column = 0;
  Splitter splitter(document.text(), format);
  for (Item item; splitter.next(item); column = item.endsLine ? 0 : column + 1) {
    if (column == columns.size())
      columns.emplace_back();
    if (const std::optional<double> number = item.toNumber(format))
      columns[column].addNumber(item, *number);
    else if (format.keepsText || !item.isTrailing())
      columns[column].addOther(item);
    else if (!columns[column].firstDropped)
      columns[column].firstDropped = item;
    if (item.isQuoted)
      columns[column].checkQuotes(item, document.text(), format);
  }
  return columns;
}

Owned readRows(const Document &document, const Format &format, std::span<const Tally> columns) {
  const bool isAscii = utf8::isAscii(document.text());
  ListBuilder rows;
  ListBuilder row;
  size_t column = 0;
  Splitter splitter(document.text(), format);
  for (Item item; splitter.next(item); column = item.endsLine ? 0 : column + 1) {
    if (column == columns.size())
      refuseAsChanged(document.name());
    if (columns[column].others > 0)
      row.add(item.toText(isAscii));
    else if (const std::optional<double> number = item.toNumber(format))
      row.add(item.toValue(*number, format));
    if (item.endsLine)
      rows.add(row.finish());
  }
  // A separator that ends in a line break can leave the last row open.
  if (!row.empty())
    rows.add(row.finish());
  return rows.finish();
}

} // namespace ltn::rt
