// The functions that reduce a List. Sums and the like are inlined into a fused loop as folds. The
// others are small classes that are fed elements in pieces: by a fused loop, batch by batch, and
// by the function of the same name, all at once.
#include "runtime/core/reductions.h"

#include "runtime/core/character_tally.h"
#include "runtime/core/exact.h"
#include "runtime/core/functions.h"
#include "runtime/value/distinct_values.h"
#include "runtime/value/operands.h"
#include "runtime/value/show.h"
#include "runtime/value/small_keys.h"
#include "runtime/value/value_index.h"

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

/// Pairs of a value and its count, the commonest first.
Owned byFrequency(Values values, const Vector<int64_t> &counts, NumberModel numbers) {
  ListBuilder pairs(std::ssize(counts));
  ListBuilder rarities(std::ssize(counts));
  for (size_t number = 0; number < counts.size(); ++number) {
    pairs.add(fn::pair(values[number], Value::ofCount(counts[number], numbers)));
    rarities.addCount(-counts[number]);
  }
  return fn::sortBy(pairs.finish()->list(), rarities.finish()->list());
}

class DistinctCharacters final : public CharacterTally {
  Owned result() override { return makeList(characters_.values()); }
};

class CharacterFrequencies final : public CharacterTally {
public:
  explicit CharacterFrequencies(NumberModel numbers) : numbers_(numbers) {}

private:
  Owned result() override { return byFrequency(characters_.values(), counts_, numbers_); }

  NumberModel numbers_;
};

struct Frequencies {
  NumberModel numbers;
  ValueIndex distinct = {};
  Vector<int64_t> counts = {};
  SmallKeys smallKeys = {};

  void feed(Values values) {
    // In pieces, as the look-ups of a large table are quicker together.
    ValueIndex::Entries entries;
    for (Values some; !values.empty(); values = values.subspan(some.size())) {
      for (std::optional<int64_t> number; !values.empty() && (number = smallKeys.find(values[0]));
           values = values.subspan(1))
        ++counts[*number];
      some = values.first(std::min(values.size(), entries.size()));
      distinct.insertAll(some, entries);
      counts.resize(distinct.values().size());
      for (const ValueIndex::Entry &entry : std::span(entries).first(some.size()))
        ++counts[entry.number];
      if (!some.empty())
        smallKeys.remember(some[0], entries[0].number, std::ssize(counts));
    }
  }

  Owned result() const { return byFrequency(distinct.values(), counts, numbers); }
};

struct Join {
  Owned separator;
  TextBuilder text = {};
  bool isFirst = true;

  void feed(Values values) {
    for (const Value value : values) {
      if (!std::exchange(isFirst, false))
        text.add(separator->text().view());
      show(text, value);
    }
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

/// Up to this many values are quicker to compare with one another than to set up a table for.
constexpr int64_t fewValues = 16;

/// The distinct values of a List of few, in order, and how often each occurs.
struct FewCounts {
  explicit FewCounts(const List &list) {
    std::array<uint64_t, fewValues> hashes;
    for (const Value value : list) {
      hashes[size] = hashOf(value);
      entries[size] = {value, 0};
      size_t place = 0;
      while (hashes[place] != hashes[size] || !areEqual(entries[place].first, value))
        ++place;
      ++entries[place].second;
      size += size_t{place == size};
    }
  }

  std::span<std::pair<Value, int64_t>> all() { return std::span(entries).first(size); }

  std::array<std::pair<Value, int64_t>, fewValues> entries;
  size_t size = 0;
};

Owned tallyOf(const List &list, NumberModel numbers) {
  if (list.length > fewValues)
    return reduce(Frequencies{.numbers = numbers}, list);
  FewCounts counts(list);
  ListBuilder pairs(std::ssize(counts.all()));
  for (int64_t most = list.length - std::ssize(counts.all()) + 1; most > 0; --most) {
    for (const auto &[value, count] : counts.all()) {
      if (count == most)
        pairs.add(fn::pair(value, Value::ofCount(count, numbers)));
    }
  }
  return pairs.finish();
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
  const NumberModel numbers = operand.isExact() ? NumberModel::Exact : NumberModel::Doubles;
  switch (reduction) {
  case Reduction::Collect: return reducer(Collect());
  case Reduction::First: return reducer(First());
  case Reduction::Last: return reducer(Last());
  case Reduction::Distinct: return reducer(Distinct());
  case Reduction::Tally: return reducer(Frequencies{.numbers = numbers});
  case Reduction::DistinctCharacters: return std::make_unique<DistinctCharacters>();
  case Reduction::TallyCharacters: return std::make_unique<CharacterFrequencies>(numbers);
  case Reduction::Join: return reducer(Join{.separator = operand});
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
  if (list.length > fewValues)
    return reduce(Distinct(), list);
  FewCounts counts(list);
  std::array<Value, fewValues> values;
  std::ranges::transform(counts.all(), values.begin(), &std::pair<Value, int64_t>::first);
  return counts.size == list.items().size() ? Owned(list)
                                            : makeList(Values(values).first(counts.size));
}

Owned fn::join(const List &list, const Text &separator) {
  return reduce(Join{.separator = Value(separator)}, list);
}

Owned fn::tally(const List &list) { return tallyOf(list, NumberModel::Doubles); }

Owned exact::tally(const List &list) { return tallyOf(list, NumberModel::Exact); }

} // namespace ltn::rt
