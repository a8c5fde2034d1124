#include "runtime/input/tally.h"

namespace ltn::rt {
namespace {

/// For each cell of `line`, split with no regard for quotes, whether it is a number.
Vector<bool> shapeOf(std::string_view line, const Format &format) {
  Format literal = format;
  literal.keepsText = true;
  Vector<bool> shape;
  Splitter splitter(line, literal);
  for (Item cell; splitter.next(cell);)
    shape.push_back(cell.toNumber(format).has_value());
  return shape;
}

/// The line before `lines`, or else the one after, if that is a whole row.
std::optional<std::string_view> neighbourOf(std::string_view lines, std::string_view text) {
  std::string_view before(text.begin(), lines.begin());
  before = before.substr(0, before.find_last_not_of("\r\n") + 1);
  std::string_view after(lines.end(), text.end());
  after.remove_prefix(std::min(after.find_first_not_of("\r\n"), after.size()));
  for (const std::string_view line :
       {before.substr(before.find_last_of("\r\n") + 1), takeLine(after)}) {
    if (!line.empty() && std::ranges::count(line, '"') % 2 == 0)
      return line;
  }
  return std::nullopt;
}

/// Rules out most cells that rightly have line breaks, at far less cost than finding shapes.
bool endsDifferInWidth(std::string_view lines, const Format &format) {
  if (format.separation != Format::Separation::AtSeparator || format.separator.size() != 1)
    return false;
  const auto separatorsBeforeBreak = [separator = format.separator[0]](auto next) {
    int64_t count = 0;
    for (; !isLineBreak(*next); ++next)
      count += *next == separator ? 1 : 0;
    return count;
  };
  return separatorsBeforeBreak(lines.begin()) != separatorsBeforeBreak(lines.rbegin());
}

/// A stray quote, as in `5" disk`, pairs up with a later one, and all rows between become one cell.
/// Such a cell differs from one that rightly has line breaks in that each of its lines, taken by
/// itself, looks like a row.
bool swallowsRows(std::string_view cell, std::string_view text, const Format &format) {
  const auto breaks = [](char byte) { return isLineBreak(byte); };
  const std::string_view before(text.begin(), cell.begin());
  const std::string_view lines(std::find_if(before.rbegin(), before.rend(), breaks).base(),
                               std::find_if(cell.end(), text.end(), breaks));
  if (endsDifferInWidth(lines, format))
    return false;

  std::string_view rest = lines;
  const Vector<bool> first = shapeOf(takeLine(rest), format);
  const size_t opening = shapeOf({lines.begin(), cell.begin()}, format).size() - 1;
  int64_t rows = 1;
  bool numbersLineUp = true;
  while (!rest.empty()) {
    const std::string_view line = takeLine(rest);
    if (trimmed(line).empty())
      continue;
    const Vector<bool> shape = shapeOf(line, format);
    if (shape.size() != first.size())
      return false;
    for (size_t column = 0; column < shape.size(); ++column)
      numbersLineUp = numbersLineUp && (column == opening || shape[column] == first[column]);
    ++rows;
  }

  const std::optional<std::string_view> neighbour = neighbourOf(lines, text);
  if (rows == 1 || (neighbour && shapeOf(*neighbour, format).size() != first.size()))
    return false;
  if (first.size() == 1) // With one column, a cell of two lines is likelier than a stray quote.
    return rows > 2 || format.splitsOnlyLines() || (cell.back() >= '0' && cell.back() <= '9');
  // If the cell ends in another column than it began in, its row is unlike its neighbour.
  const size_t lastLine = cell.find_last_of("\r\n") + 1;
  if (shapeOf({cell.begin() + lastLine, cell.end() + 1}, format).size() - 1 != opening)
    return neighbour.has_value();
  const bool isProse = cell.find(format.separator + ' ') != std::string_view::npos;
  return numbersLineUp && !isProse;
}

} // namespace

void Tally::noteAnyLoss(const Item &item, double number) {
  if (const std::optional<Loss> loss = lossIn(trimmed(item.text), number);
      loss && !firstLoss[static_cast<size_t>(*loss)])
    firstLoss[static_cast<size_t>(*loss)] = item;
}

void Tally::checkQuotes(const Item &item, std::string_view text, const Format &format) {
  if (!firstSwallower && format.splitsLines && std::ranges::any_of(item.text, isLineBreak) &&
      swallowsRows(item.text, text, format))
    firstSwallower = item;
}

void Tally::add(const Tally &later) {
  const auto keepFirst = [](std::optional<Item> &own, const std::optional<Item> &other) {
    own = own ? own : other;
  };
  numbers += later.numbers;
  others += later.others;
  keepFirst(firstOther, later.firstOther);
  keepFirst(firstDropped, later.firstDropped);
  keepFirst(firstSwallower, later.firstSwallower);
  for (size_t loss = 0; loss < lossCount; ++loss)
    keepFirst(firstLoss[loss], later.firstLoss[loss]);
}

} // namespace ltn::rt
