// The inner join, as a hash join: the second List is indexed by its key, and the first is then
// looked up a Record at a time, so it need not be held.
#include "runtime/core/functions.h"
#include "runtime/platform/concat.h"
#include "runtime/platform/report.h"
#include "runtime/table/functions.h"
#include "runtime/table/key_names.h"
#include "runtime/table/plan_cache.h"
#include "runtime/value/show.h"

namespace ltn::rt {
namespace {

struct LinkPlan {
  /// A slot of the second Record that goes into the result.
  struct Source {
    int64_t position;
    /// A cell keeps its spelling only under its own key.
    bool isRenamed;
  };

  SharedShape shape;
  Vector<Source> sources;

  static LinkPlan of(const Shape &first, const Shape &second, const Text &key) {
    KeyNames names;
    Vector<Shape::Key> keys = first.keys();
    for (const Shape::Key &each : keys)
      names.claim(each.name->text().view());
    Vector<Source> sources;
    for (int64_t position = 0; position < second.size(); ++position) {
      const Shape::Key &own = second[position];
      if (areEqual(own.name, key))
        continue;
      const Owned name = names.claim(own.name->text().view());
      const bool isRenamed = !areEqual(name, own.name);
      sources.push_back({.position = position, .isRenamed = isRenamed});
      keys.push_back({.name = name, .column = isRenamed ? nullptr : own.column});
    }
    return {.shape = Shape::make(std::move(keys)), .sources = std::move(sources)};
  }
};

} // namespace

Owned fn::linkIndex(const List &seconds, const Text &key) {
  ValueIndex distinct;
  Vector<ListBuilder> groups;
  bool anyHasKey = seconds.length == 0;
  for (int64_t position = 0; position < seconds.length; ++position) {
    const Owned second = requireRecord(seconds[position], static_cast<double>(position));
    const Owned value = abi::findInPart(second->record(), key, NameUse::Get);
    anyHasKey = anyHasKey || !value->isNone();
    if (value->isNone() || areEqual(value, NAN))
      continue;
    const auto [number, isNew] = distinct.insert(value);
    (isNew ? groups.emplace_back() : groups[number]).add(second);
  }
  if (!anyHasKey)
    Schema::get().noteLookUp(NameUse::LinkTo, key, /*isFound=*/false);

  ListBuilder matches;
  matches.add(Value(emptyList()));
  for (ListBuilder &group : groups)
    matches.add(group.finish());
  const Owned values = std::move(distinct).takeValues().finish();
  return makeList({values, positionTable(values->list()), matches.finish()});
}

Owned fn::linked(const Record &first, const Record &second, const Text &key) {
  thread_local PlanCache<LinkPlan> cache;
  const LinkPlan &plan = cache.find(&first.shape(), &second.shape(), key, [&] {
    return LinkPlan::of(first.shape(), second.shape(), key);
  });
  RecordBuilder result(*plan.shape);
  result.addAll(first.slots());
  for (const auto &[position, isRenamed] : plan.sources)
    result.add(isRenamed ? second.valueAt(position) : Owned(second.slots()[position]));
  return result.finish();
}

Owned fn::link(const List &firsts, const List &seconds, const Text &key) {
  const Owned owner = linkIndex(seconds, key);
  const List &index = owner->list();
  ListBuilder result;
  for (int64_t position = 0; position < firsts.length; ++position) {
    const Owned first = requireRecord(firsts[position], static_cast<double>(position));
    const double found =
        findWithTable(index[0].list(), index[1].list(), linkKey(first->record(), key));
    for (const Value second : index[2].list()[static_cast<int64_t>(found) + 1].list())
      result.add(linked(first->record(), second.record(), key));
  }
  return result.finish();
}

} // namespace ltn::rt
