#include "runtime/value/compare.h"

#include "runtime/platform/short_bytes.h"
#include "runtime/value/record.h"

#include <algorithm>

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace ltn::rt {

bool objectsAreEqual(Value left, Value right) noexcept {
  if ((left.bits() ^ right.bits()) >> Value::tagShift != 0)
    return false;
  if (left.isText())
    return textsAreEqual(left.text(), right.text());
  if (left.isBig())
    return compareNumbers(left, right) == 0;
  if (left.isRecord())
    return recordsAreEqual(left.record(), right.record());
  return std::ranges::equal(left.list().items(), right.list().items(), areEqual);
}

uint64_t hashOfObject(Value value) noexcept {
  if (ShortText::suits(value))
    return ShortText(value.text()).hash();
  if (value.isText())
    return XXH3_64bits(value.text().data, value.text().length);
  if (value.isBig())
    return value.big().hash();
  if (value.isRecord())
    return hashOfRecord(value.record());
  uint64_t hash = Value::listTag;
  for (const Value element : value.list())
    hash = scramble(hash) + hashOf(element);
  return scramble(hash);
}

std::weak_ordering order(Value left, Value right) noexcept {
  if (left.isText() && right.isText())
    return orderOfTexts(left.text(), right.text());
  if (left.isFloat() && right.isFloat()) {
    if (left.number() < right.number())
      return std::weak_ordering::less;
    if (left.number() > right.number())
      return std::weak_ordering::greater;
    return std::isnan(left.number()) <=> std::isnan(right.number());
  }
  if (left.isSmall() && right.isSmall())
    return left.small() <=> right.small();
  if (left.isNumber() && right.isNumber()) {
    const std::partial_ordering byValue = compareNumbers(left, right);
    // Otherwise the one that is a Float is NaN.
    return byValue != std::partial_ordering::unordered ? (byValue > 0) <=> (byValue < 0)
                                                       : left.isFloat() <=> right.isFloat();
  }
  if (left.kind() != right.kind())
    return left.kind() <=> right.kind();
  if (!left.isObject() || left.bits() == right.bits())
    return left.bits() <=> right.bits();
  if (left.isRecord())
    return orderOfRecords(left.record(), right.record());
  return std::lexicographical_compare_three_way(left.list().begin(), left.list().end(),
                                                right.list().begin(), right.list().end(), order);
}

} // namespace ltn::rt
