#include "frontend/ir/text/scanner.h"

#include "frontend/source/diagnostics.h"
#include "runtime/number/parse.h"
#include "runtime/platform/concat.h"
#include "runtime/value/list.h"
#include "runtime/value/number_text.h"
#include "runtime/value/text.h"

#include <charconv>

namespace ltn::ir {
namespace {

constexpr DiagnosticKind badText{"bad-ir", rt::Severity::Error, "{}"};
constexpr size_t notFound = std::string_view::npos;

bool isWordCharacter(char byte) {
  return std::isalnum(static_cast<unsigned char>(byte)) != 0 || byte == '_' || byte == '-';
}

} // namespace

void Scanner::failAt(Span span, std::string message) const {
  Diagnostics diagnostics;
  diagnostics.report({.kind = badText, .span = span, .message = std::move(message)});
  diagnostics.print(source_);
  throw ReportedFailure();
}

void Scanner::failWanting(std::string_view wanted) const {
  const size_t length = std::min(rest().find(' '), rest().size());
  failAt({position_, static_cast<uint32_t>(position_ + length)}, concat("wanted ", wanted));
}

void Scanner::findLine() {
  const std::string_view all = source_.text();
  for (; position_ < all.size(); position_ = line_.end + 1) {
    line_.end = std::min(all.find('\n', position_), all.size());
    const size_t indentation = std::min(rest().find_first_not_of(' '), rest().size());
    line_.begin = position_ += indentation;
    if (isAtEnd())
      continue;
    if (indentation % 2 != 0)
      failWanting("two spaces for each level of indentation");
    depth_ = static_cast<int>(indentation / 2);
    return;
  }
  line_.begin = line_.end = position_ = all.size();
  depth_ = -1;
}

void Scanner::endLine() {
  if (!isAtEnd())
    failWanting("the end of the line");
  position_ = line_.end + 1;
  findLine();
}

std::string_view Scanner::take(size_t length) {
  last_ = {position_, static_cast<uint32_t>(position_ + std::min(length, rest().size()))};
  for (position_ = last_.end; rest().starts_with(' ');)
    ++position_;
  return source_.text(last_);
}

bool Scanner::sees(std::string_view token) const {
  return rest().starts_with(token) && (rest() == token || !isWordCharacter(token.back()) ||
                                       !isWordCharacter(rest()[token.size()]));
}

bool Scanner::accept(std::string_view token) { return sees(token) && !take(token.size()).empty(); }

void Scanner::expect(std::string_view token) {
  if (!accept(token))
    failWanting(concat('`', token, '`'));
}

std::string_view Scanner::word() {
  const std::string_view ahead = rest();
  const size_t length = std::ranges::find_if_not(ahead, isWordCharacter) - ahead.begin();
  if (length == 0)
    failWanting("a name");
  return take(length);
}

int64_t Scanner::integer(int64_t least, int64_t most) {
  const std::string_view ahead = rest();
  int64_t value = 0;
  const auto [end, problem] = std::from_chars(ahead.begin(), ahead.end(), value);
  if (problem != std::errc() || value < least || value > most)
    failWanting(concat("an integer from ", least, " to ", most));
  take(end - ahead.begin());
  return value;
}

std::string Scanner::text() {
  if (!sees("\""))
    failWanting("a Text in quotes");
  constexpr std::string_view letters = "\"\\bfnrt";
  constexpr std::string_view meanings = "\"\\\b\f\n\r\t";
  std::string text;
  std::string_view ahead = rest().substr(1);
  while (!ahead.starts_with('"')) {
    const std::string_view escape = ahead.substr(0, 6);
    size_t length = 1;
    uint8_t code = 0;
    if (!escape.empty() && escape[0] != '\\') {
      text += escape[0];
    } else if (escape.size() > 1 && letters.find(escape[1]) != notFound) {
      text += meanings[letters.find(escape[1])];
      length = 2;
    } else if (escape.size() == 6 && escape.starts_with("\\u00") &&
               std::from_chars(&escape[4], escape.end(), code, 16).ptr == escape.end() &&
               code < 0x80) {
      text += static_cast<char>(code);
      length = escape.size();
    } else {
      failWanting("a Text that is closed, and has only JSON's escapes for ASCII");
    }
    ahead.remove_prefix(length);
  }
  take(rest().size() - ahead.size() + 1);
  return text;
}

bool Scanner::seesConstant() const {
  const auto isNext = [this](std::string_view token) { return sees(token); };
  const std::array words = {"none", "true", "false", "NaN", "Infinity"};
  return !isAtEnd() && !sees("->") && !sees("[batched") &&
         (rest().find_first_of("0123456789-~[\"") == 0 || std::ranges::any_of(words, isNext));
}

rt::Owned Scanner::scalar() {
  if (sees("\""))
    return rt::makeText(text());
  if (sees("true") || sees("false"))
    return rt::Value::ofBool(word() == "true");
  if (model_ == NumberModel::Exact && !accept("~")) {
    std::optional<rt::Owned> exact = rt::parseShownExact(take(rest().find_first_of(" ,]")));
    if (!exact)
      failAtLast("wanted a constant; a double starts with ~ here");
    return std::move(*exact);
  }
  const std::optional<double> number = rt::parseNumber(take(rest().find_first_of(" ,]")));
  if (!number)
    failAtLast("wanted a constant");
  return rt::Value(*number);
}

rt::Owned Scanner::constant() {
  if (accept("none"))
    return {};
  if (!accept("["))
    return scalar();
  rt::ListBuilder elements;
  while (!accept("]")) {
    if (!elements.empty())
      expect(",");
    if (sees("\""))
      failWanting("a Number or a Bool, as a constant List holds nothing else");
    elements.add(scalar());
  }
  return elements.finish();
}

Kind Scanner::kind() {
  const auto *found =
      std::ranges::find_if(rt::allKinds, [&](Kind kind) { return accept(irNameOf(kind)); });
  if (found == rt::allKinds.end())
    failWanting("a type");
  return *found;
}

Type Scanner::type(int level) {
  Type all;
  for (bool isFirst = true; isFirst || accept("|"); isFirst = false) {
    if (accept("Any")) {
      all = all | Type::any(model_);
    } else if (accept("Never")) {
      continue;
    } else if (level + 1 < Type::levelCount && accept("List<")) {
      all = all | Type::listOf(type(level + 1));
      expect(">");
    } else {
      all = all | kind();
    }
  }
  return all;
}

} // namespace ltn::ir
