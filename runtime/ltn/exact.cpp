// L=tn's own functions under `--exact`. They stand apart so that other programs do not link GMP.
#include "runtime/core/exact.h"
#include "runtime/ltn/functions.h"
#include "runtime/ltn/invocation.h"
#include "runtime/number/parse.h"
#include "runtime/value/number_text.h"
#include "runtime/value/operands.h"

namespace ltn::rt {

int listen_exact::start(int argumentCount, char **arguments, void (*program)(),
                        const char *source) noexcept {
  return listen::runMain(argumentCount, arguments, program, source, parseExact);
}

Owned listen_exact::grow(const List &list, double count, Value step) {
  if (list.length > 0 && list[0].isText())
    return listen::grow(list, count, countingDouble(step));
  const int64_t each = std::max<int64_t>(toCount(count) + 1, 0);
  requireAll(numberKinds, list.items());
  ListBuilder grown(
      static_cast<int64_t>(fn::checkedLength(fn::length(list) * static_cast<double>(each))));
  for (const Value start : list) {
    for (int64_t index = 0; index < each; ++index)
      grown.add(index == 0 ? Owned(start)
                           : exact::add(start, exact::multiply(Value::ofSmall(index), step)));
  }
  return grown.finish();
}

Owned listen_exact::toWhole(Value value) {
  if (value.isNumber())
    return exact::ceiling(value);
  if (value.isText() && spellsInteger(value.text().view()))
    return parseExact(value.text().view());
  return Value::ofSmall(toCount(listen::toWhole(value)));
}

Owned listen_exact::toNumber(const Text &text) {
  // For any other Text, the one for doubles has the error.
  const std::string_view spelling = trimmed(text.view());
  return parseNumber(spelling) ? parseExact(spelling) : Owned(listen::toNumber(text));
}

} // namespace ltn::rt
