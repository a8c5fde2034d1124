// One item that is no number makes a whole column Texts. Whether the column was meant as numbers is
// judged from its tally, and from a closer look at its first items.
#include "runtime/input/advice.h"
#include "runtime/input/written_numbers.h"
#include "runtime/platform/concat.h"
#include "runtime/platform/report.h"

namespace ltn::rt {
namespace {

/// What an item that is no number may be instead.
enum class Stray : uint8_t {
  /// `9,5` where the decimal point is `.`, or the other way round.
  OtherPoint,
  /// `$1,200.50`, which a table's reader understands.
  Written,
  /// `₹500`, `USD 5` or `(5.00)`, which no reader does.
  Adorned,
  Missing,
  Word,
};
constexpr size_t strayCount = 5;

bool isAdorned(std::string_view text) {
  const size_t begin = text.find_first_of("0123456789");
  if (begin == std::string_view::npos)
    return false;
  const size_t end = text.find_last_of("0123456789") + 1;
  const std::string_view digits = text.substr(begin, end - begin);
  const std::string adornment =
      concat(trimmed(text.substr(0, begin), " -"), trimmed(text.substr(end), " -"));
  // U+20A0 to U+20BF, the block of currency signs, are the characters that start with these bytes.
  const bool isSign = adornment.size() == 3 && adornment.starts_with("\xE2\x82");
  constexpr std::string_view others =
      " () ($) R$ US$ C$ A$ ¢ ‰ kr kr. zł USD EUR GBP JPY CHF CAD AUD SEK NOK DKK INR CNY ";
  return (isSign || others.find(concat(' ', adornment, ' ')) != std::string_view::npos) &&
         (plainFormOf(digits, '.') || plainFormOf(digits, ','));
}

/// Besides those of tables: the errors of spreadsheets, as in `#DIV/0!`, and what programs print.
bool seemsMissing(std::string_view text) {
  constexpr std::string_view others = " None none nil nan NAN ? . -- — – \\N <NA> n.a. ";
  return marksMissingValue(text) || others.find(concat(' ', text, ' ')) != std::string_view::npos ||
         (text.starts_with('#') && (text.ends_with('!') || text.ends_with('?')));
}

Stray classify(std::string_view text, const Format &format) {
  text = trimmed(text);
  if (text.size() <= 8 && seemsMissing(text))
    return Stray::Missing;
  if (text.find_first_of("0123456789") == std::string_view::npos)
    return Stray::Word;
  const char otherPoint = format.decimalPoint == '.' ? ',' : '.';
  if (plainFormOf(text, format.decimalPoint))
    return Stray::Written;
  if (parseNumber(text, otherPoint) && format.separator != ",")
    return Stray::OtherPoint;
  if (plainFormOf(text, otherPoint))
    return Stray::Written;
  return isAdorned(text) ? Stray::Adorned : Stray::Word;
}

struct Cell {
  std::string_view text;
  size_t row;
  size_t column;
  /// Nothing for a number.
  std::optional<Stray> stray;

  bool isNumberLike() const { return stray != Stray::Missing && stray != Stray::Word; }
};

bool readsAsNumbers(std::string_view text, const Format &format) {
  Splitter splitter(text, format);
  for (Item item; splitter.next(item);) {
    if (!item.toNumber(format) && !item.isTrailing())
      return false;
  }
  return true;
}

/// The flags under which every item would be a number with that decimal point; empty if none.
std::string flagsThatGiveNumbers(const Reading &reading, char decimalPoint) {
  constexpr std::array<std::pair<const char *, const char *>, 5> separators = {
      {{nullptr, ""}, {";", "-s ';' "}, {"\t", "-s '\\t' "}, {" ", "-s ' ' "}, {",", "-s , "}}};
  const Format &format = reading.format;
  for (const auto &[separator, flag] : separators) {
    Format other =
        separator == nullptr ? format : Format({.separator = separator}, format.splitsLines);
    other.decimalPoint = decimalPoint;
    if ((separator == nullptr && decimalPoint == format.decimalPoint) ||
        (separator != nullptr && separator[0] == decimalPoint) ||
        !readsAsNumbers(reading.document.text(), other))
      continue;
    if (decimalPoint == format.decimalPoint)
      return concat("with ", trimmed(flag));
    if (decimalPoint == '.')
      return concat(separator != nullptr ? "with " : "", flag, "without --decimal-comma");
    return concat("with ", other.separator == "," ? "-s ';' " : flag, "--decimal-comma");
  }
  return {};
}

class TypeAdviser {
public:
  explicit TypeAdviser(const Reading &reading) : reading_(reading) {}

  void advise() {
    const auto firstOfTexts = std::ranges::find_if(
        reading_.columns, [](const Tally &tally) { return tally.firstOther.has_value(); });
    if (firstOfTexts != reading_.columns.end()) {
      takeSample();
      if (adviseOnAllItems(firstOfTexts - reading_.columns.begin()))
        return;
      adviseOnHeader();
    }
    for (size_t column = 0; column < reading_.columns.size(); ++column) {
      if (reading_.columns[column].others == 0)
        adviseOnLosses(reading_.columns[column]);
      else if (isMeantAsNumbers_[column])
        adviseOnStrays(column);
    }
    if (warnings_ > mostWarnings)
      warn(concat(reading_.document.name(), ": ", counted(warnings_ - mostWarnings, "more warning"),
                  " like these"));
  }

private:
  static constexpr int mostWarnings = 10;

  void say(const std::string &message) {
    if (++warnings_ <= mostWarnings)
      warn(message);
  }

  void sayIsText(std::string_view item, size_t column, std::string_view cure) {
    const std::string what =
        reading_.columns.size() == 1 ? "the input" : concat("column ", column + 1);
    say(concat(reading_.about(item), " is not a number, so ", what, " is read as Text; ", cure));
  }

  void takeSample() {
    const size_t columns = reading_.columns.size();
    const size_t mostCells = std::max<size_t>(std::min<size_t>(500 * columns, 20'000), 4 * columns);
    Vector<std::array<int64_t, strayCount>> counts(columns);
    Splitter splitter(reading_.document.text(), reading_.format);
    Item item;
    for (size_t row = 0, column = 0; sample_.size() < mostCells && splitter.next(item);) {
      if (const bool isNumber = item.toNumber(reading_.format).has_value();
          isNumber || !item.isTrailing()) {
        const Cell &cell = sample_.emplace_back(
            Cell{.text = item.text,
                 .row = row,
                 .column = std::min(column, columns - 1),
                 .stray = isNumber ? std::nullopt
                                   : std::optional(classify(item.text, reading_.format))});
        if (cell.stray)
          ++counts[cell.column][static_cast<size_t>(*cell.stray)];
      }
      row += item.endsLine ? 1 : 0;
      column = item.endsLine ? 0 : column + 1;
    }

    // A column is meant as numbers if it has at least as many as words. Missing values count for
    // neither, and the sample tells what share of the items that are no numbers is of each kind.
    for (size_t column = 0; column < columns; ++column) {
      const auto [otherPoint, written, adorned, missing, words] = counts[column];
      const Tally &tally = reading_.columns[column];
      const double scale = static_cast<double>(tally.others) /
                           static_cast<double>(std::max<int64_t>(
                               otherPoint + written + adorned + missing + words, 1));
      const double numbers = static_cast<double>(tally.numbers) +
                             (scale * static_cast<double>(otherPoint + written + adorned));
      const bool hasNoStrays = counts[column] == std::array<int64_t, strayCount>{};
      isMeantAsNumbers_.push_back(numbers > 0 &&
                                  numbers >= scale * static_cast<double>(hasNoStrays ? 1 : words));
    }
  }

  /// Returns true if one cause explains all.
  bool adviseOnAllItems(size_t column) {
    const std::string_view stray = reading_.columns[column].firstOther.value().text;
    if (stray.find('\0') != std::string_view::npos) {
      sayIsText(
          stray, column,
          "it has zero bytes, as UTF-16 without a byte-order mark does; -s '\\0' splits at them");
      return true;
    }
    std::string flags = flagsThatGiveNumbers(reading_, reading_.format.decimalPoint);
    const Stray kind = classify(stray, reading_.format);
    if (flags.empty() || kind == Stray::OtherPoint) {
      const std::string others =
          flagsThatGiveNumbers(reading_, reading_.format.decimalPoint == '.' ? ',' : '.');
      flags = concat(others, others.empty() || flags.empty() ? "" : ", or ", flags);
    }
    if (flags.empty())
      return false;
    sayIsText(stray, column,
              concat("every item would be a number ", flags,
                     kind == Stray::Written ? "; --table reads groups of thousands" : ""));
    return true;
  }

  /// A header has words over the columns of numbers, and no number of its own. Only titles, which
  /// are words alone on their lines, may come before it.
  void adviseOnHeader() {
    constexpr size_t mostTitles = 10;
    const Cell *header = nullptr;
    for (auto row = sample_.begin(); row->row <= mostTitles;) {
      const auto end =
          std::find_if(row, sample_.end(), [&](const Cell &cell) { return cell.row != row->row; });
      if (end == sample_.end() || std::any_of(row, end, std::mem_fn(&Cell::isNumberLike)))
        break;
      const auto name = std::find_if(row, end, [&](const Cell &cell) {
        return cell.stray == Stray::Word && isMeantAsNumbers_[cell.column];
      });
      const bool isTitle = end - row == 1 && row->stray == Stray::Word;
      // A second lone word may as well be a value, like "unknown".
      if (name != end && (header == nullptr || !isTitle))
        header = &*name;
      if (!isTitle)
        break;
      row = end;
    }
    if (header == nullptr)
      return;

    headerRows_ = header->row + 1;
    ReadOptions options = reading_.request.options;
    int64_t rows = 0; // Unlike those of the sample, these include blank ones.
    options.skippedRows = 1;
    for (std::string_view rest = reading_.document.text();
         !rest.empty() && rest.data() <= header->text.data(); ++rows)
      rest = itemsIn(rest, options, /*isFile=*/true);
    sayIsText(header->text, header->column,
              concat("drop a header with --skip ", reading_.request.options.skippedRows + rows,
                     ", or pass --text if Text is meant"));
  }

  std::string_view cureFor(Stray stray) const {
    switch (stray) {
    case Stray::OtherPoint:
      return reading_.format.decimalPoint == '.' ? "--decimal-comma reads it as one"
                                                 : "it is one without --decimal-comma";
    case Stray::Written:
      return "--table reads numbers with currency signs, % and groups of thousands";
    case Stray::Adorned: return "leave only its digits, or pass --text if Text is meant";
    case Stray::Missing: return "write NaN for a missing value, or read the file with --table";
    case Stray::Word: return "mend that item, or pass --text if Text is meant";
    }
    __builtin_unreachable();
  }

  void adviseOnStrays(size_t column) {
    std::array<bool, strayCount> isReported{};
    const auto report = [&](std::string_view text, Stray stray) {
      if (!std::exchange(isReported[static_cast<size_t>(stray)], true))
        sayIsText(text, column, cureFor(stray));
    };
    for (const Cell &cell : sample_) {
      if (cell.column == column && cell.stray && cell.row >= headerRows_)
        report(cell.text, *cell.stray);
    }
    if (const std::string_view first = reading_.columns[column].firstOther.value().text;
        first.data() > sample_.back().text.data())
      report(first, classify(first, reading_.format));
  }

  void adviseOnLosses(const Tally &tally) {
    constexpr std::array<std::string_view, lossCount> advice = {
        " loses its leading zeros as a Number; --text keeps it as it is",
        " is too long to be held exactly as a Number; --exact keeps its value, and --text its "
        "spelling",
        " is out of a Number's range, and becomes 0 or an infinity; --exact keeps its value, and "
        "--text its spelling"};
    for (size_t loss = 0; loss < lossCount; ++loss) {
      if (const std::optional<Item> &item = tally.firstLoss[loss])
        say(concat(reading_.about(item->text), advice[loss]));
    }
  }

  const Reading &reading_;
  Vector<Cell> sample_;
  Vector<bool> isMeantAsNumbers_;
  /// How many rows of the sample are a header, with its titles.
  size_t headerRows_ = 0;
  int warnings_ = 0;
};

} // namespace

void adviseOnTypes(const Reading &reading) {
  if (!reading.format.keepsText)
    TypeAdviser(reading).advise();
}

} // namespace ltn::rt
