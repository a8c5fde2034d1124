#include "runtime/stax/sameness.h"

#include "runtime/number/arithmetic.h"
#include "runtime/platform/concat.h"

namespace ltn::rt::stax {
namespace {

bool holdsOnlyInts(Value value) {
  if (!value.isList())
    return value.isInteger();
  return value.list().kinds.within(Kind::Integer) ||
         std::ranges::all_of(value.list(), holdsOnlyInts);
}

/// None for what is the same as nothing.
Owned samenessKey(Value value) {
  if (holdsOnlyInts(value))
    return value;
  if (value.isList()) {
    ListBuilder keys;
    for (const Value element : value.list()) {
      Owned key = samenessKey(element);
      if (key->isNone())
        return {};
      keys.add(std::move(key));
    }
    return keys.finish();
  }
  if (isFrac(value)) // Shared arithmetic makes a whole one an int.
    return number::add(value, integer(0));
  const double size = value.number();
  if (std::isnan(size))
    return {};
  if (size >= 0 && std::isfinite(size) && std::trunc(size) == size)
    return number::rounded(value, number::Rounding::Down);
  return makeText(concat(value.bits()));
}

} // namespace

SameValues::SameValues(Arr list) {
  for (const Value element : list)
    insert(element);
}

ValueIndex::Entry SameValues::insert(Value value) {
  if (value.isSmall())
    return index_.insert(value);
  const Owned key = samenessKey(value);
  return index_.insert(key->isNone() ? makeText(concat('#', index_.values().size())) : key);
}

std::optional<int64_t> SameValues::find(Value value) const {
  if (value.isSmall())
    return index_.find(value);
  const Owned key = samenessKey(value);
  return key->isNone() ? std::nullopt : index_.find(key);
}

bool isSame(Value left, Value right) {
  if (left.isSmall() && right.isSmall())
    return left.bits() == right.bits();
  const Owned key = samenessKey(left);
  return !key->isNone() && areEqual(key, samenessKey(right));
}

} // namespace ltn::rt::stax
