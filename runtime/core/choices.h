// Goes through the permutations, the subsets or the combinations of a List, one at a time. It can
// start at any of them, so that threads can each take a stretch.
#pragma once

#include "runtime/platform/memory.h"
#include "runtime/value/value.h"

namespace ltn::rt {

/// Each comes in the lexicographic order of its positions, and subsets first by their size.
enum class Choosing : uint8_t { Permutations, Subsets, Combinations };

class Choices : public Pooled {
public:
  /// How many there are. Fails if no List could hold them. Only combinations have a `size`.
  static int64_t count(int64_t length, Choosing choosing, double size);

  /// `list` must outlive it. `first` is less than their count.
  Choices(const List &list, Choosing choosing, int64_t size, int64_t first);

  /// The next one, whose elements are borrowed, until it is called again.
  Values next() { return hasStarted_ && size() >= 2 && stepAtEnd() ? chosen_ : nextInGeneral(); }
  int64_t size() const { return std::ssize(positions_); }

  /// After a combination that is not empty: skips those that differ from it only in their last
  /// element, for the caller to go through. Gives the position of its own last one.
  int64_t skipAlike() { return std::exchange(positions_.back(), list_.length - 1); }

private:
  /// Half of all steps, or more, change only the last position or two. Takes one if it is next.
  bool stepAtEnd() {
    int64_t *last = &positions_.back();
    Value *chosen = &chosen_.back();
    if (choosing_ != Choosing::Permutations) {
      if (*last == list_.length - 1)
        return false;
      *chosen = list_[++*last];
    } else {
      if (last[-1] > *last)
        return false;
      std::swap(last[-1], *last);
      std::swap(chosen[-1], *chosen);
    }
    return true;
  }

  Values nextInGeneral();
  void skipPermutations(int64_t count);
  void skipCombinations(int64_t count);
  /// Gives the first position that has changed.
  int64_t advance();
  void restart(int64_t size);

  const List &list_;
  Choosing choosing_;
  bool hasStarted_ = false;
  Vector<int64_t> positions_;
  Vector<Value> chosen_;
};

} // namespace ltn::rt
