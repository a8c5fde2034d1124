#include "runtime/stax/syntax/packing.h"

#include "runtime/number/big_integer.h"
#include "runtime/platform/utf8.h"

#include <vector>

namespace ltn::rt::stax {
namespace {

constexpr int packedBase = 95;
constexpr char packedMark = '\x80';

} // namespace

static std::u32string codePageCharacters() {
  std::u32string characters;
  for (std::string_view rest = codePage; !rest.empty();)
    characters += utf8::takeFirst(rest);
  return characters;
}

std::string showPacked(std::string_view bytes) {
  const std::u32string characters = codePageCharacters();
  std::string shown;
  for (const char byte : bytes)
    shown += utf8::Encoded(characters[static_cast<uint8_t>(byte)]).view();
  return shown;
}

std::optional<std::string> packedBytesOf(std::string_view source) {
  const std::u32string characters = codePageCharacters();
  std::string bytes;
  while (!source.empty()) {
    const size_t byte = characters.find(utf8::takeFirst(source));
    if (byte == std::u32string::npos || (bytes.empty() && byte < 0x80))
      return std::nullopt;
    bytes += static_cast<char>(byte);
  }
  return bytes.empty() ? std::nullopt : std::optional(bytes);
}

std::string unpackProgram(std::string bytes) {
  bytes[0] &= ~packedMark;
  BigInteger number;
  mpz_import(number.get_mpz_t(), bytes.size(), 1, 1, 0, 0, bytes.data());
  if (number == 0)
    return {};
  // The low-level function takes any base up to 256, in less than quadratic time.
  const auto limbs = static_cast<mp_size_t>(mpz_size(number.get_mpz_t()));
  std::vector<uint8_t> digits((2 * bytes.size()) + 16);
  digits.resize(mpn_get_str(digits.data(), packedBase,
                            mpz_limbs_modify(number.get_mpz_t(), limbs + 1), limbs));
  std::string source;
  std::transform(digits.rbegin(), digits.rend(), std::back_inserter(source),
                 [](uint8_t digit) { return static_cast<char>(' ' + digit); });
  source.erase(source.find_last_not_of(' ') + 1);
  std::ranges::rotate(source,
                      source.begin() + static_cast<ptrdiff_t>(source.find_first_not_of(' ')));
  return source;
}

std::optional<std::string> packProgram(std::string_view source) {
  const auto isPrintable = [](char letter) { return letter >= ' ' && letter <= '~'; };
  const size_t end = source.find_last_not_of(' ') + 1;
  if (end == 0 || !std::ranges::all_of(source, isPrintable))
    return std::nullopt;
  // Spaces at the end would be leading zeros, so they go to the start.
  std::vector<uint8_t> digits(source.size());
  std::transform(source.rend() - static_cast<ptrdiff_t>(end), source.rend(), digits.begin(),
                 [](char letter) { return letter - ' '; });
  BigInteger number;
  mp_limb_t *limbs = mpz_limbs_write(number.get_mpz_t(), (std::ssize(digits) / 8) + 2);
  mpz_limbs_finish(number.get_mpz_t(),
                   mpn_set_str(limbs, digits.data(), digits.size(), packedBase));
  const size_t bits = bitCount(number.get_mpz_t());
  std::string bytes((bits / 8) + 1, '\0');
  mpz_export(&bytes[bits % 8 == 0 ? 1 : 0], nullptr, 1, 1, 0, 0, number.get_mpz_t());
  bytes[0] |= packedMark;
  return bytes;
}

} // namespace ltn::rt::stax
