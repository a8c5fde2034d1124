#include "runtime/input/rows.h"

#include "runtime/input/advice.h"
#include "runtime/support/concat.h"
#include "runtime/value/list.h"
#include "runtime/value/number_text.h"
#include "runtime/value/show.h"

namespace ltn::rt {
namespace {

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
  }
  return columns;
}

/// Warns if a table's first cell holds a separator under which the table has a column of numbers.
/// General advice does not cover that, as a table usually has Texts too.
void adviseOnSeparator(const Document &document, const Format &format, const Item &firstCell) {
  for (const auto &[separator, flag] : {std::pair(";", "-s ';'"), std::pair("\t", "-s '\\t'")}) {
    if (format.separator == separator || firstCell.text.find(separator) == std::string_view::npos)
      continue;
    for (const char decimalPoint : {'.', ','}) {
      const Format other({.separator = separator, .decimalPoint = decimalPoint}, /*isFile=*/true);
      const Vector<Tally> columns = tallyColumns(document, other);
      const auto isNumeric = [](const Tally &column) {
        return column.numbers > 0 && column.others <= 1;
      };
      const bool hasCommas = std::ranges::any_of(columns, [](const Tally &column) {
        return column.firstOther && parseNumber(column.firstOther->text, ',');
      });
      if (hasCommas || std::ranges::none_of(columns, isNumeric))
        continue;
      document.warnOnce(
          concat(document.lineOf(firstCell.text.data()), ": ", quoted(firstCell.text),
                 " is read as one cell; the table would have columns of numbers with ", flag,
                 decimalPoint == ',' ? " --decimal-comma" : ""));
      return;
    }
  }
}

} // namespace

Owned readRows(const Document &document, const Format &format) {
  const Vector<Tally> columns = tallyColumns(document, format);
  if (!format.keepsText && !columns.empty() && columns[0].firstOther)
    adviseOnSeparator(document, format, *columns[0].firstOther);
  advise(document, format, columns);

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
      row.addNumber(*number);
    if (item.endsLine)
      rows.add(row.finish());
  }
  // A separator that ends in a line break can leave the last row open.
  if (!row.empty())
    rows.add(row.finish());
  return rows.finish();
}

} // namespace ltn::rt
