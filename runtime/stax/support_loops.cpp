// The parts of loops and literals that run no block.
#include "runtime/stax/arrays.h"
#include "runtime/stax/machine.h"
#include "runtime/stax/number_forms.h"
#include "runtime/stax/overloads.h"
#include "runtime/stax/ranges.h"
#include "runtime/stax/strings.h"
#include "runtime/stax/support.h"
#include "runtime/stax/syntax/steps.h"

namespace ltn::rt::stax {
namespace {

Owned groupsOf(Arr keyed, const auto &startsGroupAt) {
  ListBuilder groups;
  ListBuilder group;
  for (int64_t place = 0; place < keyed.length; place += 2) {
    if (place > 0 && startsGroupAt(place + 1))
      groups.add(group.finish());
    group.add(keyed[place]);
  }
  if (!group.empty())
    groups.add(group.finish());
  return groups.finish();
}

} // namespace

Owned lazyRange(Int first, Int length) { return makeRange(first, length); }
Owned builtRange(Int first, Int length) { return buildRange(first, length); }
Owned builtValue(Held value) { return built(value); }

Owned checkedCount(Int count) {
  countFrom(0, count);
  return count;
}

Owned sequenceOf(Held value) {
  if (value.isFloat() && value.number() != infinity)
    failWanting("an array, an int or ∞", value);
  if (value.isFloat())
    return rangeOne(integer(mostTurns));
  return value.isInteger() ? rangeOne(value) : Owned(value);
}

Owned turnsOver(Seq sequence) noexcept {
  return integer(std::min(countOf(lengthOf(sequence)), mostTurns));
}

Owned elementOfTurn(Seq sequence, Int position) { return elementOf(sequence, position); }
Owned charactersOf(Count value) { return value.isInteger() ? numberString(value) : built(value); }
Owned requireCount(Held value) { return requireInt(value); }

Owned requireElement(Seq sequence) {
  if (!sequence.isTrue())
    failWanting("an array with an element", sequence);
  return {};
}

Owned extremesByKeys(Arr keyed, Int direction) {
  ListBuilder found;
  Value best;
  for (int64_t place = 0; place < keyed.length; place += 2) {
    const Value key = keyed[place + 1];
    if (best.isNone() || ordering(key, best) == direction.small()) {
      best = key;
      found.clear();
    }
    if (isEqual(key, best))
      found.add(keyed[place]);
  }
  return found.finish();
}

Owned groupByKeys(Arr keyed) {
  return groupsOf(keyed, [&](int64_t key) { return !isEqual(keyed[key], keyed[key - 2]); });
}

Owned cutByKeys(Arr keyed) {
  return groupsOf(keyed, [&](int64_t key) { return isTrue(keyed[key]); });
}

Owned flatText(Str text) { return stringOf(unitsOf(text)); }

Owned replacementText(Any value) {
  return value.isList() ? flatText(value.list()) : numberString(requireNum(value));
}

Owned templateText(Any value) {
  return value.isList() ? flatText(value.list()) : stringOf(longForm(requireNum(value)));
}

Owned printLiteral(Arr codes) {
  TextBuilder bytes(1);
  for (const Value code : codes)
    bytes.addCharacter(utf8::isScalar(code.small()) ? static_cast<char32_t>(code.small())
                                                    : U'\uFFFD');
  machine().printBytes(bytes.view(), /*endsLine=*/false);
  return {};
}

Owned blockNumber(Value block) noexcept {
  return integer(static_cast<int64_t>(numberOfBlock(block)));
}
bool isEmptyBlock(Value block) noexcept { return isEmptyStep(sourceOfBlock(block)); }

} // namespace ltn::rt::stax
