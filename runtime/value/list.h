// Making Lists. A List never changes once it is made, which lets slices and longer Lists share its
// storage.
#pragma once

#include "runtime/value/buffer.h"

#include <initializer_list>

namespace ltn::rt {

/// A language that never recurses into Lists may lift the limit on their nesting. A recorded depth
/// then stops at the limit, and means "at least".
extern bool listDepthIsLimited;
/// What a List that is so deep records. Fails if it may not be.
int admitDepth(int depth);

bool allAreFloats(Values values);
bool allAreSmall(Values values);
void releaseAll(Values values) noexcept;

/// For a loop that follows the pointers of many values: starts fetching one that it will soon
/// reach.
inline void prefetchAhead(Values values, size_t position) {
  constexpr size_t distance = 24;
  if (position + distance < values.size() && values[position + distance].isObject())
    __builtin_prefetch(&values[position + distance].object());
}

/// Collects values, and owns them until `finish` makes them a List.
class LTN_ABI ListBuilder : public Buffer<List, Value> {
public:
  ListBuilder() = default;
  explicit ListBuilder(int64_t room) { reserve(room); }
  ListBuilder(ListBuilder &&) = default;
  ListBuilder &operator=(ListBuilder &&) = default;
  ~ListBuilder() { clear(); }

  Values items() const { return {begin(), end()}; }

  void add(Owned value) {
    Value *slot = reserve(1);
    *slot = value.leak();
    commit(1);
  }
  void addNumber(double number) { add(Value(number)); }
  void addCount(int64_t integer) { add(Value::ofCount(integer)); }
  void addAll(Values values);
  void addCopies(Value value, int64_t count);

  /// For a builder that is not empty.
  Owned takeLast() {
    truncate(size() - 1);
    return Owned::adopt(*end());
  }

  void clear() {
    releaseAll(items());
    truncate(0);
  }
  /// `clear`, for a caller that knows there is nothing to release.
  void clearUnboxed() { truncate(0); }

  Owned finish();
  /// `finish`, for the elements of `original` in another order, which spares looking at each.
  Owned finishAsPermutationOf(const List &original);
  /// The same for elements of those kinds, which are not Lists or Records.
  Owned finishFlat(KindSet kinds);
};

const List &emptyList();
Owned makeList(Values values);
inline Owned makeList(std::initializer_list<Value> values) { return makeList(Values(values)); }
/// For values of those kinds, which are not Lists or Records.
Owned makeFlatList(Values values, KindSet kinds);
/// A new root with the same elements.
Owned copyOf(const List &list);
/// An equal value that may be kept, for one that is or holds views, which may only have been lent.
Owned withoutViews(Value value);
Owned makeCopies(Value value, int64_t count);

/// The elements from `first` on, `length` of them. Shares the List's storage.
Owned slice(const List &list, int64_t first, int64_t length);

/// `list` followed by `more`. Takes time only for `more` when used to grow a List step by step.
Owned extended(const List &list, Values more);

} // namespace ltn::rt
