// L=tn's ways from one type to another, and the cautions that go with them.
#include "runtime/ltn/functions.h"
#include "runtime/platform/error.h"
#include "runtime/stream/caution.h"
#include "runtime/value/number_text.h"
#include "runtime/value/short_number.h"
#include "runtime/value/show.h"

namespace ltn::rt {
namespace {

constinit Caution roundedText(" is rounded, as no Number equals it",
                              "--exact keeps all its digits");
constinit Caution fractionAsZero(" gives 0, as it is not just a sign and digits",
                                 "ñ gives the Number that it spells");
constinit Caution listForText(
    "works on the whole list here, as the element is a Text and not a List",
    "put t before it to work on the element's characters, or _ if the list is meant");

/// Gives `number`, which `text` was read as.
double cautionIfRounded(std::string_view text, double number) {
  if ((number == 0 || std::fabs(number) >= maxExactInteger) &&
      lossIn(text, number).value_or(Loss::LeadingZeros) != Loss::LeadingZeros)
    roundedText.give(text);
  return number;
}

} // namespace

double listen::toWhole(Value value) {
  if (value.isFloat())
    return fn::ceiling(value.number());
  if (value.isList() || value.isRecord())
    return static_cast<double>(value.object().length);
  if (!value.isText())
    return value.boolean() ? 1 : 0;
  const std::string_view text = value.text().view();
  const std::optional<double> number = parseNumber(trimmed(text));
  if (number && spellsInteger(text))
    return cautionIfRounded(text, *number);
  if (number && *number != 0 && std::isfinite(*number))
    fractionAsZero.give(text);
  return 0;
}

double listen::toNumber(const Text &text) {
  if (const std::optional<Value> number = shortNumberIn(text.view(), '.', /*isExact=*/false))
    return number->number();
  if (const std::optional<double> number = parseNumber(trimmed(text.view())))
    return cautionIfRounded(trimmed(text.view()), *number);
  fail("wanted a Text that spells a number, got ", describe(text));
}

bool listen::cautionOfText(const Text & /*element*/) {
  listForText.give();
  return true;
}

Owned listen::newline() noexcept { return makeCharacter('\n'); }
Owned listen::tab() noexcept { return makeCharacter('\t'); }
Owned listen::quote() noexcept { return makeCharacter('"'); }

} // namespace ltn::rt
