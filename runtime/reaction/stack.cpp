// The stack, and the elements that work on it as a whole.
#include "runtime/core/exact.h"
#include "runtime/input/mapped_file.h"
#include "runtime/output/plain_main.h"
#include "runtime/platform/error.h"
#include "runtime/reaction/functions.h"
#include "runtime/value/update.h"

namespace ltn::rt::reaction {
namespace {

ListBuilder *runningStack = nullptr;

void requireDepth(int64_t count) {
  if (count > runningStack->size())
    fail("there are too few values on the stack");
}

int64_t sizeOf(Value count) { return count.isSmall() ? count.small() : maxLength; }
Owned popList() { return expect(pop(), emptyList()); }

/// The top values, the deepest first. Without a count, just one.
Owned popMany(Value count) {
  const int64_t size = count.isNone() ? 1 : sizeOf(count);
  requireDepth(size);
  Owned values = makeList(runningStack->items().last(size));
  for (int64_t left = size; left > 0; --left)
    runningStack->takeLast();
  return values;
}

Owned combine(Value count, Owned (*ofLeaves)(const List &)) {
  const Owned operands = count.isNone() ? popList() : popMany(count);
  for (const Value operand : count.isNone() ? Values() : operands->list().items())
    expect(operand, Value::ofSmall(0));
  return push(ofLeaves(operands->list()));
}

Owned takeFromEnd(Value count, bool isLast) {
  const Owned whole = popList();
  const List &list = whole->list();
  if (count.isNone() && list.length == 0)
    fail("wanted a List with an item, got the empty List");
  const int64_t taken = count.isNone() ? 1 : std::min(sizeOf(count), list.length);
  const int64_t start = isLast ? list.length - taken : 0;
  push(count.isNone() ? Owned(list[start]) : slice(list, start, taken));
  return push(slice(list, isLast ? 0 : taken, list.length - taken));
}

} // namespace

void runOnStack(ListBuilder &stack, const std::function<void()> &program) {
  listDepthIsLimited = false;
  runningStack = &stack;
  MappedFile::blamingChanges(program);
}

int start(int argumentCount, char **arguments, void (*program)(), const char *source) noexcept {
  return runPlainMain(argumentCount, arguments, argumentRules, source, [&](const PlainArguments &) {
    ListBuilder stack;
    runOnStack(stack, program);
  });
}

Owned push(Owned value) {
  runningStack->add(std::move(value));
  return {};
}

Owned pop() {
  requireDepth(1);
  return runningStack->takeLast();
}

Owned peek() {
  requireDepth(1);
  return runningStack->items().back();
}

Owned add(Value count) { return combine(count, sumOfLeaves); }
Owned subtract(Value count) { return combine(count, differenceOfLeaves); }
Owned multiply(Value count) { return combine(count, productOfLeaves); }
Owned divide(Value count) { return combine(count, quotientOfLeaves); }

Owned negate(Value count) {
  const Owned numbers = popMany(count);
  for (const Value number : numbers->list())
    push(exact::subtract(Value::ofSmall(0), expect(number, Value::ofSmall(0))));
  return {};
}

Owned gather(Value count) { return push(count.isNone() ? emptyItems() : popMany(count)); }

Owned spread(Value /*count*/) {
  runningStack->addAll(popList()->list().items());
  return {};
}

Owned append(Value count) {
  const Owned items = popMany(count);
  Owned list = popList();
  return push(appended(std::move(list), items->list().items()));
}

Owned head(Value count) { return takeFromEnd(count, /*isLast=*/false); }
Owned tail(Value count) { return takeFromEnd(count, /*isLast=*/true); }
Owned light(Value count) {
  return push(count.isNone() ? readOne() : listOfBytes(readMany(count)->text()));
}
Owned heat(Value count) { return write(popMany(count)); }

} // namespace ltn::rt::reaction
