// The machine, as compiled code reaches it.
#include "runtime/stax/arrays.h"
#include "runtime/stax/machine.h"
#include "runtime/stax/overloads.h"
#include "runtime/stax/ranges.h"
#include "runtime/stax/strings.h"
#include "runtime/stax/support.h"

namespace ltn::rt::stax {

namespace {

bool holdsCounts(int64_t count) {
  const auto isUsual = [](Value value) {
    return value.isSmall() && value.small() >= 1 && value.small() <= largestUsualInput;
  };
  return machine().input.size() == count && std::ranges::all_of(machine().input.items(), isUsual);
}

} // namespace

Owned pop() { return machine().pop(); }
Owned peek() { return machine().peek(); }

Owned push(Owned value) {
  machine().push(std::move(value));
  return {};
}

Owned peekInput() {
  if (machine().input.empty())
    throw Halt();
  return machine().input.items().back();
}

Owned popInput() {
  peekInput();
  return machine().input.takeLast();
}

Owned pushInput(Owned value) {
  machine().input.add(std::move(value));
  return {};
}

Owned popRepetitions() {
  const Owned count = machine().input.empty() ? Owned() : popInput();
  return count->isInteger() ? count : Owned(integer(0));
}

bool stacksAreEmpty() noexcept { return machine().depth() == 0; }
bool inputIsEmpty() noexcept { return machine().input.empty(); }
bool topIsBlock() noexcept { return isBlock(machine().at(0)); }

Owned halt(Value top) {
  if (!top.isNone())
    machine().push(top);
  throw Halt();
}

Owned takeX() noexcept { return std::move(machine().x); }
Owned takeY() noexcept { return std::move(machine().y); }

Owned putX(Value value) noexcept {
  machine().x = value;
  return {};
}

Owned putY(Value value) noexcept {
  machine().y = value;
  return {};
}

Owned wholeInput() { return machine().text.whole(); }

bool holdsOneCount() noexcept { return holdsCounts(1); }
bool holdsTwoCounts() noexcept { return holdsCounts(2); }

bool holdsInts() noexcept {
  const Value only = machine().at(0);
  return machine().input.size() == 1 && only.isList() && only.list().kinds.within(Kind::Integer);
}

// As text, a NUL is a space, so a line that has one is not the same as its Text.
bool holdsLines() noexcept { return isLazyLines(machine().at(0)) && !machine().text.hasNul(); }

bool holdsNumerals() noexcept { return holdsLines() && machine().text.hasOnlyNumerals(); }
Owned allLines() { return machine().text.allLines(); }
Owned lineOfTurn(Int /*turn*/) { return machine().text.takeLineAsText(); }
Owned stringOfText(const Text &text) { return stringOf(text.view()); }

Owned printText(const Text &text, Int endsLine) {
  machine().printBytes(text.view(), endsLine.isTrue());
  return {};
}

Owned stringsOfTexts(const List &texts) {
  return mapped(texts, [](Value text) { return stringOfText(text.text()); });
}

Owned stringOfInt(Int number) { return numberString(number); }
Owned spacedStrings(Arr strings) { return joinSpaces(strings); }

} // namespace ltn::rt::stax
