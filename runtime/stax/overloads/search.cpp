// The overloads that look for elements and runs. They go by "equal", which cannot be hashed.
#include "runtime/stax/arrays.h"
#include "runtime/stax/overloads.h"
#include "runtime/stax/support.h"

namespace ltn::rt::stax {
namespace {

bool hasRunAt(Arr list, int64_t start, Arr run) {
  return start + run.length <= list.length &&
         areEqualRuns(list.items().subspan(start, run.length), run.items());
}

Owned stripped(Arr list, Values unwanted, bool atStart, bool atEnd) {
  const auto isUnwanted = [&](Value element) {
    return std::ranges::any_of(unwanted, [&](Value other) { return isEqual(element, other); });
  };
  int64_t begin = 0;
  int64_t end = list.length;
  while (atStart && begin < end && isUnwanted(list[begin]))
    ++begin;
  while (atEnd && begin < end && isUnwanted(list[end - 1]))
    --end;
  return sliceOf(list, begin, end);
}

/// What `show` gives for the first element and the length of each run.
Owned eachRun(Arr list, const auto &show) {
  ListBuilder runs;
  for (int64_t start = 0, end = 1; start < list.length; start = end++) {
    while (end < list.length && isEqual(list[start], list[end]))
      ++end;
    runs.add(show(list[start], integer(end - start)));
  }
  return runs.finish();
}

Owned positionsByEquality(Arr left, Arr right, bool wanted) {
  return positionsWhere(std::min(left.length, right.length), [&](int64_t position) {
    return isEqual(left[position], right[position]) == wanted;
  });
}

auto hasTruth(Arr list, bool wanted) {
  return [&list, wanted](int64_t position) { return isTrue(list[position]) == wanted; };
}

auto holdsEqual(Arr list, Value wanted) {
  return [&list, wanted](int64_t position) { return isEqual(list[position], wanted); };
}

} // namespace

Owned find(Arr list, Num wanted) {
  return firstPositionWhere(list.length, holdsEqual(list, wanted));
}
Owned findAll(Arr list, Num wanted) {
  return positionsWhere(list.length, holdsEqual(list, wanted));
}
Owned countElement(Arr list, Arr wanted) { return length(findAll(list, wanted)); }

Owned findSubarray(Arr list, Arr run) {
  return firstPositionWhere(list.length, [&](int64_t start) { return hasRunAt(list, start, run); });
}

Owned findLastSubarray(Arr list, Arr run) {
  int64_t start = list.length;
  while (start >= 0 && !hasRunAt(list, start, run))
    --start;
  return integer(start);
}

Owned findEach(Arr list, Arr wanted) {
  return mapped(wanted, [&](Value each) {
    return each.isList() ? findSubarray(list, each.list()) : find(list, requireNum(each));
  });
}

Owned splitOnce(Arr list, Arr run) {
  const int64_t start = findSubarray(list, run)->small();
  if (start < 0)
    return pair(list, empty());
  return pair(sliceOf(list, 0, start), sliceOf(list, start + run.length, list.length));
}

Owned remove(Arr list, Any unwanted) {
  return filtered(list, [&](Value element) { return !isEqual(element, unwanted); });
}

Owned startsWith(Arr list, Arr start) { return equal(fitLeft(list, integer(start.length)), start); }
Owned endsWith(Arr list, Arr end) { return equal(fitRight(list, integer(end.length)), end); }

Owned firstTrue(Arr list) { return firstPositionWhere(list.length, hasTruth(list, true)); }
Owned firstFalse(Arr list) { return firstPositionWhere(list.length, hasTruth(list, false)); }
Owned truePositions(Arr list) { return positionsWhere(list.length, hasTruth(list, true)); }
Owned falsePositions(Arr list) { return positionsWhere(list.length, hasTruth(list, false)); }
Owned equalPositions(Arr left, Arr right) { return positionsByEquality(left, right, true); }
Owned unequalPositions(Arr left, Arr right) { return positionsByEquality(left, right, false); }

Owned strip(Arr list, Int unwanted) { return stripped(list, {&unwanted, 1}, true, true); }
Owned stripStart(Arr list, Num unwanted) { return stripped(list, {&unwanted, 1}, true, false); }
Owned stripEnd(Arr list, Num unwanted) { return stripped(list, {&unwanted, 1}, false, true); }
Owned stripAny(Arr list, Arr unwanted) { return stripped(list, unwanted.items(), true, true); }
Owned stripStartAny(Arr list, Arr unwanted) {
  return stripped(list, unwanted.items(), true, false);
}
Owned stripEndAny(Arr list, Arr unwanted) { return stripped(list, unwanted.items(), false, true); }

Owned runBounds(Arr list) {
  ListBuilder bounds(list.length + 1);
  // Each position is written, and kept only if it starts a run, which spares a branch.
  Value *next = bounds.end();
  for (int64_t position = 0, start = 0; position < list.length; ++position) {
    const bool startsRun = position == 0 || !isEqual(list[start], list[position]);
    start = startsRun ? position : start;
    *next = integer(position);
    next += startsRun ? 1 : 0;
  }
  *next = integer(list.length);
  bounds.commit(next + 1 - bounds.end());
  return bounds.finish();
}

Owned runLengthsPairs(Arr list) { return eachRun(list, pair); }
Owned runElements(Arr list) {
  return eachRun(list, [](Value element, Int) { return element; });
}
Owned runLengths(Arr list) {
  return eachRun(list, [](Value, Int count) { return count; });
}

} // namespace ltn::rt::stax
