// Cuts source into tokens and gathers them into sequences, in one pass. Blocks nest on a stack of
// the parser's own, and not by recursion.
#include "runtime/input/document.h"
#include "runtime/platform/error.h"
#include "runtime/stax/arrays.h"
#include "runtime/stax/data.h"
#include "runtime/stax/overloads.h"
#include "runtime/stax/strings.h"
#include "runtime/stax/support.h"
#include "runtime/stax/syntax/packing.h"
#include "runtime/stax/syntax/syntax.h"
#include "runtime/value/number_text.h"
#include "runtime/value/show.h"

namespace ltn::rt::stax {
namespace {

Owned printable() { return builtRange(integer(' '), integer('~' - ' ' + 1)); }

Token constantToken(char32_t letter) {
  switch (letter) {
#define STAX_CONSTANT(Letter, Name, Constant)                                                      \
  case Letter:                                                                                     \
    return {.kind = Token::Kind::Literal, .text = {}, .value = (Constant), .note = (Name)};
#include "runtime/stax/constants.def"
  default: fail("there is no such constant");
  }
}

} // namespace

class Parser {
public:
  Parser(Syntax &syntax, std::string_view source)
      : syntax_(syntax), source_(source), rest_(source) {}

  /// Gives the main sequence, and then the sections.
  std::vector<size_t> parse() && {
    std::vector<size_t> outermost = {open(source_, /*isOutermost=*/true)};
    while (!rest_.empty()) {
      start_ = rest_.data();
      const bool endsBlock =
          std::string_view("fFgkKmowW").find(rest_[0]) != std::string_view::npos &&
          (rest_[0] != 'g' || start_ != lastBraceEnd_);
      if (accept('{')) {
        openBlock();
      } else if (accept('}')) {
        lastBraceEnd_ = rest_.data();
        if (!closeBlock())
          outermost.push_back(nextSection(outermost.size() > 1));
      } else {
        if (endsBlock)
          closeBlock();
        addToken();
      }
    }
    while (closeBlock()) {
    }
    return outermost;
  }

private:
  using enum Token::Kind;

  bool accept(char letter) {
    const bool isThere = rest_.starts_with(letter);
    rest_.remove_prefix(isThere ? 1 : 0);
    return isThere;
  }

  /// Up to that many characters.
  std::string_view take(int count) {
    const char *first = rest_.data();
    for (; count > 0 && !rest_.empty(); --count)
      utf8::takeFirst(rest_);
    return {first, rest_.data()};
  }

  std::string_view takeBytes(size_t count) {
    count = std::min(count, rest_.size());
    return std::exchange(rest_, rest_.substr(count)).substr(0, count);
  }

  std::string_view taken() const { return {start_, rest_.data()}; }
  Sequence &innermost() { return syntax_.sequences_[open_.back()]; }

  size_t open(std::string_view text, bool isOutermost) {
    syntax_.sequences_.push_back({.text = text, .isOutermost = isOutermost});
    return open_.emplace_back(syntax_.size() - 1);
  }

  size_t nextSection(bool endsSection) {
    if (endsSection)
      innermost().text = {innermost().text.data(), rest_.data()};
    open_.pop_back();
    return open(rest_, /*isOutermost=*/false);
  }

  void openBlock() {
    if (open_.size() > Syntax::deepestBlock)
      throw SyntaxError{taken(),
                        concat("blocks nest deeper than the limit of ", Syntax::deepestBlock)};
    open(taken(), /*isOutermost=*/start_ == source_.data());
  }

  /// Says whether one was open.
  bool closeBlock() {
    if (open_.size() == 1)
      return false;
    const std::string_view text = innermost().text = {innermost().text.data(), rest_.data()};
    const size_t sequence = open_.back();
    open_.pop_back();
    innermost().tokens.push_back({.kind = Block, .text = text, .sequence = sequence});
    return true;
  }

  void add(Token token) {
    token.text = taken();
    innermost().tokens.push_back(std::move(token));
  }
  void addLiteral(Owned value) { add({.kind = Literal, .text = {}, .value = std::move(value)}); }

  void addToken() {
    try {
      if (isAsciiDigit(rest_[0])) {
        addNumber();
      } else if (rest_[0] == '\t') {
        syntax_.comments_.push_back(takeBytes(rest_.find('\n')));
      } else if (rest_[0] == '\'' || rest_[0] == '.') {
        addLiteral(stringOf(take(rest_[0] == '.' ? 3 : 2).substr(1)));
      } else if (accept('"')) {
        addString();
      } else if (accept('`')) {
        addCompressed();
      } else {
        addInstruction();
      }
    } catch (const Error &error) {
      add({.kind = Fault, .text = {}, .note = error.what()});
    }
  }

  void addNumber() {
    // A long run of zeros is a token for each, so its end is looked for only once.
    if (digitsEnd_ <= start_)
      digitsEnd_ = std::ranges::find_if_not(rest_, isAsciiDigit);
    const std::string_view digits(start_, digitsEnd_);
    if (!rest_.substr(digits.size()).starts_with('!')) {
      addLiteral(parseInteger(takeBytes(digits[0] == '0' || digits == "10" ? 1 : digits.size())));
      return;
    }
    takeBytes(digits.size() + 1);
    const std::string_view decimals(rest_.data(), std::ranges::find_if_not(rest_, isAsciiDigit));
    const std::string spelling =
        concat(digits, '.', takeBytes(decimals.find_last_not_of('0') + 1), '0');
    addLiteral(Value(parseNumber(spelling).value_or(notANumber)));
  }

  void addInstruction() {
    const char32_t first = utf8::takeFirst(rest_);
    if (isWhiteSpace(first))
      return;
    std::string_view second =
        take(std::u32string_view(U"V|:g").find(first) != std::u32string_view::npos ? 1 : 0);
    const char32_t letter = second.empty() ? 0 : utf8::takeFirst(second);
    if (first == 'V') {
      add(constantToken(letter));
      return;
    }
    const Token token{.kind = Instruction,
                      .text = {},
                      .instruction = findInstruction(first == 'g' ? "g" : taken()),
                      .mode = first == 'g' ? GeneratorMode::of(letter) : std::nullopt,
                      .followsBrace = start_ != source_.data() && start_[-1] == '}'};
    if (token.instruction == nullptr || (first == 'g' && !token.mode))
      fail("there is no ", first == 'g' ? "generator " : "instruction ", quoted(taken()));
    add(token);
  }

  void addString() {
    Token token{.kind = String, .text = {}};
    ListBuilder codes;
    while (!rest_.empty() && rest_[0] != '"') {
      if (!accept('`')) {
        codes.add(integer(utf8::takeFirst(rest_)));
        continue;
      }
      const std::string_view escape = takeEscape();
      if (const size_t known = std::string_view("`\"012345").find(escape);
          known != std::string_view::npos && escape.size() == 1)
        codes.add(integer("`\"\0\n\t\r\v\f"[known]));
      else
        token.pieces.push_back({codes.finish(), Parser(syntax_, escape).parse().front()});
    }
    token.pieces.push_back({codes.finish()});
    if (!accept('"'))
      token.kind = PrintedString;
    else if (accept('!'))
      token.kind = CrammedArray;
    else if (accept('%'))
      token.kind = CrammedInteger;

    const Owned text = token.pieces[0].text;
    if (token.pieces.size() > 1 || token.kind == PrintedString)
      add(std::move(token));
    else if (token.kind == String)
      addLiteral(text);
    else
      addLiteral((token.kind == CrammedArray ? uncramArray : uncramInteger)(text->list()));
  }

  std::string_view takeEscape() {
    const char *backtick = rest_.data() - 1;
    const bool hasTwo = rest_.find_first_of("V|:") == 0;
    const std::string_view escape = take(hasTwo ? 2 : 1);
    if (escape.size() < (hasTwo ? 2 : 1))
      throw SyntaxError{{backtick, rest_.data()}, "the source ends in the middle of an escape"};
    if (hasTwo && isLineBreak(escape[1]))
      throw SyntaxError{{backtick, 2}, "a line break cannot end the instruction of a template"};
    return escape;
  }

  void addCompressed() {
    const std::string_view digits = takeBytes(rest_.find('`'));
    const bool isClosed = accept('`');
    addLiteral(stringOf(digits.empty() ? "" : decompressed(digits)));
    if (!isClosed && !digits.empty())
      add({.kind = Instruction, .text = {}, .instruction = findInstruction("Q")});
  }

  std::string_view decompressed(std::string_view digits) {
    if (const auto known = syntax_.decoded_.find(digits); known != syntax_.decoded_.end())
      return known->second;
    if (syntax_.missingTable_)
      fail(syntax_.missingTable_->message);
    try {
      if (!syntax_.table_)
        syntax_.table_ = CodeTable::installed();
    } catch (const Error &error) {
      syntax_.missingTable_ = {taken(), error.what()};
      fail(error.what());
    }
    return syntax_.decoded_.emplace(digits, syntax_.table_->decode(digits)).first->second;
  }

  Syntax &syntax_;
  std::string_view source_;
  std::string_view rest_;
  /// The sequence that is in no block, and then the blocks that are open.
  std::vector<size_t> open_;
  /// Of the token that is being read.
  const char *start_ = nullptr;
  const char *lastBraceEnd_ = nullptr;
  const char *digitsEnd_ = source_.data();
};

Syntax::Syntax(std::string_view source, std::string_view decoded) {
  while (!decoded.empty()) {
    const std::string_view digits = takeLine(decoded);
    decoded_.emplace(digits, takeLine(decoded));
  }
  sections_ = Parser(*this, source).parse();
  if (sections_.size() > 1)
    sections_.erase(sections_.begin());
}

size_t Syntax::addCode(const std::string &code) {
  const auto [entry, isNew] = added_.emplace(code, mainSequence);
  try {
    if (entry->second == mainSequence)
      entry->second = Parser(*this, entry->first).parse().front();
  } catch (const SyntaxError &error) {
    fail("the code is malformed: ", error.message);
  }
  return entry->second;
}

size_t Syntax::continueWith(std::string_view source) {
  const std::vector<size_t> outermost = Parser(*this, source).parse();
  if (outermost.size() > 1)
    sections_.assign(outermost.begin() + 1, outermost.end());
  return outermost.front();
}

std::string Syntax::decodedLiterals() const {
  std::string lines;
  for (const auto &[digits, text] : decoded_)
    lines += concat(digits, '\n', text, '\n');
  return lines;
}

} // namespace ltn::rt::stax
