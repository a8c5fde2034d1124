#include "runtime/stax/number_forms.h"

#include "runtime/number/rational.h"
#include "runtime/platform/concat.h"
#include "runtime/stax/values.h"

#include <dragonbox/dragonbox.h>

namespace ltn::rt::stax {
namespace {

/// Significant digits, and the power of ten of the first.
struct Digits {
  std::string text;
  int exponent;
};

Digits shortestDigits(double size) {
  const auto decimal = jkj::dragonbox::to_decimal(size);
  std::string text = concat(decimal.significand);
  return {.text = text, .exponent = decimal.exponent + static_cast<int>(text.size()) - 1};
}

/// The digits of `size` times 10^`scale`, rounded. `printf` would round a tie to even.
std::string scaledDigits(double size, int scale) {
  BigInteger unit;
  mpz_ui_pow_ui(unit.get_mpz_t(), 10, std::abs(scale));
  const mpq_class exact(size);
  const mpq_class scaled = scale < 0 ? mpq_class(exact / unit) : mpq_class(exact * unit);
  return BigInteger((2 * scaled.get_num() + scaled.get_den()) / (2 * scaled.get_den())).get_str();
}

Digits roundedDigits(double size) {
  constexpr int most = 15;
  Digits digits = shortestDigits(size);
  // A normal double is nearer to its shortest digits than to any others of that length.
  if (digits.text.size() <= most && std::isnormal(size))
    return digits;
  digits.text = scaledDigits(size, most - 1 - digits.exponent);
  if (digits.text.size() < most)
    digits.text = scaledDigits(size, most - 1 - --digits.exponent);
  digits.exponent += static_cast<int>(digits.text.size()) - most;
  digits.text.erase(digits.text.find_last_not_of('0') + 1);
  return digits;
}

std::string laidOut(Digits digits, int firstExponentShown, char letter) {
  auto &[text, exponent] = digits;
  const auto withPointAfter = [&](size_t count) {
    return text.size() > count ? text.insert(count, ".") : text.append(count - text.size(), '0');
  };
  if (exponent <= -7 || exponent >= firstExponentShown)
    return concat(withPointAfter(1), letter, exponent < 0 ? "" : "+", exponent);
  return exponent < 0 ? concat("0.", std::string(-exponent - 1, '0'), text)
                      : withPointAfter(exponent + 1);
}

std::string formOf(Num number, bool isShort) {
  if (number.isSmall())
    return concat(number.small());
  if (number.isExact()) {
    const RationalView parts(number);
    const std::string top = BigInteger(parts.numerator()).get_str();
    return number.isInteger() ? top : concat(top, '/', BigInteger(parts.denominator()).get_str());
  }
  const double size = std::fabs(number.number());
  const std::string_view sign = number.number() < 0 ? "-" : "";
  if (std::isnan(size) || size == 0)
    return size == 0 ? "0" : "NaN";
  if (std::isinf(size))
    return concat(sign, isShort ? "∞" : "Infinity");
  return concat(sign, isShort ? laidOut(roundedDigits(size), 15, 'E')
                              : laidOut(shortestDigits(size), 21, 'e'));
}

} // namespace

std::string shortForm(Num number) { return formOf(number, /*isShort=*/true); }
std::string longForm(Num number) { return formOf(number, /*isShort=*/false); }

std::string fixedForm(double number, int decimals) {
  if (!(std::fabs(number) < 1e21))
    return longForm(number);
  std::string digits = scaledDigits(std::fabs(number), decimals);
  digits.insert(0, std::max<int64_t>(decimals + 1 - std::ssize(digits), 0), '0');
  if (decimals > 0)
    digits.insert(digits.size() - decimals, ".");
  return concat(number < 0 ? "-" : "", digits);
}

} // namespace ltn::rt::stax
