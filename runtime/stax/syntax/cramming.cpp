// Crammed literals write ints in an alphabet of 93: printable ASCII, but for `"` and the backtick.
#include "runtime/stax/arrays.h"
#include "runtime/stax/overloads.h"
#include "runtime/stax/support.h"

namespace ltn::rt::stax {
namespace {

/// -1 for a character outside the alphabet.
int64_t crammedDigit(Int character) {
  const int64_t code = character.small();
  if (code < ' ' || code > '~' || code == '"' || code == '`')
    return -1;
  return code - ' ' - int{code > '"'} - int{code > '`'};
}

} // namespace

Owned uncramInteger(Arr digits) {
  const Owned values = mapped(digits, [](Int code) { return integer(crammedDigit(code) + 1); });
  return fromDigits(values->list(), integer(93));
}

Owned uncramArray(Arr digits) {
  ListBuilder numbers;
  Owned size;
  bool isNegative = false;
  bool continues = false;
  for (const Value &code : digits) {
    const int64_t digit = crammedDigit(code);
    if (digit < 0)
      failWanting("a character of the crammed alphabet", code);
    isNegative = continues ? isNegative : (digit & 2) != 0;
    size = continues ? add(multiply(size, integer(46)), integer(digit / 2))
                     : Owned(integer(digit / 4));
    continues = digit % 2 == 1;
    if (!continues || &code + 1 == digits.end())
      numbers.add(isNegative ? negate(size) : size);
  }
  return continues ? runningSums(numbers.finish()->list()) : numbers.finish();
}

} // namespace ltn::rt::stax
