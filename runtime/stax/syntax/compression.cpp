#include "runtime/stax/syntax/compression.h"

#include "runtime/input/document.h"
#include "runtime/number/big_integer.h"
#include "runtime/platform/error.h"
#include "runtime/regex/units.h"
#include "runtime/value/show.h"

#include <unistd.h>

namespace ltn::rt::stax {
namespace {

/// Turns `code` into that of the next leaf. Says whether there was room for one.
bool advanceCode(std::string &code, bool isFirst, char zeros) {
  const size_t lastZero = code.rfind('0');
  if (!isFirst && lastZero == std::string::npos)
    return false;
  if (!isFirst)
    code.replace(lastZero, std::string::npos, "1");
  code.append(digitValue(zeros), '0');
  return true;
}

bool isCompleteTree(std::string_view leaves) {
  std::string code;
  for (size_t place = 0; place + 1 < leaves.size(); place += 2) {
    if (leaves[place] < ' ' || leaves[place] > '~' || digitValue(leaves[place + 1]) >= 36 ||
        !advanceCode(code, place == 0, leaves[place + 1]))
      return false;
  }
  return leaves.size() % 2 == 0 && !code.empty() && code.find('0') == std::string::npos;
}

/// With the leading 1.
std::string bitsOfDigits(std::string_view digits) {
  std::vector<uint8_t> values;
  for (auto letter = digits.rbegin(); letter != digits.rend(); ++letter) {
    if (*letter < ' ' || *letter > '~')
      fail("a compressed string may hold only printable ASCII");
    values.push_back(*letter - ' ' - int{*letter > '`'});
  }
  BigInteger number;
  mp_limb_t *limbs = mpz_limbs_write(number.get_mpz_t(), (std::ssize(values) / 8) + 2);
  mpz_limbs_finish(number.get_mpz_t(), mpn_set_str(limbs, values.data(), values.size(), 94));
  return number.get_str(2);
}

} // namespace

CodeTable::CodeTable(std::string_view contents, const std::string &name) {
  Document document{Bytes(contents), name};
  constexpr std::string_view between = " \t\r\n,";
  std::string_view rest = trimmed(document.text(), between);
  const auto require = [&](bool holds, std::string_view wanted) {
    if (!holds)
      refuse(document.lineOf(rest.data()), ": this is not Stax's table of codes: wanted ", wanted);
  };
  const auto takeString = [&] {
    const size_t end = rest.find('"', 1);
    require(rest.starts_with('"') && end != std::string_view::npos, "a string in quotes");
    return std::exchange(rest, trimmed(rest.substr(end + 1), " \t\r\n,:")).substr(1, end - 1);
  };
  require(rest.starts_with('{') && rest.ends_with('}'), "a whole object, in braces");
  for (rest = trimmed(rest.substr(1), between); rest != "}";) {
    const std::string_view context = takeString();
    require(context.size() == 2 && !trees_.contains(context), "a new context of two characters");
    const std::string_view leaves = takeString();
    rest = isCompleteTree(leaves) ? rest : leaves;
    require(rest.data() != leaves.data(), "the leaves of a complete tree");
    trees_.emplace(context, leaves);
  }
  require(trees_.contains(". "), "the context \". \", with which every string starts");
}

std::string CodeTable::importedPath() {
  const std::string folder = userFolder("XDG_DATA_HOME", ".local/share");
  return folder.empty() ? folder : folder + "/stax/english-huffman.json";
}

CodeTable CodeTable::installed() {
  const char *named = std::getenv("LTN_STAX_TABLE");
  const bool isNamed = named != nullptr && *named != '\0';
  const std::string path = isNamed ? named : importedPath();
  if (!isNamed && access(path.c_str(), F_OK) != 0)
    fail("a compressed string needs the table english-huffman.json, which is in "
         "StaxLang.Interpreter "
         "at github.com/tomtheisen/stax; run ltn stax import FILE, or name it in $LTN_STAX_TABLE");
  return {Bytes::readFile(path).view(), path};
}

std::optional<std::string> CodeTable::encode(std::string_view text) const {
  const std::string whole = concat(". ", text);
  std::string bits = "1";
  size_t lastStart = 0;
  for (size_t next = 2; next < whole.size(); ++next) {
    const auto tree = trees_.find(std::string_view(whole).substr(next - 2, 2));
    std::string code;
    bool isFound = false;
    for (size_t place = 0; tree != trees_.end() && place < tree->second.size() && !isFound;
         place += 2) {
      advanceCode(code, place == 0, tree->second[place + 1]);
      isFound = tree->second[place] == whole[next];
    }
    if (!isFound)
      return std::nullopt;
    lastStart = bits.size();
    bits += code;
  }
  // Decoding supplies the zeros at the end of a code that has begun.
  bits.resize(std::max(bits.rfind('1'), lastStart) + 1, '0');
  std::string digits;
  for (BigInteger number(bits, 2); number > 0;) {
    const auto letter =
        static_cast<char>(' ' + mpz_fdiv_q_ui(number.get_mpz_t(), number.get_mpz_t(), 94));
    digits += static_cast<char>(letter + int{letter >= '`'});
  }
  return digits;
}

std::string CodeTable::decode(std::string_view digits) const {
  constexpr size_t longestCode = 4096;
  const std::string bits = bitsOfDigits(digits).append(longestCode, '0');
  std::string text = ". ";
  for (size_t read = 1; read + longestCode < bits.size();) {
    const std::string_view context = std::string_view(text).substr(text.size() - 2);
    const auto tree = trees_.find(context);
    if (tree == trees_.end())
      fail("the table has no codes for what follows ", quoted(context));
    const std::string &leaves = tree->second;
    std::string code;
    size_t place = 0;
    while (advanceCode(code, place == 0, leaves[place + 1]) && place + 2 < leaves.size() &&
           bits.compare(read, code.size(), code) != 0)
      place += 2;
    text += leaves[place];
    read += code.size();
  }
  return text.substr(2);
}

} // namespace ltn::rt::stax
