#include "runtime/value/list.h"

#include "runtime/platform/error.h"
#include "runtime/value/text.h"

namespace ltn::rt {
namespace {

constexpr List theEmptyList{
    {.references = Object::immortal, .depth = 1, .kinds = {}, .root = nullptr}};

bool allLieBelow(uint64_t tag, Values values) {
  // Adding this carries into the top bit exactly from that tag on. Unlike a comparison of 64-bit
  // lanes, that vectorises on every processor.
  const uint64_t toOverflow = (0 - tag) >> 1;
  uint64_t overflow = 0;
  for (const Value value : values)
    overflow |= (value.bits() >> 1) + toOverflow;
  return (overflow >> 63) == 0;
}

/// For values of which there are some.
bool noneIsAnObject(Values values) {
  return !values.front().isObject() && allLieBelow(Value::bigTag, values);
}

/// What a List of some values must record about them.
struct Summary {
  KindSet kinds;
  int depth = 1;

  Owned giveTo(List &list) const {
    list.kinds = kinds;
    list.depth = static_cast<uint16_t>(depth);
    return list.layout == Layout::Growing ? publish(list) : Owned::adopt(list);
  }
};

Summary summaryOf(Values values) {
  if (!values.empty() && values.front().isFloat() && allAreFloats(values))
    return {.kinds = Kind::Float};
  if (!values.empty() && values.front().isSmall() && allAreSmall(values))
    return {.kinds = Kind::Integer};
  Summary summary;
  for (const Value value : values) {
    summary.kinds = summary.kinds | (value.isText() ? Kind::Text : value.kind());
    summary.depth = std::max(summary.depth, depthOf(value) + 1);
  }
  summary.depth = admitDepth(summary.depth);
  return summary;
}

/// Copies `values` to `slots`, each with a reference, and returns the end of the copy.
Value *copyRetained(Values values, Value *slots) {
  if (values.size() > 8 && noneIsAnObject(values))
    return std::ranges::copy(values, slots).out;
  for (const Value value : values)
    *slots++ = Owned(value).leak();
  return slots;
}

void fillRetained(Value value, int64_t count, Value *slots) {
  std::fill_n(slots, count, value);
  for (int64_t copy = 0; value.isObject() && copy < count; ++copy)
    retain(value);
}

bool holdsViews(Value value) {
  if (!value.isText() && !value.isList())
    return false;
  return value.object().isView() || (value.isList() && value.list().kinds.overlaps(sequenceKinds) &&
                                     std::ranges::any_of(value.list(), holdsViews));
}

Value *slotsOf(List &root) { return reinterpret_cast<Value *>(&root + 1); }

} // namespace

bool listDepthIsLimited = true;

int admitDepth(int depth) {
  if (depth > maxListDepth && listDepthIsLimited)
    fail("Lists would nest deeper than the limit of ", maxListDepth);
  return std::min(depth, maxListDepth);
}

bool allAreFloats(Values values) { return allLieBelow(Value::boolTag, values); }

bool allAreSmall(Values values) {
  uint64_t differences = 0;
  for (const Value value : values)
    differences |= value.bits() ^ Value::integerTag;
  return differences <= Value::payloadMask;
}

void releaseAll(Values values) noexcept {
  if (values.empty() || noneIsAnObject(values))
    return;
  for (size_t position = 0; const Value value : values) {
    prefetchAhead(values, position++);
    if (!value.isObject() || !dropReference(value.object()))
      continue;
    // Texts that refer to nothing are by far the most numerous, and worth sparing a call.
    if (const Object &object = value.object();
        value.isText() && (!object.isView() || object.root == nullptr))
      TextBuilder::free(object);
    else
      destroy(value);
  }
}

void ListBuilder::addAll(Values values) {
  copyRetained(values, reserve(std::ssize(values)));
  commit(std::ssize(values));
}

void ListBuilder::addCopies(Value value, int64_t count) {
  fillRetained(value, count, reserve(count));
  commit(count);
}

Owned ListBuilder::finish() {
  const Summary summary = summaryOf(items());
  return summary.giveTo(*takeRoot());
}

Owned ListBuilder::finishAsPermutationOf(const List &original) {
  return Summary{.kinds = original.kinds, .depth = original.depth}.giveTo(*takeRoot());
}

Owned ListBuilder::finishFlat(KindSet kinds) { return Summary{.kinds = kinds}.giveTo(*takeRoot()); }

const List &emptyList() { return theEmptyList; }

Owned makeList(Values values) {
  const Summary summary = summaryOf(values);
  List *list = ListBuilder::allocateRoot(std::ssize(values), std::ssize(values));
  copyRetained(values, slotsOf(*list));
  return summary.giveTo(*list);
}

Owned makeFlatList(Values values, KindSet kinds) {
  List *list = ListBuilder::allocateRoot(std::ssize(values), std::ssize(values));
  copyRetained(values, slotsOf(*list));
  return Summary{.kinds = kinds}.giveTo(*list);
}

Owned copyOf(const List &list) {
  List *copy = ListBuilder::allocateRoot(list.length, list.length);
  copyRetained(list.items(), slotsOf(*copy));
  copy->kinds = list.kinds;
  copy->depth = list.depth;
  return Owned::adopt(*copy);
}

Owned withoutViews(Value value) {
  if (!holdsViews(value))
    return value;
  if (value.isText()) {
    const std::string_view bytes = value.text().view();
    return std::ssize(bytes) <= ShortBytes::size ? makeShortText(bytes) : makeText(bytes);
  }
  ListBuilder copy(value.list().length);
  for (const Value part : value.list())
    copy.add(withoutViews(part));
  return copy.finish();
}

Owned makeCopies(Value value, int64_t count) {
  const Summary summary = count > 0 ? summaryOf({&value, 1}) : Summary();
  List *list = ListBuilder::allocateRoot(count, count);
  fillRetained(value, count, slotsOf(*list));
  return summary.giveTo(*list);
}

Owned slice(const List &list, int64_t first, int64_t length) {
  if (length == list.length)
    return Value(list);
  const Values part = list.items().subspan(first, length);
  // A view must be as deep as its root, or the depth limit would not bound what it keeps alive.
  const auto isDeepest = [&](Value value) { return depthOf(value) + 1 == list.depth; };
  if (listDepthIsLimited && std::ranges::none_of(part, isDeepest))
    return makeList(part);
  return Owned::adopt(*makeView(list, part.data(), length));
}

Owned extended(const List &list, Values more) {
  const int64_t length = list.length + std::ssize(more);
  // A value that is shallower than the root cannot refer to it, so no cycle can form.
  const Summary added = summaryOf(more);
  if (added.kinds.within(list.kinds) && added.depth <= list.depth && added.depth < maxListDepth) {
    if (auto *room = claimRoomAfter<Value>(list, std::ssize(more))) {
      copyRetained(more, room);
      return Owned::adopt(*makeView(list, list.data, length));
    }
  }
  List *copy = ListBuilder::allocateAppended(list, length);
  copyRetained(more, copyRetained(list.items(), slotsOf(*copy)));
  return Summary{.kinds = list.kinds | added.kinds, .depth = std::max<int>(list.depth, added.depth)}
      .giveTo(*copy);
}

} // namespace ltn::rt
