// The functions on values. Lists may nest without limit here, so nothing recurses into them.
#include "runtime/core/exact.h"
#include "runtime/output/dialogue.h"
#include "runtime/output/flowing_output.h"
#include "runtime/output/plain_main.h"
#include "runtime/platform/error.h"
#include "runtime/reaction/functions.h"
#include "runtime/value/numbers.h"
#include "runtime/value/show.h"
#include "runtime/value/update.h"

#include <charconv>

namespace ltn::rt::reaction {
namespace {

std::string_view typeOf(Value value) {
  if (value.isList())
    return "a List";
  return value.isText() ? "Code" : "a Number";
}

std::string inWords(Value value) {
  return value.isInteger() ? concat("the Number ", preview(value)) : std::string(typeOf(value));
}

void forEachLeaf(Value value, const auto &visit) {
  Vector<Values> open;
  for (Values rest(&value, 1); !rest.empty() || !open.empty();) {
    if (rest.empty()) {
      rest = open.back();
      open.pop_back();
    } else if (const Value next = std::exchange(rest, rest.subspan(1))[0]; !next.isList()) {
      visit(next);
    } else if (const Values later = std::exchange(rest, next.list().items()); !later.empty()) {
      open.push_back(later);
    }
  }
}

Owned foldLeaves(const List &list, int64_t ifNone, Owned (*combine)(Value, Value)) {
  Owned total;
  forEachLeaf(list, [&](Value leaf) {
    const Owned number = expect(leaf, Value::ofSmall(0));
    total = total->isNone() ? number : combine(total, number);
  });
  return total->isNone() ? Owned(Value::ofSmall(ifNone)) : total;
}

} // namespace

Owned makeCode(size_t number) { return makeText(concat(number)); }

Owned numberOfCode(Value code) noexcept {
  int64_t number = 0;
  std::from_chars(code.text().view().begin(), code.text().view().end(), number);
  return Value::ofSmall(number);
}

Owned expect(Value value, Value sample) {
  if (value.kind() != sample.kind())
    fail("wanted ", typeOf(sample), ", got ", inWords(value));
  return value;
}

Owned expectCount(Value value) {
  if (!value.isInteger() || nearestDouble(value) < 0)
    fail("wanted a count that is not negative, got ", inWords(value));
  return value;
}

Owned expectDivisor(Value divisor) {
  if (!divisor.isTrue())
    fail("cannot divide by 0");
  return divisor;
}

bool isTruthy(Value value) noexcept { return value.isTrue(); }

Owned sumOfLeaves(const List &list) { return foldLeaves(list, 0, exact::add); }
Owned differenceOfLeaves(const List &list) { return foldLeaves(list, 0, exact::subtract); }
Owned productOfLeaves(const List &list) { return foldLeaves(list, 1, exact::multiply); }

Owned quotientOfLeaves(const List &list) {
  return foldLeaves(
      list, 1, [](Value left, Value right) { return exact::quotient(left, expectDivisor(right)); });
}

Owned emptyItems() { return Value(emptyList()); }
Owned withItem(Owned list, Value item) { return appended(std::move(list), {&item, 1}); }

Owned write(Value value) {
  forEachLeaf(value, [](Value leaf) {
    if (!leaf.isSmall() || leaf.small() < 0 || leaf.small() > 255)
      fail("wanted a byte, from 0 to 255, got ", inWords(leaf));
    const std::array<char, ShortBytes::size> padded = {static_cast<char>(leaf.small())};
    writeFlowing({padded.data(), 1}, /*endsLine=*/false);
  });
  return {};
}

Owned readOne() {
  const std::optional<uint8_t> byte = readByte();
  if (!byte)
    throw Halt();
  return Value::ofSmall(*byte);
}

Owned readMany(Value count) { return readBytes(count.isSmall() ? count.small() : maxLength); }

Owned listOfBytes(const Text &bytes) {
  ListBuilder list(bytes.length);
  for (const char byte : bytes.view())
    list.add(Value::ofSmall(static_cast<uint8_t>(byte)));
  return list.finish();
}

} // namespace ltn::rt::reaction
