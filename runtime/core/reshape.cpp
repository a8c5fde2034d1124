// Functions that give a List another shape: pairs, runs, differences, columns, prefixes.
#include "runtime/core/functions.h"
#include "runtime/value/compare.h"
#include "runtime/value/list.h"
#include "runtime/value/operands.h"

namespace ltn::rt {
namespace {

/// Calls `visit` with the value and the length of each stretch of equal elements.
template <typename Visit> void forEachRun(const List &list, Visit visit) {
  for (int64_t start = 0, end = 0; start < list.length; start = end) {
    while (end < list.length && areEqual(list[end], list[start]))
      ++end;
    visit(list[start], end - start);
  }
}

void addLeaves(ListBuilder &leaves, const List &list) {
  if (list.depth == 1) {
    leaves.addAll(list.items());
    return;
  }
  for (const Value element : list) {
    if (element.isList())
      addLeaves(leaves, element.list());
    else
      leaves.add(element);
  }
}

} // namespace

Owned fn::zip(const List &left, const List &right) {
  const int64_t length = std::min(left.length, right.length);
  ListBuilder pairs(length);
  for (int64_t index = 0; index < length; ++index)
    pairs.add(pair(left[index], right[index]));
  return pairs.finish();
}

Owned fn::squeeze(const List &list) {
  ListBuilder result;
  forEachRun(list, [&](Value value, int64_t /*length*/) { result.add(value); });
  return result.finish();
}

Owned fn::runs(const List &list) {
  ListBuilder result;
  forEachRun(list,
             [&](Value value, int64_t length) { result.add(pair(value, Value::ofCount(length))); });
  return result.finish();
}

Owned fn::deltas(const List &list) {
  requireAll(Kind::Float, list.items());
  ListBuilder result(list.length);
  for (int64_t index = 1; index < list.length; ++index)
    result.addNumber(list[index].number() - list[index - 1].number());
  return result.finish();
}

Owned fn::flatten(const List &list) {
  if (list.depth == 1)
    return Value(list);
  ListBuilder leaves;
  addLeaves(leaves, list);
  return leaves.finish();
}

Owned fn::transpose(const List &rows) {
  requireAll(Kind::List, rows.items());
  double cells = 0;
  for (const Value row : rows)
    cells += length(row.list());
  requireRoomFor(cells * sizeof(Value));

  Vector<ListBuilder> columns;
  for (const Value row : rows) {
    columns.resize(std::max(std::ssize(columns), row.list().length));
    for (int64_t column = 0; column < row.list().length; ++column)
      columns[column].add(row.list()[column]);
  }
  ListBuilder result(std::ssize(columns));
  for (ListBuilder &column : columns)
    result.add(column.finish());
  return result.finish();
}

Owned fn::prefixes(const List &list) {
  ListBuilder result(list.length);
  for (int64_t length = 1; length <= list.length; ++length)
    result.add(slice(list, 0, length));
  return result.finish();
}

Owned fn::suffixes(const List &list) {
  ListBuilder result(list.length);
  for (int64_t first = 0; first < list.length; ++first)
    result.add(slice(list, first, list.length - first));
  return result.finish();
}

} // namespace ltn::rt
