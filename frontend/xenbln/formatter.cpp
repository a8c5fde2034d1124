#include "frontend/xenbln/formatter.h"

#include "runtime/xenbln/values.h"

#include <map>

namespace ltn::xenbln {
namespace {

/// Where lines may start, by the offsets of tokens.
struct Outline {
  const Syntax &syntax;
  /// The depth of each statement.
  std::map<uint32_t, size_t> statements = {};
  /// From the end of each `Š` to that of its operand, whose source it gives.
  std::map<uint32_t, uint32_t> quoted = {};

  void addStatements(std::span<const Expression> code, size_t depth) {
    for (const Expression &statement : code) {
      // An operand that is missing has the place of the token before it.
      if (statement.op != Op::literal || statement.constant->bits() != rt::xenbln::undefined.bits())
        statements.emplace(statement.span.begin, depth);
      add(statement, depth);
    }
  }

  void add(const Expression &expression, size_t depth) {
    if (expression.op == Op::quine)
      quoted[expression.span.end] =
          expression.span.end + static_cast<uint32_t>(expression.constant->text().length);
    if (expression.op == Op::define || expression.op == Op::function)
      addStatements(syntax.functions[rt::xenbln::functionNumber(expression.constant)].code,
                    depth + 1);
    for (const Expression &operand : expression.operands)
      add(operand, depth);
    for (const Clause &clause : expression.clauses) {
      for (const Expression &test : clause.tests)
        add(test, depth);
      addStatements(clause.code, depth + 1);
    }
    addStatements(expression.code, depth + 1);
  }
};

/// Whether a number would take in the start of the token after it.
bool runsOn(const SourceFile &source, const Token &token, const Token &next) {
  if (token.op != Op::literal || !token.value->isNumber())
    return false;
  const std::string_view number = source.text(token.span);
  const SourceFile both =
      SourceFile::fromCode(std::string(number).append(source.text(next.span)), source.name());
  return tokenize(both).front().span.end != number.size();
}

} // namespace

std::string respell(const SourceFile &source, std::span<const Token> tokens, const Syntax &syntax,
                    Spelling spelling) {
  if (spelling != Spelling::Glyphs && spelling != Spelling::Names && spelling != Spelling::Shortest)
    refuseSpelling(spelling, "XENBLN");
  Outline outline{syntax};
  outline.addStatements(syntax.program, 0);
  std::string text;
  uint32_t copied = 0;
  uint32_t verbatimEnd = 0;
  for (const Token *previous = nullptr; const Token &token : tokens) {
    // Two tokens may share a glyph, and the strings that `«` parts share their quotes.
    const bool isAttached =
        token.span.begin < copied || (token.span.begin == copied && text.ends_with("«"));
    if (previous == nullptr || isAttached) {
      // Nothing may come between.
    } else if (token.span.begin < verbatimEnd) {
      text += source.text({copied, token.span.begin});
    } else if (spelling != Spelling::Shortest && outline.statements.contains(token.span.begin)) {
      text.append("\n").append(2 * outline.statements.at(token.span.begin), ' ');
    } else if (runsOn(source, *previous, token)) {
      text += ',';
    }
    text += source.text({std::max(token.span.begin, copied), token.span.end});
    copied = token.span.end;
    if (outline.quoted.contains(copied))
      verbatimEnd = std::max(verbatimEnd, outline.quoted.at(copied));
    previous = &token;
  }
  // With the line feed that follows, a CR at the end would be dropped as a line break.
  if (text.ends_with('\r'))
    rt::fail("the program ends in a CR, which a file cannot hold; close the String first");
  return text;
}

} // namespace ltn::xenbln
