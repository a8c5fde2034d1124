// The vector readers of tables, against the general code that they stand in for.
#include "runtime/input/document.h"
#include "runtime/number/parse.h"
#include "runtime/table/column_type.h"
#include "runtime/table/grid.h"
#include "runtime/value/compare.h"
#include "test/unit/support.h"

namespace ltn::rt::test {
namespace {

/// Rows of three cells, of which a few have some flaw.
std::string randomRows(Dice &dice) {
  const std::array cells = {"",
                            "1",
                            "word",
                            "a cell that is long enough to cross a block's edge",
                            "\"q\"",
                            "\"\"",
                            "\"a,b\"",
                            "\"a\"\"b\"",
                            "\"two\nlines\"",
                            "\"two\r\nlines\""};
  const std::array flaws = {"\"", "\n", "\r", ",", " ", "\"\""};
  const size_t kinds = dice.below(2) == 0 ? 4 : cells.size();
  std::string text = "a,b,c\n";
  for (uint64_t rows = dice.below(12); rows > 0; --rows) {
    for (const char *delimiter : {",", ",", dice.below(4) == 0 ? "\r\n" : "\n"})
      text += concat(cells[dice.below(kinds)], delimiter);
  }
  if (dice.below(2) == 0)
    text.insert(6 + dice.below(text.size() - 5), dice.among(flaws));
  return text;
}

std::string describeGrid(Grid &grid) {
  std::string text = concat(grid.reached(), grid.longRow() != nullptr ? " stopped" : "");
  for (size_t column = 0; column < 3; ++column) {
    for (int64_t row = 0; const std::string_view cell : grid.column(column)) {
      const Item item = grid.at(row++, column);
      text += concat('|', cell, '=', item.text, item.hasDoubledQuotes ? "+" : "");
    }
  }
  return text;
}

TEST(Grid, SplitsRegularTextAsTheSplitterDoes) {
  Dice dice;
  int regular = 0;
  for (int round = 0; round < 3000; ++round) {
    const Document document(Bytes(randomRows(dice)), "test");
    const std::string_view text = document.text();
    const TableLayout layout = TableLayout::of(document, {.hasSeparator = true});
    const size_t limit = layout.bodyStart + 1 + dice.below(text.size());
    Grid general;
    general.splitInGeneral(text, layout, layout.bodyStart, limit);
    for (const VectorWidth width : vectorWidths()) {
      Grid quick;
      quick.split(text, layout, layout.bodyStart, limit, width);
      regular += int{quick.isRegular() && width == VectorWidth::Baseline};
      if (quick.isRegular())
        ASSERT_EQ(describeGrid(quick), describeGrid(general)) << text << "up to " << limit;
    }
  }
  EXPECT_GT(regular, 1000);
}

std::string randomCell(Dice &dice, char mark) {
  const auto digits = [&](uint64_t most) {
    return std::to_string(dice.below(powersOfTen[1 + dice.below(most)]));
  };
  if (dice.below(30) == 0)
    return dice.among(std::array{"",      "NA",    "-",    "007",   "-0",    "1.",       ".5",
                                 "-.5",   "1-2",   "--1",  "1.2.3", "1,200", "1.200",    "0.125",
                                 "1.500", "-20.0", "0.00", "100",   "0,125", "1234.567", "-123.456",
                                 "x",     "NaN",   " 1",   "1e3",   "é1"});
  return concat(dice.below(4) == 0 ? "-" : "", digits(7),
                dice.below(2) == 0 ? mark + digits(4) : "");
}

TEST(ColumnType, ReadsFourCellsAtOnceAsItDoesOne) {
  Dice dice;
  int numeric = 0;
  for (int round = 0; round < 4000; ++round) {
    std::string line;
    const char mark = dice.among(std::array{'.', ','});
    for (uint64_t count = 4 + dice.below(8); count > 0; --count)
      line += randomCell(dice, mark) + ';';
    const Bytes bytes(line);
    std::vector<std::string_view> cells;
    for (std::string_view rest = bytes.view(); !rest.empty();
         rest.remove_prefix(cells.back().size() + 1))
      cells.push_back(rest.substr(0, rest.find(';')));

    const ReadOptions options{.parseExact = round % 2 == 0 ? ExactParser(parseExact) : nullptr};
    ColumnTally oneByOne(options);
    for (const std::string_view cell : cells)
      oneByOne.add(cell);
    const ColumnType type = oneByOne.type();
    numeric += int{type.isNumeric};
    for (const VectorWidth width : vectorWidths()) {
      ColumnTally together(options);
      together.addAll(cells, width);
      ASSERT_TRUE(together.type() == type && together.numbers() == oneByOne.numbers() &&
                  together.firstOther() == oneByOne.firstOther())
          << line;
      if (!type.isNumeric)
        continue;
      const auto isAmbiguous = [](const ColumnTally &tally) {
        return tally.fitsBothReadings() && tally.firstAmbiguous();
      };
      ASSERT_EQ(isAmbiguous(together), isAmbiguous(oneByOne)) << line;
      std::vector<Value> numbers(cells.size());
      type.numbersIn(cells, numbers.data(), 1, width);
      for (size_t row = 0; row < cells.size(); ++row)
        ASSERT_EQ(numbers[row].bits(), type.numberIn(cells[row])->bits()) << cells[row];
    }
  }
  EXPECT_GT(numeric, 3000);
}

TEST(ColumnType, ReadsAnAmountAsItDoesOneWithASpaceBeforeItsUnit) {
  Dice dice;
  int numeric = 0;
  for (int round = 0; round < 4000; ++round) {
    const std::string amount = randomCell(dice, dice.among(std::array{'.', ','}));
    if (amount.empty() || amount[0] < '0' || amount[0] > '9')
      continue;
    const std::string currency = dice.among(std::array{"$", "€", ""});
    const ReadOptions options{.parseExact = round % 2 == 0 ? ExactParser(parseExact) : nullptr};
    const auto read = [&](std::string_view gap) {
      const Bytes cell(currency.empty() ? concat(amount, gap, "%") : concat(currency, gap, amount));
      ColumnTally tally(options);
      tally.add(cell.view());
      const ColumnType type = tally.type();
      return std::tuple(type, tally.numbers(), tally.firstAmbiguous().has_value(),
                        type.isNumeric ? type.numberIn(cell.view())->bits() : 0);
    };
    ASSERT_TRUE(read("") == read(" ")) << currency << amount;
    numeric += int{std::get<ColumnType>(read("")).isNumeric};
  }
  EXPECT_GT(numeric, 1000);
}

} // namespace
} // namespace ltn::rt::test
