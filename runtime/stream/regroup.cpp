#include "runtime/stream/regroup.h"

#include "runtime/value/operands.h"
#include "runtime/value/show.h"
#include "runtime/value/value_index.h"

namespace ltn::rt {
namespace {

class Sections final : public Regrouper {
  void push(Value element, Value key) override {
    if (key.isTrue())
      stretch_.add(element);
    else
      close();
  }

  void close() override {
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
      close();
      yield(shown(element));
      return;
    }
    show(stretch_, element);
    if (std::exchange(isOpen_, true) && toggles_ && passes)
      close();
  }

  void close() override {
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

  void close() override {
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
    if (gathered_.size() >= std::max(2 * size_, fewestGathered))
      yieldWindows(size_);
  }

  void close() override { yieldWindows(keepsShort_ ? 1 : size_); }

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

class DistinctBy final : public Regrouper {
  void push(Value element, Value key) override {
    if (keys_.insert(key).isNew)
      yield(element);
  }

  ValueIndex keys_;
};

class GroupBy final : public Regrouper {
  void push(Value element, Value key) override {
    const auto [number, isNew] = keys_.insert(key);
    if (isNew)
      groups_.emplace_back();
    // Elements that are their own keys are all equal within a group, and can share one copy.
    groups_[number].add(element.bits() == key.bits() ? keys_.values()[number] : element);
  }

  void close() override {
    for (ListBuilder &group : groups_)
      yield(group.finish());
  }

  ValueIndex keys_;
  Vector<ListBuilder> groups_;
};

class ExtremeBy final : public Regrouper {
public:
  explicit ExtremeBy(std::weak_ordering better) : better_(better) {}

private:
  void push(Value element, Value key) override {
    const std::weak_ordering rank = holders_.empty() ? better_ : order(key, bestKey_);
    if (rank == better_) {
      holders_.clear();
      bestKey_ = key;
    }
    if (rank == better_ || rank == 0)
      holders_.add(element);
  }

  void close() override {
    for (const Value holder : holders_)
      yield(holder);
  }

  std::weak_ordering better_;
  Owned bestKey_;
  ListBuilder holders_;
};

} // namespace

std::unique_ptr<Regrouper> makeRegrouper(Regrouping regrouping, Values settings) {
  const auto count = [&](size_t which) { return toCount(settings[which].number()); };
  switch (regrouping) {
  case Regrouping::Sections: return std::make_unique<Sections>();
  case Regrouping::Glue: return std::make_unique<Glue>(settings[0].isTrue());
  case Regrouping::Near: return std::make_unique<Near>(count(0), count(1));
  case Regrouping::Windows:
    return std::make_unique<Windows>(count(0), count(1), settings[2].isTrue());
  case Regrouping::DistinctBy: return std::make_unique<DistinctBy>();
  case Regrouping::GroupBy: return std::make_unique<GroupBy>();
  case Regrouping::MaxBy: return std::make_unique<ExtremeBy>(std::weak_ordering::greater);
  case Regrouping::MinBy: return std::make_unique<ExtremeBy>(std::weak_ordering::less);
  }
  __builtin_unreachable();
}

} // namespace ltn::rt
