// What a loop that updates or searches a List spends its time in. It is also built as bitcode, and
// inlined.
#include "runtime/core/abi.h"
#include "runtime/core/member_bitmap.h"
#include "runtime/value/update.h"

namespace ltn::rt {

bool abi::trySetting(const List &list, int64_t index, double number) noexcept {
  // Read before the count, which is atomic, so that loads of the same by the caller can serve.
  const Values items = list.items();
  if (static_cast<size_t>(index) >= items.size() || !isUnshared(list) || list.kinds != Kind::Float)
      [[unlikely]]
    return false;
  const_cast<Value &>(items[index]) = number;
  return true;
}

double fn::findWithTable(const List &list, const List &table, Value value) noexcept {
  // Most doubles are settled by their first slot. Any other kind of value looks like NaN.
  if (!std::isnan(value.number())) {
    const double position = table.items()[hashOf(value) & (table.length - 1)].number();
    if (position < 0 || list[static_cast<int64_t>(position)].bits() == value.bits())
      return position;
  }
  return findByProbing(list, table, value);
}

[[gnu::always_inline]] bool fn::isMember(const List &list, const List &table,
                                         Value value) noexcept {
  return MemberBitmap::is(table) ? MemberBitmap::has(table, value)
                                 : findWithTable(list, table, value) >= 0;
}

Owned fn::set(Owned list, double position, Value value) {
  Value *slots = slotsIfUnshared(list);
  // One double for another changes no count, and nothing that the header notes.
  if (slots != nullptr && position >= 0 && position < static_cast<double>(list->list().length) &&
      value.isFloat()) {
    if (Value &slot = slots[static_cast<int64_t>(position)]; slot.isFloat()) {
      slot = value;
      return list;
    }
  }
  return setInGeneral(std::move(list), position, value);
}

} // namespace ltn::rt
