#include "runtime/table/column_advice.h"

#include "runtime/input/near_json.h"
#include "runtime/platform/concat.h"
#include "runtime/platform/report.h"
#include "runtime/value/show.h"

namespace ltn::rt {

namespace {

/// Whether a space follows every separator of the first few rows, as in `1, Oslo, tea`.
bool isSpacedOut(const Document &document, const TableLayout &layout) {
  constexpr int rowsNeeded = 3;
  int rows = 0;
  Splitter splitter(document.text(), layout.format, layout.bodyStart);
  for (Item cell; rows < rowsNeeded && splitter.next(cell); rows += int{cell.endsLine}) {
    if (!cell.startsLine && !cell.isQuoted && !cell.text.empty() && cell.text[0] != ' ')
      return false;
  }
  return rows == rowsNeeded;
}

} // namespace

void adviseOnColumn(const NamedColumn &column) {
  const ColumnTally &tally = column.tally;
  const auto about = [&](std::string_view cell) {
    return concat(column.document.lineOf(cell.data()), ": ", quoted(cell));
  };
  const std::string name = preview(column.layout.names->list().items()[column.position]);
  const bool isMostlyNumbers = tally.numbers() > 0 && 2 * tally.numbers() >= column.rows;
  const std::optional<std::string_view> other = tally.firstOther();
  const std::optional<std::string_view> ambiguous = tally.firstAmbiguous();

  if (other && isMostlyNumbers) {
    warn(concat(about(*other), " is not a number, so all of the column ", name,
                " is read as Texts; if it stands for a missing value, empty it or write NA"));
  } else if (tally.mixesReadings() && isMostlyNumbers) {
    warn(concat(column.document.name(), ": the column ", name, " is read as Texts, as ",
                column.forcesDecimalComma
                    ? "it has numbers with a decimal point, and --decimal-comma was given"
                    : "it has numbers with a decimal point and others with a decimal comma"));
  } else if (ambiguous && tally.type().isNumeric && tally.fitsBothReadings() &&
             column.layout.separatorByte() != ',') {
    warn(concat(about(*ambiguous), " and the rest of the column ", name,
                " are read with a decimal point, but would fit a decimal comma too; pass "
                "--decimal-comma if that is meant"));
  } else if (other && column.position > 0 && *(other->data() - 1) == ' ' &&
             isSpacedOut(column.document, column.layout)) {
    warn(concat(about(*other), " and the rest of the column ", name,
                " keep the space that follows the separator; pass -s '",
                column.layout.format.separator, " ' to drop it"));
  }
}

void adviseOnLosses(const Document &document, const Tally &numbers) {
  for (const Loss loss : {Loss::Digits, Loss::Size}) {
    if (const std::optional<Item> &first = numbers.firstLoss[static_cast<size_t>(loss)])
      warn(concat(document.lineOf(first->text.data()), ": ", quoted(first->text),
                  " is rounded, as no Number equals it; --exact keeps all its digits"));
  }
}

void adviseOnStart(const Document &document, const TableLayout &layout, bool mayBeJson) {
  const auto skipping = [&](const char *place) {
    return concat("pass --skip ", document.lineNumberOf(place) - 1);
  };
  const std::optional<std::string_view> json =
      mayBeJson ? findNearJson(document.text()) : std::nullopt;
  if (json) {
    warn(concat(
        document.lineOf(json->data()),
        ": this looks like JSON, but is read as delimited text because of what comes before it; ",
        skipping(json->data()), ", and remove anything that follows it"));
  } else if (layout.afterTitle != nullptr) {
    warn(concat(document.lineOf(layout.afterTitle),
                ": this is taken for the header, and what comes before it for a title; ",
                skipping(layout.afterTitle), " to say so"));
  }
}

void adviseOnStrayQuote(const Document &document, std::string_view cell) {
  warn(concat(document.lineOf(cell.data()), ": a quote here pairs with one on line ",
              document.lineNumberOf(cell.end()),
              ", so those rows become one; if it is a stray one, mend it"));
}

} // namespace ltn::rt
