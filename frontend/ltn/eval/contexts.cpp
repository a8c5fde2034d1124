#include "frontend/ltn/eval/contexts.h"

#include "runtime/core/functions.h"
#include "runtime/value/operands.h"
#include "runtime/value/show.h"
#include "runtime/value/value_index.h"

namespace ltn::listen::eval {
namespace {

using rt::List;
using rt::ListBuilder;
using rt::Owned;
using rt::Value;

/// A List of whatever `visit` adds for each position of `list`.
template <typename Visit> Owned gather(const List &list, Visit visit) {
  ListBuilder result;
  for (int64_t index = 0; index < list.length; ++index)
    visit(result, index);
  return result.finish();
}

template <typename Test> Owned keepIf(const List &list, Test keeps) {
  return gather(list, [&](ListBuilder &result, int64_t index) {
    if (keeps(index))
      result.add(list[index]);
  });
}

/// The end of the stretch of true keys that begins at `start`.
int64_t stretchEnd(const List &keys, int64_t start) {
  return std::find_if_not(keys.begin() + start, keys.end(), rt::fn::isTrue) - keys.begin();
}

Owned sections(const List &list, const List &keys) {
  return gather(list, [&](ListBuilder &result, int64_t index) {
    if (keys[index].isTrue() && (index == 0 || !keys[index - 1].isTrue()))
      result.add(rt::slice(list, index, stretchEnd(keys, index) - index));
  });
}

Owned near(const List &list, const List &keys, int64_t before, int64_t after) {
  rt::Vector<int64_t> passingBefore = {0};
  for (const Value key : keys)
    passingBefore.push_back(passingBefore.back() + (key.isTrue() ? 1 : 0));
  const auto upTo = [&](int64_t end) {
    return passingBefore[std::clamp<int64_t>(end, 0, list.length)];
  };
  return keepIf(list,
                [&](int64_t index) { return upTo(index + before + 1) > upTo(index - after); });
}

Owned glue(const List &list, const List &keys, bool toggles) {
  const Owned nothing = rt::makeText("");
  ListBuilder result;
  for (int64_t start = 0, end = 0; start < list.length; start = end) {
    end = start + 1;
    if (keys[start].isTrue() && toggles) {
      const Value *closing = std::find_if(keys.begin() + end, keys.end(), rt::fn::isTrue);
      end = std::min(closing - keys.begin() + 1, list.length);
    } else if (keys[start].isTrue()) {
      end = stretchEnd(keys, start);
    }
    result.add(rt::fn::join(rt::slice(list, start, end - start)->list(), nothing->text()));
  }
  return result.finish();
}

Owned windows(const List &list, Value size, Value step, bool keepsShort) {
  const int64_t length = rt::toCountFrom(1, rt::countingDouble(size));
  const int64_t stride = rt::toCountFrom(1, rt::countingDouble(step));
  return gather(list, [&](ListBuilder &result, int64_t index) {
    if (index % stride == 0 && (keepsShort || index + length <= list.length))
      result.add(rt::slice(list, index, std::min(length, list.length - index)));
  });
}

Owned extend(const List &list, const List &counts) {
  const auto copies = [&](int64_t index) {
    return std::max<int64_t>(rt::toCount(rt::countingDouble(counts[index])) + 1, 0);
  };
  double total = 0;
  for (int64_t index = 0; index < list.length; ++index)
    total += static_cast<double>(copies(index));
  ListBuilder result(static_cast<int64_t>(rt::fn::checkedLength(total)));
  for (int64_t index = 0; index < list.length; ++index)
    result.addCopies(list[index], copies(index));
  return result.finish();
}

Owned groupBy(const List &list, const List &keys) {
  rt::ValueIndex distinctKeys;
  rt::Vector<ListBuilder> groups;
  for (int64_t index = 0; index < list.length; ++index) {
    const auto [number, isNew] = distinctKeys.insert(keys[index]);
    (isNew ? groups.emplace_back() : groups[number]).add(list[index]);
  }
  ListBuilder result;
  for (ListBuilder &group : groups)
    result.add(group.finish());
  return result.finish();
}

Owned withBestKey(const List &list, const List &keys, Owned (*findBest)(const List &)) {
  const Owned best = list.length > 0 ? findBest(keys) : Owned();
  return keepIf(list, [&](int64_t index) { return rt::areEqual(keys[index], best); });
}

/// Calls `visit` with the accumulator after each element, and returns the last accumulator.
template <typename Visit> Owned fold(const List &list, Value start, const Body &body, Visit visit) {
  Owned accumulator = start;
  for (int64_t index = 0; index < list.length; ++index) {
    accumulator = accumulator->isNone() ? Owned(list[index]) : body(list, index, accumulator);
    visit(accumulator);
  }
  return accumulator;
}

Owned reduce(const List &list, Value start, const Body &body) {
  Owned result = fold(list, start, body, [](Value /*accumulator*/) {});
  if (result->isNone())
    rt::failOnEmptyList();
  return result;
}

Owned scan(const List &list, Value start, const Body &body) {
  ListBuilder result;
  fold(list, start, body, [&](Value accumulator) { result.add(accumulator); });
  return result.finish();
}

Owned iterate(const List &seed, Value length, const Body &body) {
  if (seed.length == 0)
    rt::failOnEmptyList();
  const bool stopsAtRepeat = length.isNone();
  const double wanted = stopsAtRepeat ? INFINITY : rt::fn::rangeLength(rt::countingDouble(length));
  if (!stopsAtRepeat)
    rt::requireRoomFor(wanted * sizeof(Value));
  rt::ValueIndex seen;
  for (const Value element : stopsAtRepeat ? seed.items() : rt::Values())
    seen.insert(element);

  Owned soFar = Value(seed);
  while (rt::fn::length(soFar->list()) < wanted) {
    const Owned next = body(soFar->list(), soFar->list().length - 1, {});
    if (stopsAtRepeat && !seen.insert(next).isNew)
      break;
    soFar = rt::fn::append(soFar, next);
  }
  return soFar;
}

} // namespace

Owned applyContextFunction(ContextKind kind, const List &list, rt::Values settings,
                           const Body &body, rt::NumberModel numbers) {
  Owned bodyValues;
  const auto keys = [&]() -> const List & {
    if (bodyValues->isNone())
      bodyValues = gather(list, [&](ListBuilder &out, int64_t at) { out.add(body(list, at, {})); });
    return bodyValues->list();
  };
  const auto passes = [&](int64_t index) { return keys()[index].isTrue(); };
  const auto count = [&](size_t which) { return rt::toCount(rt::countingDouble(settings[which])); };
  const auto listIf = [&](bool holds) { return Value(holds ? list : rt::emptyList()); };
  const auto withoutBody = [&](Owned result) {
    for (int64_t index = 0; index < list.length; ++index)
      body(list, index, {});
    return result;
  };

  using enum ContextKind;
  switch (kind) {
  case Map: return Value(keys());
  case Filter: return keepIf(list, passes);
  case FlatMap:
    return gather(list,
                  [&](ListBuilder &out, int64_t at) { out.addAll(keys()[at].list().items()); });
  case Sections: return sections(list, keys());
  case Near: return near(list, keys(), count(0), count(1));
  case TakeWhile: return rt::slice(list, 0, stretchEnd(keys(), 0));
  case DropWhile: return rt::fn::drop(list, static_cast<double>(stretchEnd(keys(), 0)));
  case All: return listIf(std::ranges::all_of(keys(), rt::fn::isTrue));
  case Any: return listIf(std::ranges::any_of(keys(), rt::fn::isTrue));
  case Extend: return extend(list, keys());
  case Pair: return rt::fn::zip(list, keys());
  case Glue: return glue(list, keys(), settings[0].isTrue());
  case Chunk: return withoutBody(windows(list, settings[0], settings[0], true));
  case Window: return withoutBody(windows(list, settings[0], settings[1], settings[2].isTrue()));
  case Pipe: return withoutBody(Value(list));
  case SortBy: return rt::fn::sortBy(list, keys());
  case GroupBy: return groupBy(list, keys());
  case DistinctBy: {
    rt::ValueIndex seen;
    return keepIf(list, [&](int64_t at) { return seen.insert(keys()[at]).isNew; });
  }
  case Where:
    return gather(list, [&](ListBuilder &out, int64_t at) {
      if (passes(at))
        out.add(Value::ofCount(at, numbers));
    });
  case MaxBy: return withBestKey(list, keys(), rt::fn::maximum);
  case MinBy: return withBestKey(list, keys(), rt::fn::minimum);
  case Reduce: return reduce(list, settings[0], body);
  case Scan: return scan(list, settings[0], body);
  case Iterate: return iterate(list, settings[0], body);
  }
  __builtin_unreachable();
}

} // namespace ltn::listen::eval
