#include "runtime/stream/regroup.h"

#include "runtime/input/feed.h"
#include "runtime/value/numbers.h"
#include "runtime/value/operands.h"
#include "runtime/value/show.h"
#include "runtime/value/small_keys.h"
#include "runtime/value/value_index.h"

namespace ltn::rt {
namespace {

class Sections final : public Regrouper {
  void push(Value element, Value key) override {
    if (key.isTrue())
      stretch_.add(element);
    else
      flush();
  }

  void flush() override {
    if (!stretch_.empty())
      yield(stretch_.finish());
  }

  ListBuilder stretch_;
};

class Glue final : public Regrouper {
public:
  explicit Glue(bool toggles) : toggles_(toggles) {}

private:
  void push(Value element, Value key) override {
    const bool passes = key.isTrue();
    if (!passes && !(toggles_ && isOpen_)) {
      flush();
      yield(shown(element));
      return;
    }
    show(stretch_, element);
    if (std::exchange(isOpen_, true) && toggles_ && passes)
      flush();
  }

  void flush() override {
    if (std::exchange(isOpen_, false))
      yield(stretch_.finish());
  }

  bool toggles_;
  bool isOpen_ = false;
  TextBuilder stretch_;
};

/// The element at position p stays if some position from p − after to p + before passes. So it
/// waits until p + before has been seen.
class Near final : public Regrouper {
public:
  Near(int64_t before, int64_t after) : before_(before), after_(after) {}

private:
  void push(Value element, Value key) override {
    if (key.isTrue())
      passing_.push_back(seen_);
    waiting_.emplace_back(element);
    ++seen_;
    while (!waiting_.empty() && std::ssize(waiting_) > before_)
      decideFirst();
  }

  void flush() override {
    while (!waiting_.empty())
      decideFirst();
  }

  void decideFirst() {
    const int64_t position = seen_ - std::ssize(waiting_);
    while (!passing_.empty() && passing_.front() < position - after_)
      passing_.pop_front();
    if (!passing_.empty() && passing_.front() <= position + before_)
      yield(std::move(waiting_.front()));
    waiting_.pop_front();
  }

  int64_t before_;
  int64_t after_;
  int64_t seen_ = 0;
  Deque<Owned> waiting_;
  Deque<int64_t> passing_;
};

/// Gathers elements for many windows at a time, so that the windows can be views of one List.
class Windows final : public Regrouper {
public:
  Windows(int64_t size, int64_t step, bool keepsShort)
      : size_(size), step_(step), keepsShort_(keepsShort) {}

private:
  static constexpr int64_t fewestGathered = 256;

  void push(Value element, Value /*key*/) override {
    if (skipping_ > 0) {
      --skipping_;
      return;
    }
    gathered_.add(element);
    if (gathered_.size() >= (inputIsLive ? size_ : std::max(2 * size_, fewestGathered)))
      yieldWindows(size_);
  }

  void flush() override { yieldWindows(keepsShort_ ? 1 : size_); }

  void yieldWindows(int64_t shortest) {
    const Owned owner = gathered_.finish();
    const List &list = owner->list();
    int64_t start = 0;
    for (; start + shortest <= list.length; start += step_)
      yield(slice(list, start, std::min(size_, list.length - start)));
    gathered_.addAll(list.items().subspan(std::min(start, list.length)));
    skipping_ = start - list.length;
  }

  int64_t size_;
  int64_t step_;
  bool keepsShort_;
  int64_t skipping_ = 0;
  ListBuilder gathered_;
};

/// While the elements are their own keys, a group is just its key and a count. Once there are many
/// keys, elements wait to be looked up together.
class GroupBy final : public Regrouper {
  void push(Value element, Value key) override {
    if (element.bits() != key.bits() && std::exchange(elementsAreKeys_, false))
      elements_.addAll(keys_.items());
    if (const std::optional<int64_t> number = smallKeys_.find(key); number && keys_.empty()) {
      file(element, {.number = *number, .isNew = false});
      return;
    }
    pushByHashing(element, key);
  }

  [[gnu::noinline]] void pushByHashing(Value element, Value key) {
    if (!distinctKeys_.isLarge() || inputIsLive) {
      file(element, noted(key, distinctKeys_.insert(key)));
      return;
    }
    if (!elementsAreKeys_)
      elements_.add(element);
    keys_.add(key);
    if (keys_.size() == ValueIndex::mostAtOnce)
      fileWaiting();
  }

  ValueIndex::Entry noted(Value key, ValueIndex::Entry entry) {

    smallKeys_.remember(key, entry.number, std::ssize(distinctKeys_.values()));
    return entry;
  }

  void fileWaiting() {
    ValueIndex::Entries entries;
    distinctKeys_.insertAll(keys_.items(), entries);
    prefetch(std::span(entries).first(keys_.size()));
    const Values elements = (elementsAreKeys_ ? keys_ : elements_).items();
    for (size_t which = 0; which < elements.size(); ++which)
      file(elements[which], noted(keys_.items()[which], entries[which]));
    elements_.clear();
    keys_.clear();
  }

  void file(Value element, ValueIndex::Entry entryOfKey) {
    if (entryOfKey.number < std::ssize(groups_) && !groups_[entryOfKey.number].empty())
      groups_[entryOfKey.number].add(element);
    else
      fileInGeneral(element, entryOfKey);
  }

  [[gnu::noinline]] void fileInGeneral(Value element, ValueIndex::Entry entryOfKey) {
    const int64_t number = entryOfKey.number;
    if (entryOfKey.isNew)
      counts_.push_back(0);
    if (elementsAreKeys_) {
      ++counts_[number];
      return;
    }
    groups_.resize(counts_.size());
    if (const int64_t counted = std::exchange(counts_[number], 0); counted > 0)
      groups_[number].addCopies(distinctKeys_.values()[number], counted);
    groups_[number].add(element);
  }

  void prefetch(std::span<const ValueIndex::Entry> entries) const {
    for (const ValueIndex::Entry &entry : entries)
      __builtin_prefetch(&counts_[std::min<size_t>(entry.number, counts_.size() - 1)]);
  }

  void flush() override {
    if (!keys_.empty())
      fileWaiting();
    keysLeft_ = std::exchange(distinctKeys_, {}).takeValues();
  }

  Owned nextAtEnd() override {
    if (yielded_ == counts_.size())
      return {};
    const size_t number = yielded_++;
    prefetchAhead(keysLeft_.items(), number);
    // Giving up each key while it is in the cache spares a pass over all of them.
    const Owned key = Owned::adopt(std::exchange(keysLeft_.begin()[number], Value()));
    return counts_[number] > 0 ? makeCopies(key, counts_[number]) : groups_[number].finish();
  }

  ValueIndex distinctKeys_;
  SmallKeys smallKeys_;
  /// Whether every element so far was its own key, as when counting words.
  bool elementsAreKeys_ = true;
  /// Those that wait.
  ListBuilder elements_;
  ListBuilder keys_;

  Vector<int64_t> counts_;
  Vector<ListBuilder> groups_;
  ListBuilder keysLeft_;
  size_t yielded_ = 0;
};

class ExtremeBy final : public Regrouper {
public:
  explicit ExtremeBy(std::weak_ordering better) : better_(better) {}

private:
  bool wants(Value key) const override {
    // Most elements lose, and most keys are Numbers. Any other key is a NaN here, and so goes on.
    return !(better_ > 0 ? key.number() < bestKey_->number() : key.number() > bestKey_->number());
  }

  void push(Value element, Value key) override {
    if (!wants(key))
      return;
    const std::weak_ordering rank = holders_.empty() ? better_ : order(key, bestKey_);
    if (rank == better_) {
      holders_.clear();
      bestKey_ = key;
    }
    if (rank == better_ || rank == 0)
      holders_.add(element);
  }

  Owned nextAtEnd() override {
    return yielded_ < holders_.size()
               ? Owned::adopt(std::exchange(holders_.begin()[yielded_++], Value()))
               : Owned();
  }

  std::weak_ordering better_;
  int64_t yielded_ = 0;
  Owned bestKey_;
  ListBuilder holders_;
};

/// Gathers at least twice as many as it needs, and then drops the worse ones.
template <bool KeepsLast> class EndOfSorted final : public Regrouper {
public:
  explicit EndOfSorted(size_t count) : count_(count) {}

private:
  struct Candidate {
    Owned key;
    Owned element;
    int64_t arrival;
  };

  bool wants(Value key) const override {
    if (KeepsLast && key.number() < bar_->number())
      return false;
    // Of equal keys, the later one sorts later.
    return bar_->isNone() || comesBefore(key, bar_) != KeepsLast;
  }

  void push(Value element, Value key) override {
    if (!wants(key))
      return;
    candidates_.push_back({.key = key, .element = element, .arrival = arrivals_++});
    constexpr size_t fewestGathered = 64;
    if (candidates_.size() < std::max(2 * count_, fewestGathered))
      return;
    keepBest();
    bar_ = candidates_.back().key;
  }

  static constexpr auto byRank = [](const Candidate &one, const Candidate &other) {
    const double left = one.key->number();
    const double right = other.key->number();
    if (std::islessgreater(left, right)) // Any other kind of key looks like NaN.
      return (left < right) != KeepsLast;
    const std::weak_ordering rank = order(one.key, other.key);
    const std::weak_ordering place = rank != 0 ? rank : one.arrival <=> other.arrival;
    return KeepsLast ? place > 0 : place < 0;
  };

  /// Leaves the worst of them last.
  void keepBest() {
    if (candidates_.size() <= count_)
      return;
    std::ranges::nth_element(candidates_, candidates_.begin() + static_cast<ptrdiff_t>(count_ - 1),
                             byRank);
    candidates_.resize(count_);
  }

  void flush() override {
    keepBest();
    std::ranges::sort(candidates_, byRank);
    if constexpr (KeepsLast)
      std::ranges::reverse(candidates_);
    for (Candidate &candidate : candidates_)
      yield(std::move(candidate.element));
  }

  size_t count_;
  Vector<Candidate> candidates_;
  int64_t arrivals_ = 0;
  /// Enough elements have a key that is at least as good as this.
  Owned bar_;
};

} // namespace

std::unique_ptr<Regrouper> makeRegrouper(Regrouping regrouping, Values settings) {
  const auto count = [&](size_t which) { return toCount(countingDouble(settings[which])); };
  switch (regrouping) {
  case Regrouping::Sections: return std::make_unique<Sections>();
  case Regrouping::Glue: return std::make_unique<Glue>(settings[0].isTrue());
  case Regrouping::Near: return std::make_unique<Near>(count(0), count(1));
  case Regrouping::Windows:
    return std::make_unique<Windows>(count(0), count(1), settings[2].isTrue());

  case Regrouping::GroupBy: return std::make_unique<GroupBy>();
  case Regrouping::MaxBy: return std::make_unique<ExtremeBy>(std::weak_ordering::greater);
  case Regrouping::LeastBy: return std::make_unique<EndOfSorted<false>>(count(0));
  case Regrouping::GreatestBy: return std::make_unique<EndOfSorted<true>>(count(0));
  case Regrouping::MinBy: return std::make_unique<ExtremeBy>(std::weak_ordering::less);
  }
  __builtin_unreachable();
}

} // namespace ltn::rt
