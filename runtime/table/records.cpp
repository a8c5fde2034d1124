// Reading and setting the keys of Records. A slot that is carried over keeps its column, and so
// its spelling.
#include "runtime/core/functions.h"
#include "runtime/table/functions.h"
#include "runtime/table/plan_cache.h"
#include "runtime/value/operands.h"
#include "runtime/value/text.h"

namespace ltn::rt {
namespace {

using Position = std::optional<int64_t>;

/// The shape of a result, and a position or some that depend on the function.
template <typename Positions> struct Reshaping {
  SharedShape shape;
  Positions positions;
};

Position positionFor(const Shape &shape, const Text &name, NameUse use) {
  return shape.find(use == NameUse::Field ? Schema::get().meaningOf(name) : Owned(name));
}

} // namespace

Owned abi::findInPart(const Record &part, const Text &name, NameUse use) {
  thread_local std::array<PlanCache<Position>, nameUseCount> caches;
  const Position position =
      caches[static_cast<size_t>(use)].find(&part.shape(), nullptr, name, [&] {
        const Position found = positionFor(part.shape(), name, use);
        if (found)
          Schema::get().noteLookUp(use, name, /*isFound=*/true);
        return found;
      });
  return position ? part.valueAt(*position) : Owned();
}

void abi::noteAbsent(const Text &name, NameUse use) {
  thread_local std::array<PlanCache<bool>, nameUseCount> noted;
  noted[static_cast<size_t>(use)].find(nullptr, nullptr, name, [&] {
    Schema::get().noteLookUp(use, name, /*isFound=*/false);
    return true;
  });
}

namespace {

Owned lookUp(const Record &record, const Text &name, NameUse use) {
  Owned value = abi::findInPart(record, name, use);
  if (!value->isNone())
    return value;
  abi::noteAbsent(name, use);
  return Value(NAN);
}

} // namespace

Owned fn::field(const Record &record, const Text &name) {
  return lookUp(record, name, NameUse::Field);
}

Owned fn::linkKey(const Record &first, const Text &key) {
  return lookUp(first, key, NameUse::Link);
}

Owned fn::get(const Record &record, const Text &key) {
  // Its key may be a new Text each time, for which a plan would be wasted.
  const Position position = record.shape().find(key);
  return position ? record.valueAt(*position) : Owned(NAN);
}

Owned fn::requireRecord(Value element, double position) {
  if (!element.isRecord())
    failOnStray(Kind::Record, element, static_cast<int64_t>(position));
  return element;
}

Owned fn::fieldOfEach(const List &records, const Text &name) {
  ListBuilder found(records.length);
  for (int64_t position = 0; position < records.length; ++position) {
    prefetchAhead(records.items(), position);
    if (!records[position].isRecord())
      failOnStray(Kind::Record, records[position], position);
    if (Owned value = field(records[position].record(), name); !areEqual(value, NAN))
      found.add(std::move(value));
  }
  return found.finish();
}

Owned fn::emptyRecord() {
  static const SharedShape *const noKeys = new SharedShape(Shape::make({}));
  return RecordBuilder(**noKeys).finish();
}

Owned fn::assign(const Record &record, const Text &name, Value value) {
  thread_local PlanCache<Reshaping<int64_t>> cache;
  const auto &[shape, assigned] = cache.find(&record.shape(), nullptr, name, [&] {
    const Owned key = Schema::get().meaningOf(name);
    Vector<Shape::Key> keys = record.shape().keys();
    const int64_t position = record.shape().find(key).value_or(record.length);
    if (position == record.length)
      keys.push_back({.name = makeText(key->text().view())});
    // A Record that is assigned to over and over must not get a new shape each time.
    const bool keepsShape =
        std::exchange(keys[position].column, nullptr) == nullptr && position < record.length;
    return Reshaping{keepsShape ? SharedShape(&record.shape()) : Shape::make(std::move(keys)),
                     position};
  });
  RecordBuilder result(*shape);
  result.addAll(record.slots().first(assigned));
  result.add(value);
  result.addAll(record.slots().subspan(std::min(assigned + 1, record.length)));
  return result.finish();
}

Owned fn::pick(const Record &record, const Text &keys) {
  thread_local PlanCache<Reshaping<Vector<Position>>> cache;
  const auto &[shape, positions] = cache.find(&record.shape(), nullptr, keys, [&] {
    ValueIndex seen;
    Vector<Shape::Key> picked;
    Vector<Position> sources;
    const Owned listed = split(keys, makeCharacter(',')->text());
    for (const Value piece : listed->list()) {
      const Owned name = makeText(trimmed(piece.text().view(), " \t\r\n"));
      if (!seen.insert(name).isNew)
        continue;
      const Position position = sources.emplace_back(record.shape().find(name));
      picked.push_back(
          {.name = name, .column = position ? record.shape()[*position].column : nullptr});
      Schema::get().noteLookUp(NameUse::Pick, name, position.has_value());
    }
    return Reshaping{Shape::make(std::move(picked)), std::move(sources)};
  });
  RecordBuilder result(*shape);
  for (const Position position : positions)
    result.add(position ? record.slots()[*position] : Value(NAN));
  return result.finish();
}

Owned fn::keys(const Record &record) {
  ListBuilder keys(record.length);
  for (const Shape::Key &key : record.shape().keys())
    keys.add(key.name);
  return keys.finish();
}

Owned fn::values(const Record &record) {
  ListBuilder values(record.length);
  for (int64_t position = 0; position < record.length; ++position)
    values.add(record.valueAt(position));
  return values.finish();
}

} // namespace ltn::rt
