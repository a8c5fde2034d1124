// The functions that reduce a List. Sums and the like are inlined into a fused loop as folds. The
// others are small classes that are fed elements in pieces: by a fused loop, batch by batch, and
// by the function of the same name, all at once.
#include "runtime/core/reductions.h"

#include "runtime/core/character_tally.h"
#include "runtime/core/exact.h"
#include "runtime/core/few_counts.h"
#include "runtime/core/functions.h"
#include "runtime/core/joined.h"
#include "runtime/core/tallies.h"
#include "runtime/output/integer_printer.h"
#include "runtime/value/distinct_values.h"
#include "runtime/value/operands.h"
#include "runtime/value/show.h"
#include "runtime/value/small_keys.h"
#include "runtime/value/value_index.h"

#include <bitset>

namespace ltn::rt {
namespace {

struct Collect {
  ListBuilder list;

  void feed(Values values) { list.addAll(values); }
  Owned result() { return list.finish(); }
};

/// Keeps one element, and fails if there was none.
struct Choice {
  Owned chosen;

  Owned result() {
    if (chosen->isNone())
      failOnEmptyList();
    return std::move(chosen);
  }
};

struct First : Choice {
  void feed(Values values) {
    if (chosen->isNone() && !values.empty())
      chosen = values.front();
  }
};

struct Last : Choice {
  void feed(Values values) {
    if (!values.empty())
      chosen = values.back();
  }
};

struct Distinct {
  DistinctValues distinct;

  void feed(Values values) { distinct.addAll(values); }
  Owned result() { return std::move(distinct).takeList(); }
};

class DistinctCharacters final : public CharacterTally {
  Owned result() override { return makeList(characters_.values()); }
};

class Joiner final : public Consumer {
public:
  explicit Joiner(Value separator) : separator_(separator) {}

private:
  bool keepsElements() const override { return false; }
  bool onlyWrites() const override { return true; }
  std::optional<std::string_view> plainSeparator() const override {
    return separator_->text().view();
  }

  /// Puts the separator before every element; `accept` drops the very first.
  void format(Values values, TextBuilder &prepared) const override {
    const std::string_view separator = separator_->text().view();
    for (Values some; !values.empty(); values = values.subspan(some.size())) {
      some = values.first(std::min(integersAtOnce, values.size()));
      if (ShortSeparator::suits(separator) &&
          ((some.front().isNumber() && printIntegers(some, separator, prepared)) ||
           showAllShort(prepared, some, ShortSeparator(separator))))
        continue;
      for (const Value value : some) {
        prepared.add(separator_->text());
        show(prepared, value);
      }
    }
  }

  void accept(Values /*values*/, std::string_view prepared) override {
    text_.add(prepared.substr(
        !prepared.empty() && std::exchange(isEmpty_, false) ? separator_->text().length : 0));
  }

  Owned result() override { return text_.finish(); }

  Owned separator_;
  TextBuilder text_;
  bool isEmpty_ = true;
};

struct JoinCodes {
  TextBuilder text;
  void feed(Values codes) {
    for (const Value code : codes)
      text.add(fn::character(nearestDouble(code))->text());
  }
  Owned result() { return text.finish(); }
};

/// Keeps only the elements that may still turn out to be the wanted one.
struct At {
  double position;
  int64_t wanted = toCount(position);
  int64_t seen = 0;
  Deque<Owned> candidates = {};

  void feed(Values values) {
    const int64_t count = std::ssize(values);
    if (wanted < 0) {
      for (const Value value : values.last(std::min(count, -wanted)))
        candidates.emplace_back(value);
      while (std::ssize(candidates) > -wanted)
        candidates.pop_front();
    } else if (wanted >= seen && wanted < seen + count) {
      candidates.emplace_back(values[wanted - seen]);
    }
    seen += count;
  }
  Owned result() {
    toIndex(position, seen);
    return std::move(candidates.front());
  }
};

template <typename State> class Reducer final : public Consumer {
public:
  explicit Reducer(State state) : state_(std::move(state)) {}

private:
  void accept(Values values, std::string_view /*prepared*/) override { state_.feed(values); }
  Owned result() override { return state_.result(); }

  State state_;
};

template <typename State> std::unique_ptr<Consumer> reducer(State state) {
  return std::make_unique<Reducer<State>>(std::move(state));
}

template <typename State> Owned reduce(State state, const List &list) {
  state.feed(list.items());
  return state.result();
}

double combineAll(const List &list, double total, auto combine) {
  requireAll(Kind::Float, list.items());
  for (const Value element : list)
    total = combine(total, element.number());
  return total;
}

Value findBest(const List &list, auto isBeatenBy) {
  if (list.length == 0)
    failOnEmptyList();
  return *std::max_element(list.begin(), list.end(), isBeatenBy);
}

} // namespace

std::unique_ptr<Consumer> makeReducer(Reduction reduction, Value operand) {
  switch (reduction) {
  case Reduction::Collect: return reducer(Collect());
  case Reduction::First: return reducer(First());
  case Reduction::Last: return reducer(Last());
  case Reduction::Distinct: return reducer(Distinct());
  case Reduction::DistinctShared: return makeDistinctShared();
  case Reduction::Tally: return makeTally(operand);
  case Reduction::DistinctCharacters: return std::make_unique<DistinctCharacters>();
  case Reduction::TallyCharacters: return makeTallyOfCharacters(operand);
  case Reduction::Join: return std::make_unique<Joiner>(operand);
  case Reduction::JoinCodes: return reducer(JoinCodes());
  case Reduction::At: return reducer(At{.position = countingDouble(operand)});
  }
  __builtin_unreachable();
}

double fn::sum(const List &list) { return combineAll(list, 0, std::plus()); }
double fn::product(const List &list) { return combineAll(list, 1, std::multiplies()) + 0.0; }
double fn::mean(const List &list) { return divide(sum(list), length(list)); }
Owned fn::maximum(const List &list) { return findBest(list, comesBefore); }
Owned fn::minimum(const List &list) {
  return findBest(list, [](Value best, Value element) { return comesBefore(element, best); });
}
Owned fn::first(const List &list) { return reduce(First(), list); }
Owned fn::last(const List &list) { return reduce(Last(), list); }
Owned fn::distinct(const List &list) {
  if (list.length > FewCounts::longestList)
    return reduce(Distinct(), list);
  const FewCounts few(list);
  return std::ssize(few.values()) == list.length ? Owned(list) : makeList(few.values());
}

double fn::distinctLength(const List &list) {
  // Digits, letters and lengths need only a bit each.
  std::bitset<128> seen;
  for (const Value value : list) {
    // Any other kind of value looks like NaN.
    const bool fits = value.number() >= 0 && value.number() < seen.size();
    const int bit = fits ? static_cast<int>(value.number()) : 0;
    if (bit != value.number())
      return list.length > FewCounts::longestList
                 ? length(distinct(list)->list())
                 : static_cast<double>(FewCounts(list).values().size());
    seen[bit] = true;
  }
  return static_cast<double>(seen.count());
}

Owned fn::join(const List &list, const Text &separator) {
  Joined joined;
  int64_t size = Joined::unstarted;
  for (const Value part : list)
    size = joined.add(size, separator, part);
  return joined.finish(size);
}

} // namespace ltn::rt
