#include "runtime/table/layout.h"

#include "runtime/input/document.h"
#include "runtime/platform/error.h"
#include "runtime/table/key_names.h"
#include "runtime/value/show.h"

#include <map>

namespace ltn::rt {
namespace {

/// It splits only at line breaks.
constexpr std::string_view oneColumn = "\n";

Format formatWith(std::string_view separator, const ReadOptions &options) {
  // Even under --text, cells are unquoted.
  return {
      {.separator = std::string(separator), .makesRows = true, .parseExact = options.parseExact},
      /*isFile=*/true};
}

/// How many of the first rows a separator gives one and the same number of cells, and that number.
/// More of either is better.
using Evenness = std::pair<int, size_t>;

std::optional<Evenness> evennessOf(std::string_view text, const Format &format) {
  constexpr int sampledRows = 100;
  std::map<size_t, int> rowsOfWidth;
  int rows = 0;
  Splitter splitter(text, format);
  for (size_t cells = 0; rows < sampledRows && cells <= mostColumns; ++rows) {
    cells = 0;
    for (Item cell; !cell.endsLine && cells <= mostColumns && splitter.next(cell);)
      ++cells;
    if (cells == 0)
      break;
    ++rowsOfWidth[cells];
  }

  const int unsplit = std::exchange(rowsOfWidth[1], 0);
  Evenness best;
  for (const auto &[width, count] : rowsOfWidth)
    best = std::max(best, {count, width});
  return unsplit < rows && 2 * unsplit <= rows ? std::optional(best) : std::nullopt;
}

std::string_view guessSeparator(std::string_view text) {
  std::string_view best = oneColumn;
  std::optional<Evenness> bestEvenness;
  for (const std::string_view candidate : {"\t", ",", ";", "|"}) {
    if (const auto evenness = evennessOf(text, formatWith(candidate, {}));
        evenness > bestEvenness) {
      best = candidate;
      bestEvenness = evenness;
    }
  }
  return best;
}

/// Takes a line such as `sep=;` off `text`, and gives its character.
std::optional<std::string_view> takeSeparatorLine(std::string_view &text) {
  constexpr std::string_view start = "sep=";
  if (!text.starts_with(start))
    return std::nullopt;
  std::string_view rest = text.substr(start.size());
  const std::string_view separator = takeLine(rest);
  if (separator.empty() || separator.size() != utf8::widthOf(separator[0]))
    return std::nullopt;
  text = rest;
  return separator;
}

/// A row near the top of a table.
struct LeadingRow {
  Vector<Item> cells;
  size_t start = 0;

  /// Passes over blank rows. Returns false at the end.
  bool takeFrom(Splitter &splitter) {
    do {
      cells.clear();
      start = splitter.position();
      for (Item cell; !cell.endsLine && cells.size() <= mostColumns && splitter.next(cell);)
        cells.push_back(cell);
    } while (!cells.empty() && cells.size() <= mostColumns &&
             std::ranges::all_of(cells, isBlankCell));
    return !cells.empty();
  }

  bool looksLikeTitle() const {
    return cells.size() <= mostColumns && std::all_of(cells.begin() + 1, cells.end(), isBlankCell);
  }
};

} // namespace

Format takeTableFormat(std::string_view &text, const ReadOptions &options) {
  const std::optional<std::string_view> named = takeSeparatorLine(text);
  if (options.hasSeparator)
    return formatWith(options.separator, options);
  return formatWith(named ? *named : guessSeparator(text), options);
}

TableLayout TableLayout::of(const Document &document, const ReadOptions &options) {
  const std::string_view text = document.text();
  std::string_view rest = text;
  TableLayout layout{.format = takeTableFormat(rest, options), .bodyStart = text.size()};
  Splitter splitter(text, layout.format, text.size() - rest.size());
  LeadingRow first;
  if (!first.takeFrom(splitter))
    return layout;
  layout.bodyStart = options.hasHeader ? splitter.position() : first.start;

  const bool mayHaveTitle = options.hasHeader && !layout.format.splitsOnlyLines();
  for (LeadingRow next; mayHaveTitle && first.looksLikeTitle() && next.takeFrom(splitter);) {
    if (next.looksLikeTitle())
      continue;
    first = next;
    layout.afterTitle = first.cells[0].text.data();
    layout.bodyStart = splitter.position();
  }
  layout.bodyStart = std::min(layout.bodyStart, text.size());
  layout.takeNames(first.cells, options.hasHeader, document.lineOf(first.cells[0].text.data()));
  return layout;
}

char TableLayout::separatorByte() const {
  const bool isOneByte =
      format.separation == Format::Separation::AtSeparator && format.separator.size() == 1;
  return isOneByte && format.separator != "\"" && !isLineBreak(format.separator[0])
             ? format.separator[0]
             : '\0';
}

void TableLayout::takeNames(std::span<const Item> row, bool isHeader, const std::string &place) {
  if (row.size() > mostColumns)
    refuse(place, ": the table has more columns than the limit of ", mostColumns);
  KeyNames taken;
  ListBuilder list;
  for (const Item &cell : row) {
    const Owned written = cell.toCopy();
    const std::string_view name = isHeader ? trimmed(written->text().view()) : "";
    list.add(taken.claim(name.empty() ? concat('c', list.size() + 1) : std::string(name)));
  }
  names = list.finish();
}

bool TableLayout::absorb(Item &last, const Item &surplus) const {
  if (format.separation != Format::Separation::AtBlanks)
    return isBlankCell(surplus);
  // The last column has the rest of its line, quotes and all.
  last = {
      .text = {last.text.begin() - int{last.isQuoted}, surplus.text.end() + int{surplus.isQuoted}}};
  return true;
}

void TableLayout::refuseLongRow(const std::string &place) const {
  refuse(place, ": this row has more cells than the ", counted(width(), "column"),
         " of the first; put quotes around a cell that holds ", rt::quoted(format.separator),
         ", or name the separator with -s, or drop lines before the header with --skip");
}

} // namespace ltn::rt
