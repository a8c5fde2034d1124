#include "runtime/table/column_advice.h"

#include "runtime/platform/concat.h"
#include "runtime/platform/report.h"
#include "runtime/value/show.h"

namespace ltn::rt {

void adviseOnColumn(const NamedColumn &column) {
  const ColumnTally &tally = column.tally;
  const auto about = [&](std::string_view cell) {
    return concat(column.document.lineOf(cell.data()), ": ", quoted(cell));
  };
  const std::string name = quoted(column.name);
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
             column.separator != ',') {
    warn(concat(about(*ambiguous), " and the rest of the column ", name,
                " are read with a decimal point, but would fit a decimal comma too; pass "
                "--decimal-comma if that is meant"));
  }
}

void adviseOnLosses(const Document &document, const Tally &numbers) {
  for (const Loss loss : {Loss::Digits, Loss::Size}) {
    if (const std::optional<Item> &first = numbers.firstLoss[static_cast<size_t>(loss)])
      warn(concat(document.lineOf(first->text.data()), ": ", quoted(first->text),
                  " is rounded, as no Number equals it; --exact keeps all its digits"));
  }
}

void adviseOnTitle(const Document &document, const char *header) {
  warn(concat(document.lineOf(header),
              ": this is taken for the header, and what comes before it for a title; pass --skip ",
              document.lineNumberOf(header) - 1, " to say so"));
}

void adviseOnStrayQuote(const Document &document, std::string_view cell) {
  warn(concat(document.lineOf(cell.data()), ": a quote here pairs with one on line ",
              document.lineNumberOf(cell.end()),
              ", so those rows become one; if it is a stray one, mend it"));
}

} // namespace ltn::rt
