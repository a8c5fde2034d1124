#include "frontend/stax/tools/literals.h"

#include "runtime/number/big_integer.h"
#include "runtime/number/rational.h"
#include "runtime/platform/ascii.h"
#include "runtime/platform/concat.h"
#include "runtime/platform/error.h"
#include "runtime/platform/report.h"
#include "runtime/platform/utf8.h"
#include "runtime/stax/interpreter/interpreter.h"
#include "runtime/value/compare.h"
#include "runtime/value/number_text.h"

namespace ltn::stax {
namespace {

using rt::BigInteger;
using Ints = std::vector<BigInteger>;
using Candidates = std::vector<std::string>;

/// The alphabet of 93 leaves out the two characters that would end a string, or escape.
char crammedCharacter(unsigned long digit) {
  const unsigned long code = ' ' + digit + (digit >= '"' - ' ' ? 1 : 0);
  return static_cast<char>(code + (code >= '`' ? 1 : 0));
}

unsigned long divide(BigInteger &number, unsigned long divisor) {
  return mpz_fdiv_q_ui(number.get_mpz_t(), number.get_mpz_t(), divisor);
}

/// In base 93 with the digits 1 to 93, so that a leading one is never wasted.
std::string crammedNatural(BigInteger number) {
  std::string digits;
  while (number-- > 0)
    digits += crammedCharacter(divide(number, 93));
  return concat('"', std::string(digits.rbegin(), digits.rend()), "\"%");
}

/// An odd digit says that more follow. At the very end, it says that the ints are `deltas`.
std::string crammedArray(const Ints &ints, bool deltas) {
  constexpr unsigned long largestDigit = 92;
  std::string text;
  for (size_t which = 0; which < ints.size(); ++which) {
    const BigInteger number = deltas && which > 0 ? ints[which] - ints[which - 1] : ints[which];
    const unsigned long sign = number < 0 ? 2 : 0;
    BigInteger size = abs(number);
    std::string backward;
    unsigned long continues = deltas && which + 1 == ints.size() ? 1 : 0;
    for (; (4 * size) + sign + continues > largestDigit; continues = 1)
      backward += crammedCharacter((2 * divide(size, 46)) + continues);
    backward += crammedCharacter((4 * size.get_ui()) + sign + continues);
    text.append(backward.rbegin(), backward.rend());
  }
  return concat('"', text, "\"!");
}

Candidates literalsOfInt(const BigInteger &number) {
  const std::string_view negation = number < 0 ? "N" : "";
  const BigInteger size = abs(number);
  return {concat(size == 10 ? "A" : size.get_str(), negation), "U",
          concat(crammedNatural(size), negation)};
}

void addStrings(Candidates &candidates, const Ints &codes) {
  std::string text;
  std::string escaped;
  for (const BigInteger &code : codes) {
    if (!code.fits_sint_p() || !rt::utf8::isScalar(code.get_si()))
      return;
    const std::string character(rt::utf8::Encoded(code.get_ui()).view());
    const size_t escape = std::string_view("`\"\0\n\t\r\v\f", 8).find(character);
    // Other control characters could not be typed, or packed.
    if (escape == std::string_view::npos && (code < ' ' || code == 0x7F))
      return;
    text += character;
    escaped += escape != std::string_view::npos ? concat('`', "`\"012345"[escape]) : character;
  }
  if (std::ranges::all_of(codes, [](const BigInteger &code) { return code >= ' '; }))
    candidates.push_back(concat(codes.size() == 1 ? '\'' : '.', text));
  candidates.push_back(concat('"', escaped, '"'));
  if (codes.size() <= 2 ||
      std::ranges::any_of(codes, [](const BigInteger &code) { return code < ' ' || code > '~'; }))
    return;
  try {
    if (const std::optional<std::string> digits = rt::stax::CodeTable::installed().encode(text))
      candidates.push_back(concat('`', *digits, '`'));
  } catch (const rt::Error &error) {
    rt::warn(concat("compression was not tried: ", error.what()));
  }
}

/// Whether `literal` leaves just that value, even with a further token after it.
bool gives(const std::string &literal, rt::Value wanted) {
  const std::string program = literal + " 0";
  bool isSame = false;
  try {
    rt::stax::Syntax syntax(program);
    rt::stax::Machine::rehearse("", program, [&] {
      rt::stax::Interpreter(syntax).runProgram();
      const rt::Value got = rt::stax::machine().at(1);
      isSame = rt::stax::machine().depth() == 2 && got.kind() == wanted.kind() &&
               rt::areEqual(got, wanted);
    });
  } catch (const rt::Error &) { // NOLINT(bugprone-empty-catch): it is then no candidate.
  }
  return isSame;
}

std::optional<Ints> parseInts(std::string_view text) {
  Ints ints;
  for (constexpr std::string_view between = ", "; !(text = rt::trimmed(text, between)).empty();) {
    const std::string_view word = text.substr(0, text.find_first_of(between));
    if (!rt::spellsInteger(word) || word[0] == '+')
      return std::nullopt;
    ints.emplace_back(std::string(word), 10);
    text.remove_prefix(word.size());
  }
  return ints;
}

} // namespace

std::string shortestLiteralFor(std::string_view written) {
  const auto isBetween = [&](char first, char last) {
    return written.size() >= 2 && written.front() == first && written.back() == last;
  };
  const bool isBracketed = isBetween('[', ']');
  std::optional<Ints> ints =
      parseInts(isBracketed ? written.substr(1, written.size() - 2) : written);
  const bool isString = !ints || (ints->empty() && !isBracketed);
  if (isString) {
    ints.emplace();
    for (std::string_view rest = isBetween('"', '"') ? written.substr(1, written.size() - 2)
                                                     : written;
         !rest.empty();)
      ints->emplace_back(static_cast<unsigned long>(rt::utf8::takeFirst(rest)));
  }

  rt::ListBuilder elements;
  for (const BigInteger &each : *ints)
    elements.add(rt::toExact(each));
  const bool isInt = !isString && !isBracketed && ints->size() == 1;
  const rt::Owned wanted = isInt ? elements.takeLast() : elements.finish();
  Candidates candidates = ints->size() == 1 ? literalsOfInt(ints->front()) : Candidates{"z"};
  if (!isInt) {
    for (std::string &candidate : candidates)
      candidate += ints->empty() ? "" : "]";
    addStrings(candidates, *ints);
    candidates.insert(candidates.end(), {crammedArray(*ints, false), crammedArray(*ints, true)});
  }
  for (char letter = '!'; letter <= '~'; ++letter)
    candidates.push_back(concat('V', letter));
  std::erase_if(candidates,
                [&](const std::string &candidate) { return !gives(candidate, wanted); });
  // Golf is scored in bytes, and only ASCII can be packed.
  return std::ranges::min(candidates, {}, [](const std::string &each) {
    return std::pair(each.size(), each.size() - rt::utf8::countCharacters(each));
  });
}

} // namespace ltn::stax
