#include "runtime/value/number_style.h"

#include "runtime/value/number_text.h"
#include "runtime/value/numbers.h"

#include <cstdio>

namespace ltn::rt {
namespace {

void addZeros(TextBuilder &out, int64_t count) {
  for (; count > 0; --count)
    out.add('0');
}

void showScaledInteger(TextBuilder &out, int64_t scaled, int decimals) {
  std::array<char, numberTextRoom> digits;
  showScaled(out, {digits.data(), writeInteger(digits.data(), std::abs(scaled))}, scaled < 0,
             decimals);
}

/// For a small Integer or a decimal.
void showFixedDecimal(TextBuilder &out, Value number, int decimals) {
  const int kept = std::min(number.scale(), decimals);
  const int64_t unit = powersOfTen[number.scale() - kept];
  const int64_t size = (std::abs(number.mantissa()) + (unit / 2)) / unit;
  showScaledInteger(out, number.mantissa() < 0 ? -size : size, kept);
  if (kept == 0 && decimals > 0)
    out.add('.');
  addZeros(out, decimals - kept);
}

void showFixedDouble(TextBuilder &out, double number, int decimals) {
  // Scaling a modest number is off by less than 10^-4, which matters only next to a half.
  if (decimals <= Value::largestScale) {
    const double scaled = number * static_cast<double>(powersOfTen[decimals]);
    if (std::fabs(scaled) < 1e11 && std::fabs(scaled - std::floor(scaled) - 0.5) > 1e-3) {
      showScaledInteger(out, std::llround(scaled), decimals);
      return;
    }
  }
  std::array<char, std::numeric_limits<double>::max_exponent10 + mostFixedDecimals + 4> buffer;
  const std::string_view text(
      buffer.data(), std::snprintf(buffer.data(), buffer.size(), "%.*f", decimals, number));
  const bool isNegativeZero = text[0] == '-' && text.find_first_not_of("-0.") == text.npos;
  out.add(text.substr(isNegativeZero ? 1 : 0));
}

bool hasFraction(Value number) {
  return number.isFloat() ? std::trunc(number.number()) != number.number() : !number.isInteger();
}

} // namespace

void showScaled(TextBuilder &out, std::string_view digits, bool isNegative, int64_t decimals) {
  if (isNegative && digits != "0")
    out.add('-');
  const int64_t wholeDigits = std::ssize(digits) - decimals;
  out.add(wholeDigits > 0 ? digits.substr(0, wholeDigits) : "0");
  if (decimals > 0)
    out.add('.');
  addZeros(out, -wholeDigits);
  out.add(digits.substr(std::max<int64_t>(wholeDigits, 0)));
}

void showFixed(TextBuilder &out, Value number, int decimals) {
  if (number.isBig())
    number.big().showFixed(out, decimals);
  else if (number.isExact())
    showFixedDecimal(out, number, decimals);
  else if (std::isfinite(number.number()))
    showFixedDouble(out, number.number(), decimals);
  else
    showNumberIn({}, out, number);
}

void showNumberIn(NumberStyle style, TextBuilder &out, Value number) {
  if (style.decimals && hasFraction(number)) {
    showFixed(out, number, *style.decimals);
  } else if (number.isExact()) {
    showExact(out, number);
  } else {
    char *start = out.reserve(numberTextRoom);
    out.commit(writeNumber(start, number.number(), style.isPlain) - start);
  }
}

} // namespace ltn::rt
