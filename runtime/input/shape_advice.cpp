// Advice on an input that was cut in the wrong places: the JSON that was split at its commas, the
// file name that was taken for a list, the quote that swallowed half the file.
#include "runtime/input/advice.h"
#include "runtime/input/near_json.h"
#include "runtime/input/written_numbers.h"
#include "runtime/platform/concat.h"
#include "runtime/platform/report.h"
#include "runtime/value/show.h"

#include <sys/stat.h>

namespace ltn::rt {
namespace {

/// The first lines that are not blank, which are enough to tell an input's shape.
Vector<std::string_view> firstLines(const Document &document) {
  constexpr size_t mostLines = 100;
  constexpr size_t mostBytes = size_t{64} << 10;
  Vector<std::string_view> lines;
  for (std::string_view rest = document.text().substr(0, mostBytes);
       !rest.empty() && lines.size() < mostLines;) {
    if (const std::string_view line = takeLine(rest); !trimmed(line).empty())
      lines.push_back(line);
  }
  if (lines.size() > 1 && document.text().size() > mostBytes)
    lines.pop_back(); // It may have been cut.
  return lines;
}

size_t countCells(std::string_view line, const Format &format) {
  size_t count = 0;
  Splitter splitter(line, format);
  for (Item cell; splitter.next(cell);)
    ++count;
  return count;
}

bool adviseOnFileName(const Reading &reading) {
  const InputRequest &request = reading.request;
  if (request.isFile() || request.isLiteral || parseNumber(request.argument))
    return false;
  struct stat status = {};
  if (request.argument != "-" &&
      (stat(request.argument.c_str(), &status) != 0 || S_ISDIR(status.st_mode)))
    return false;
  warn(concat(reading.document.name(), ": ", quoted(request.argument, request.argument.size()),
              " is taken as a list; put -f before it to read ",
              request.argument == "-" ? "standard input" : "the file of that name",
              ", or -- if the list is meant"));
  return true;
}

bool adviseOnLinesInArgument(const Reading &reading) {
  const Format &format = reading.format;
  if (reading.request.isFile() || format.splitsLines || format.keepsText ||
      format.separator.empty())
    return false;
  Splitter splitter(reading.document.text(), format);
  for (Item item; splitter.next(item);) {
    if (!item.isQuoted && std::ranges::any_of(item.text, isLineBreak)) {
      warn(concat(reading.about(item.text),
                  " is one item, as an argument is not split at line breaks; "
                  "put -s '\\n' before it, pipe it in, or pass --text if that is meant"));
      return true;
    }
  }
  return false;
}

bool adviseOnJson(const Reading &reading) {
  const Document &document = reading.document;
  if (reading.format.keepsText)
    return false;
  // Whoever names another separator, such as the line break, knows what the input is.
  const std::optional<std::string_view> nearJson =
      reading.format.separator == "," || reading.format.separator == " "
          ? findNearJson(document.text())
          : std::nullopt;
  if (nearJson && nearJson->starts_with('{')) {
    warn(concat(document.lineOf(nearJson->data()),
                ": this looks like a JSON object, but is split into items; "
                "--table reads JSON objects, and --text -s '\\n' keeps each line whole"));
    return true;
  }

  const char *fault = document.text().data();
  if (reading.jsonFault != nullptr) {
    fault = reading.jsonFault;
    // What breaks off within an array that began well was probably meant as JSON too.
    const std::string_view text = trimmed(document.text(), " \t\r\n");
    const bool breaksOff =
        std::find(text.begin(), std::min(fault, text.end()), ',') < std::min(fault, text.end()) &&
        (text.ends_with(']') || fault >= text.end());
    if (!nearJson && !breaksOff)
      return false;
  } else if (!nearJson) {
    return false;
  }
  warn(concat(document.lineAndColumnOf(fault),
              ": this is not valid JSON, so the input is split into items; "
              "mend it, or pass --text if that is meant"));
  return true;
}

/// Advice on types does not cover a table's separator, as a table usually has Texts too.
bool adviseOnSeparator(const Reading &reading) {
  const Format &format = reading.format;
  const Vector<std::string_view> lines =
      reading.request.options.makesRows ? firstLines(reading.document) : Vector<std::string_view>();
  if (lines.empty() || format.separator.empty() || format.splitsOnlyLines())
    return false;
  Item firstCell;
  Splitter(reading.document.text(), format).next(firstCell);

  for (const auto &[separator, flag] : {std::pair("\t", "-s '\\t'"), std::pair(";", "-s ';'"),
                                        std::pair("|", "-s '|'"), std::pair(",", "-s ,")}) {
    // A comma in the first cell may be a decimal one, or part of a name.
    const bool isWeak = separator[0] == ',' || separator[0] == '|';
    if (firstCell.text.find(separator) == std::string_view::npos || firstCell.isQuoted ||
        (isWeak &&
         (reading.columns.size() > 1 || (format.decimalPoint == ',' && separator[0] == ','))))
      continue;
    const Format other({.separator = separator}, /*isFile=*/true);
    const size_t cells = countCells(lines[0], other);
    const auto agreeing = std::ranges::count_if(
        lines, [&](std::string_view line) { return countCells(line, other) == cells; });
    if (2 * agreeing <= std::ssize(lines))
      continue;

    bool hasDecimalCommas = false;
    Splitter splitter({lines.front().begin(), lines.back().end()}, other);
    for (Item cell; splitter.next(cell);)
      hasDecimalCommas =
          hasDecimalCommas || (!cell.toNumber(other) && parseNumber(trimmed(cell.text), ','));
    const bool mayBeNumbers = separator[0] == ',' && parseNumber(trimmed(lines.back()), ',');
    warn(concat(reading.about(firstCell.text), " is read as one cell; the table would have ", cells,
                " columns with ", flag,
                hasDecimalCommas && separator[0] != ',' ? " --decimal-comma" : "",
                mayBeNumbers ? ", or one of numbers with --decimal-comma" : ""));
    return true;
  }
  return false;
}

/// Lines like `1,200` and `900` could be rows of numbers, but a table's rows would be equally long.
bool adviseOnThousands(const Reading &reading) {
  if (reading.format.separator != "," || !reading.format.splitsLines || reading.format.keepsText)
    return false;
  const Vector<std::string_view> lines = firstLines(reading.document);
  const auto commas = [](std::string_view line) { return std::ranges::count(line, ','); };
  const auto grouped = std::ranges::find_if(
      lines, [](std::string_view line) { return trimmed(line, " +-").find(',') < 3; });
  if (grouped == lines.end() ||
      !std::ranges::all_of(
          lines, [](std::string_view line) { return plainFormOf(line, '.').has_value(); }) ||
      std::ranges::all_of(lines,
                          [&](std::string_view line) { return commas(line) == commas(lines[0]); }))
    return false;
  warn(concat(
      reading.about(*grouped),
      " is split at its commas; if they part thousands, read it with --table --no-header -s ';'"));
  return true;
}

void adviseOnIgnoredQuotes(const Reading &reading) {
  const std::string_view text = reading.document.text();
  if (!reading.format.keepsText || !reading.request.options.makesRows ||
      reading.format.splitsOnlyLines() ||
      reading.format.separation != Format::Separation::AtSeparator ||
      text.find('"') == std::string_view::npos)
    return;
  Format quoting = reading.format;
  quoting.keepsText = false;
  Splitter splitter(text, quoting);
  for (Item cell; splitter.next(cell);) {
    if (cell.isQuoted) {
      warn(concat(reading.about(cell.text),
                  " is in quotes, which --text keeps, and splits through; "
                  "--table --text unquotes cells and keeps them Text"));
      return;
    }
  }
}

void adviseOnStrayQuotes(const Reading &reading) {
  for (const Tally &column : reading.columns) {
    if (!column.firstSwallower)
      continue;
    const std::string_view cell = column.firstSwallower->text;
    warn(concat(reading.document.lineOf(cell.data()), ": a quote here pairs with one on line ",
                reading.document.lineNumberOf(cell.end()),
                ", so those rows become one item; if it is a stray one, mend it, or pass --text to "
                "ignore quotes"));
  }
}

void adviseOnDroppedCells(const Reading &reading) {
  if (!reading.request.options.makesRows)
    return;
  for (size_t column = 0; column < reading.columns.size(); ++column) {
    const Tally &tally = reading.columns[column];
    // If the next column has dropped cells too, rows of all lengths simply end in a separator.
    const bool isHabit =
        column + 1 < reading.columns.size() && reading.columns[column + 1].firstDropped;
    if (tally.firstDropped && tally.numbers > 0 && tally.others == 0 && !isHabit) {
      warn(concat(
          reading.document.lineOf(tally.firstDropped->text.data()), ": the empty cell in column ",
          column + 1,
          " is dropped, so this row is shorter than others; --table keeps it, as a missing value"));
    }
  }
}

} // namespace

std::string Reading::about(std::string_view item) const {
  return concat(document.lineOf(item.data()), ": ", quoted(item));
}

bool adviseOnShape(const Reading &reading) {
  if (adviseOnFileName(reading) || adviseOnJson(reading) || adviseOnLinesInArgument(reading) ||
      adviseOnSeparator(reading) || adviseOnThousands(reading))
    return true;
  adviseOnIgnoredQuotes(reading);
  adviseOnStrayQuotes(reading);
  adviseOnDroppedCells(reading);
  return false;
}

} // namespace ltn::rt
