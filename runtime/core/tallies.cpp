#include "runtime/core/tallies.h"

#include "runtime/core/character_tally.h"
#include "runtime/core/exact.h"
#include "runtime/core/few_counts.h"
#include "runtime/core/functions.h"
#include "runtime/stream/aggregator.h"
#include "runtime/value/numbers.h"

#include <algorithm>
#include <numeric>

namespace ltn::rt {
namespace {

Owned byFrequency(Values values, std::span<const int64_t> counts, Value wanted) {
  const NumberModel numbers = wanted.isExact() ? NumberModel::Exact : NumberModel::Doubles;
  const size_t length = wanted.isTrue()
                            ? std::min(static_cast<size_t>(nearestDouble(wanted)), counts.size())
                            : counts.size();
  ListBuilder pairs(static_cast<int64_t>(length));
  const auto addPair = [&](size_t number) {
    pairs.add(fn::pair(values[number], Value::ofCount(counts[number], numbers)));
  };
  if (length == 1) {
    // A branch on each count would often be mispredicted.
    size_t commonest = 0;
    for (int64_t number = 0, most = 0; const int64_t count : counts) {
      commonest = count > most ? number : commonest;
      most = std::max(most, count);
      ++number;
    }
    addPair(commonest);
    return pairs.finish();
  }
  if (counts.size() <= FewCounts::longestList) {
    // Each goes straight to its place, which is the number of those that come before it.
    std::array<size_t, FewCounts::longestList> order;
    for (size_t number = 0; number < counts.size(); ++number) {
      size_t place = 0;
      for (size_t other = 0; other < counts.size(); ++other)
        place += size_t{counts[other] + int64_t{other < number} > counts[number]};
      order[place] = number;
    }
    std::ranges::for_each(std::span(order).first(length), addPair);
    return pairs.finish();
  }
  if (length == counts.size()) {
    ListBuilder rarities(std::ssize(counts));
    for (size_t number = 0; number < counts.size(); ++number) {
      addPair(number);
      rarities.addCount(-counts[number]);
    }
    return fn::sortBy(pairs.finish()->list(), rarities.finish()->list());
  }
  Vector<size_t> order(counts.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::partial_sort(
      order, order.begin() + static_cast<ptrdiff_t>(length), [&](size_t one, size_t other) {
        return counts[one] != counts[other] ? counts[one] > counts[other] : one < other;
      });
  std::ranges::for_each(std::span(order).first(length), addPair);
  return pairs.finish();
}

class Frequencies final : public Consumer {
public:
  explicit Frequencies(Value wanted) : wanted_(wanted) { counts_.merges = {SlotMerge::Sum}; }

  Aggregator *groups() override { return &counts_; }
  void gather(Values values, Aggregator &table) const override {
    table.numberAll(values, [&](int64_t number) {
      Value &count = *table.slotsOf(number);
      count = Value::fromBits(count.bits() + 1);
    });
  }

private:
  bool keepsElements() const override { return false; }
  void accept(Values values, std::string_view /*prepared*/) override { gather(values, counts_); }
  Owned result() override {
    counts_.close();
    Vector<int64_t> counts(counts_.keys().size());
    std::ranges::transform(Values(counts_.slotsOf(0), counts.size()), counts.begin(),
                           &Value::small);
    return byFrequency(counts_.keys(), counts, wanted_);
  }

  Value wanted_;
  Aggregator counts_{std::array{Value::ofSmall(0)}};
};

class DistinctShared final : public Consumer {
  Aggregator *groups() override { return &distinct_; }
  void gather(Values values, Aggregator &table) const override {
    table.numberAll(values, [](int64_t /*number*/) {});
  }
  bool keepsElements() const override { return false; }
  void accept(Values values, std::string_view /*prepared*/) override { gather(values, distinct_); }
  Owned result() override { return std::move(distinct_).takeKeys(); }

  Aggregator distinct_{Values()};
};

class CharacterFrequencies final : public CharacterTally {
public:
  explicit CharacterFrequencies(Value wanted) : wanted_(wanted) {}

private:
  Owned result() override { return byFrequency(characters_.values(), counts_, wanted_); }

  Value wanted_;
};

Owned tallyOf(const List &list, Value wanted) {
  if (list.length <= FewCounts::longestList) {
    const FewCounts few(list);
    return byFrequency(few.values(), few.counts(), wanted);
  }
  Frequencies frequencies(wanted);
  frequencies.gather(list.items(), *frequencies.groups());
  return frequencies.finish();
}

} // namespace

std::unique_ptr<Consumer> makeTally(Value wanted) { return std::make_unique<Frequencies>(wanted); }

std::unique_ptr<Consumer> makeDistinctShared() { return std::make_unique<DistinctShared>(); }

std::unique_ptr<Consumer> makeTallyOfCharacters(Value wanted) {
  return std::make_unique<CharacterFrequencies>(wanted);
}

Owned fn::tally(const List &list) { return tallyOf(list, 0.0); }
Owned exact::tally(const List &list) { return tallyOf(list, Value::ofSmall(0)); }
Owned fn::commonest(const List &list, double count) { return tallyOf(list, count); }
Owned exact::commonest(const List &list, Value count) { return tallyOf(list, count); }

} // namespace ltn::rt
