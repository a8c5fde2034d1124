// The overloads for an array of rows.
#include "runtime/stax/arrays.h"
#include "runtime/stax/overloads.h"

namespace ltn::rt::stax {
namespace {

int64_t longestRow(Arr rows) {
  int64_t longest = 0;
  for (const Value row : rows)
    longest = std::max(longest, requireArr(row).length);
  return longest;
}

Owned withNumbersAsStrings(Arr rows) {
  return mapped(rows, [](Value row) { return row.isNumber() ? numberString(row) : Owned(row); });
}

/// Applies `fit` to each row, and the length of the longest.
Owned fittedToLongest(Arr rows, const auto &fit) {
  const int64_t longest = longestRow(rows);
  requireRoomForArrays(static_cast<double>(rows.length), static_cast<double>(longest));
  return mapped(rows, [&](Value row) { return fit(row.list(), integer(longest)); });
}

Owned fittedToShortest(Arr rows, Owned (*fit)(Seq, Int)) {
  int64_t shortest = maxLength;
  for (const Value row : rows)
    shortest = std::min(shortest, requireArr(row).length);
  return mapped(rows, [&](Value row) { return fit(row, integer(shortest)); });
}

Owned alignedColumns(Arr table, Owned (*align)(Arr)) {
  const Owned byColumn = transpose(rectangle(table)->list());
  return transpose(
      mapped(byColumn->list(), [&](Value column) { return align(column.list()); })->list());
}

} // namespace

Owned transpose(Arr rows) {
  if (rows.length == 0 || !rows[0].isList())
    return mapped(rows, wrap);
  const int64_t width = longestRow(rows);
  requireRoomForArrays(static_cast<double>(width), static_cast<double>(rows.length));
  return tabulated(width, [&](int64_t column) {
    return mapped(rows, [&](Value row) {
      return column < row.list().length ? row.list()[column] : integer(0);
    });
  });
}

Owned columns(Arr rows) {
  Vector<ListBuilder> found;
  for (const Value row : rows) {
    if (row.isNumber() && !row.isTrue())
      continue;
    found.resize(std::max<size_t>(found.size(), requireArr(row).length));
    for (size_t column = 0; const Value cell : row.list())
      found[column++].add(cell);
  }
  return tabulated(std::ssize(found), [&](int64_t column) { return found[column].finish(); });
}

Owned interleave(Arr rows) { return flatten(columns(rows)->list()); }

Owned roundRobin(Arr rows) {
  std::ranges::for_each(rows, requireArr);
  return interleave(rows);
}

Owned diagonal(Arr rows) {
  return tabulated(rows.length, [&](int64_t position) {
    const Values row = asRow(rows.items()[position]);
    return position < std::ssize(row) ? row[position] : integer(0);
  });
}

Owned matrixMultiply(Matrix left, Matrix right) {
  const Owned byColumn = transpose(right);
  return mapped(left, [&](Value row) {
    return mapped(byColumn->list(), [&](Value column) {
      Owned total = integer(0);
      for (int64_t index = 0; index < std::min(row.list().length, column.list().length); ++index)
        total =
            add(total, multiply(requireNum(row.list()[index]), requireNum(column.list()[index])));
      return total;
    });
  });
}

Owned centre(Arr list, Int width) {
  const int64_t missing = countFrom(list.length, width) - list.length;
  return padded(missing / 2, list.items(), missing - (missing / 2));
}

Owned centreLines(Arr rows) { return fittedToLongest(rows, centre); }
Owned alignLeft(Arr rows) { return fittedToLongest(withNumbersAsStrings(rows)->list(), fitLeft); }
Owned alignRight(Arr rows) { return fittedToLongest(withNumbersAsStrings(rows)->list(), fitRight); }
Owned columnsLeft(Arr table) { return alignedColumns(table, alignLeft); }
Owned columnsRight(Arr table) { return alignedColumns(table, alignRight); }
Owned commonPrefixes(Arr rows) { return fittedToShortest(rows, fitLeft); }
Owned commonSuffixes(Arr rows) { return fittedToShortest(rows, fitRight); }

Owned rectangle(Arr rows) {
  return fittedToLongest(withNumbersAsStrings(rows)->list(), [](Arr row, Int width) {
    return padded(0, row.items(), width.small() - row.length, emptyList());
  });
}

Owned squarify(Arr list) {
  if (list.length == 0)
    return empty();
  const Owned side = increment(integerSquareRoot(integer(list.length - 1)));
  return chunk(fitLeft(list, square(side))->list(), side);
}

} // namespace ltn::rt::stax
