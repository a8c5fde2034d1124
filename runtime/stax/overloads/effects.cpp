// The overloads that use the machine: its stacks as a whole, its output and its random numbers.
#include "runtime/number/rational.h"
#include "runtime/platform/error.h"
#include "runtime/stax/arrays.h"
#include "runtime/stax/data.h"
#include "runtime/stax/machine.h"
#include "runtime/stax/overloads.h"
#include "runtime/stax/ranges.h"
#include "runtime/stax/strings.h"
#include "runtime/value/show.h"

namespace ltn::rt::stax {
namespace {

Owned pushed(Owned value) {
  machine().push(std::move(value));
  return {};
}

Owned printedCode(char code) { return print(wrap(integer(code))); }

Owned poppedIntoArray(int64_t count) {
  ListBuilder popped;
  while (popped.size() < count)
    popped.add(built(machine().pop()));
  return popped.finish();
}

} // namespace

Owned listAll() {
  if (!isLazyLines(machine().at(0)))
    return pushed(poppedIntoArray(machine().depth()));
  machine().pop();
  return pushed(
      tabulated(machine().text.lineCount(), [](int64_t) { return machine().text.takeLine(); }));
}
Owned listN(Int count) { return pushed(reverse(poppedIntoArray(countOf(count)))); }
Owned mainDepth() { return pushed(integer(machine().main.size())); }
Owned inputDepth() { return pushed(integer(machine().input.size())); }

Owned explode(Arr list) {
  machine().main.addAll(list.items());
  return {};
}

Owned evaluate(Str text) {
  if (const std::optional<int64_t> natural = plainNaturalIn(text)) {
    machine().main.add(integer(*natural));
    return {};
  }
  const std::optional<Owned> values = parseData(unitsOf(text));
  if (!values)
    fail("wanted data, such as 1 2.5 [3] \"a\", got ", rt::quoted(utf8Of(text)));
  return explode((*values)->list());
}

Owned arguments() {
  const std::vector<std::string> &words = machine().arguments.words;
  return tabulated(std::ssize(words), [&](int64_t index) { return stringOf(words[index]); });
}

Owned print(Any value) {
  machine().print(value, /*endsLine=*/false);
  return {};
}

Owned printLine(Any value) {
  machine().print(value, /*endsLine=*/true);
  return {};
}

Owned printLineFeed() { return printLine(emptyList()); }
Owned printSpace() { return printedCode(' '); }
Owned printReturn() { return printedCode('\r'); }
Owned printFormFeed() { return printedCode('\f'); }

Owned randomInt(Int bound) {
  constexpr __uint128_t draws = __uint128_t{1} << 64;
  if (countOf(bound) < 1 || ordering(bound, exactInteger(draws)) > 0)
    failWanting("an int from 1 to 2^64", bound);
  const __uint128_t count = __uint128_t{mpz_get_ui(RationalView(decrement(bound)).numerator())} + 1;
  // Draws from the last, incomplete stretch would favour the small results.
  uint64_t draw = machine().drawRandom();
  while (draw >= draws / count * count)
    draw = machine().drawRandom();
  return exactInteger(static_cast<__int128_t>(draw % count));
}

Owned randomElement(Arr list) { return at(list, randomInt(integer(requireElements(list).length))); }

Owned randomFloat(Real bound) {
  return multiply(static_cast<double>(machine().drawRandom()) / 0x1p64, bound);
}

} // namespace ltn::rt::stax
