#include "frontend/ltn/tools/formatter.h"

#include "frontend/ltn/syntax/parser.h"
#include "runtime/platform/concat.h"
#include "runtime/value/compare.h"
#include "runtime/value/text.h"

#include <set>

namespace ltn::listen {
namespace {

using syntax::Token;
using syntax::TokenKind;

/// Joins pieces of a program so that neighbours do not run into each other.
class Writer {
public:
  void add(std::string_view piece) {
    if (piece.empty())
      return;
    if (wouldRunOn(piece))
      text_ += ' ';
    const bool isField = piece[0] == '.' && !piece.ends_with(":=");
    endsInPushAfterField_ = endsInField_ && piece == ":" && text_.back() != ' ';
    text_ += piece;
    endsInName_ = piece[0] == '\\';
    endsInField_ = isField;
  }

  std::string finish() && {
    // In a file, that would be a line for the shell.
    return text_.starts_with("#!/") ? text_.insert(1, " ") : text_;
  }

private:
  bool wouldRunOn(std::string_view piece) const {
    if (endsInField_)
      return (piece[0] == '.' && !piece.ends_with(":=")) ||
             (text_.back() != '"' && syntax::continuesName(piece[0]));
    return (endsInName_ && piece[0] >= 'a' && piece[0] <= 'z') ||
           (endsInPushAfterField_ && piece[0] == '=');
  }

  std::string text_;
  bool endsInName_ = false;
  bool endsInField_ = false;
  bool endsInPushAfterField_ = false;
};

std::string spelledOut(const Function &function) { return concat('\\', function.name); }

/// A function can lack a glyph in the original dialect.
std::string glyphOf(const Function &function, Dialect dialect, bool wantsShortest) {
  const std::vector<std::string_view> glyphs = glyphsOf(function, dialect);
  if (glyphs.empty())
    return spelledOut(function);
  return std::string(wantsShortest ? std::ranges::min(glyphs, {}, &std::string_view::size)
                                   : glyphs[0]);
}

std::string plainNumber(std::string_view written) {
  std::string digits(written);
  std::erase_if(digits, [](char byte) { return byte != '.' && (byte < '0' || byte > '9'); });
  if (digits.find('.') != std::string::npos) {
    digits.erase(digits.find_last_not_of('0') + 1);
    digits.erase(digits.find_last_not_of('.') + 1);
  }
  while (digits.size() > 1 && digits[0] == '0' && digits[1] != '.')
    digits.erase(0, 1);
  return digits;
}

bool hasGlyph(const Token &token) { return token.function != nullptr && !token.function->hasKey(); }

/// Any other token, on its own.
std::string spell(const Token &token, const SourceFile &source) {
  if (token.function != nullptr && token.function->hasKey()) {
    const auto spellName = [](rt::Value name) {
      const std::string_view text = name.text().view();
      return syntax::isPlainName(text) ? concat('.', text) : concat(".\"", text, '"');
    };
    return joined(token.names->list(), "", spellName) +
           (token.function->is(Special::Assign) ? ":=" : "");
  }
  if (token.kind == TokenKind::Text)
    return concat('"', token.literal->text().view(), '"');
  return token.kind == TokenKind::Number ? plainNumber(source.text(token.span))
                                         : std::string(source.text(token.span));
}

std::string withGlyphs(const SourceFile &source, std::span<const Token> tokens, Dialect dialect) {
  Writer writer;
  uint32_t copied = source.programStart();
  bool followsName = false;
  for (const Token &token : tokens) {
    const std::string_view gap = source.text({copied, token.span.begin});
    const std::string_view written = source.text(token.span);
    // The space that only ended a name goes with it.
    if (!followsName || gap != " " || written[0] < 'a' || written[0] > 'z')
      writer.add(gap);
    followsName = written[0] == '\\';
    const bool keepsGlyph = !hasGlyph(token) || findByGlyph(written, dialect) != nullptr;
    writer.add(keepsGlyph ? std::string(written) : glyphOf(*token.function, dialect, false));
    copied = token.span.end;
  }
  writer.add(source.text().substr(copied));
  return std::move(writer).finish();
}

std::string withNames(const SourceFile &source, const Analysis &analysis) {
  std::set<uint32_t> stageStarts;
  for (const syntax::Stage &stage : analysis.program.stages)
    stageStarts.insert(stage.span.begin);

  Writer writer;
  const Token *previous = nullptr;
  const auto isNop = [](const Token &token) {
    return token.function != nullptr && token.function->is(Special::Nop);
  };
  for (const Token &token : analysis.tokens) {
    if (previous != nullptr) {
      const bool ownsItsLine =
          token.kind == TokenKind::Comment &&
          source.text({previous->span.end, token.span.begin}).find('\n') != std::string_view::npos;
      const bool clings = token.kind == TokenKind::Close || token.kind == TokenKind::Semicolon ||
                          isNop(token) || previous->kind == TokenKind::Open;
      if (previous->kind == TokenKind::Comment || ownsItsLine ||
          stageStarts.contains(token.span.begin))
        writer.add("\n");
      else if (!clings)
        writer.add(" ");
    }
    writer.add(hasGlyph(token) && !isNop(token) ? spelledOut(*token.function)
                                                : spell(token, source));
    previous = &token;
  }
  return std::move(writer).finish();
}

bool isSame(const syntax::Stage &left, const syntax::Stage &right);

bool isSame(const syntax::Run &left, const syntax::Run &right) {
  return std::ranges::equal(left, right, [](const syntax::Term &one, const syntax::Term &other) {
    if (one.group != nullptr && other.group != nullptr)
      return isSame(*one.group, *other.group);
    return one.group == other.group && one.function == other.function &&
           rt::areEqual(one.literal, other.literal) && rt::areEqual(one.names, other.names);
  });
}

bool isSame(const syntax::Stage &left, const syntax::Stage &right) {
  return isSame(left.head, right.head) &&
         std::ranges::equal(left.contexts, right.contexts, [](const auto &one, const auto &other) {
           return one.function == other.function && isSame(one.body, other.body);
         });
}

bool parsesAs(std::span<const Token> tokens, const syntax::Program &wanted) {
  Diagnostics diagnostics;
  const syntax::Program program = syntax::parse(tokens, diagnostics, wanted.table.has_value());
  const bool isLoneTop =
      program.stages[0].head.size() == 1; // An expression or not, that is itself.
  return !diagnostics.hasErrors() && (program.isExpression == wanted.isExpression || isLoneTop) &&
         std::ranges::equal(program.stages, wanted.stages,
                            [](const auto &one, const auto &other) { return isSame(one, other); });
}

/// Drops each `)`, `;` and `_` that the tree stays the same without.
void dropImpliedTokens(std::vector<Token> &tokens, const syntax::Program &program) {
  // Each try parses the whole program, which is too slow for one that nobody would golf.
  constexpr size_t mostTokens = 2000;
  for (size_t index = tokens.size() <= mostTokens ? tokens.size() : 0; index-- > 0;) {
    const Token &token = tokens[index];
    if (token.kind != TokenKind::Close && token.kind != TokenKind::Semicolon &&
        (token.function == nullptr || !token.function->is(Special::Top)))
      continue;
    std::vector<Token> fewer = tokens;
    fewer.erase(fewer.begin() + static_cast<ptrdiff_t>(index));
    if (parsesAs(fewer, program)) {
      tokens = std::move(fewer);
      index = tokens.size(); // One that had to stay may now go.
    }
  }
}

std::string shortest(const SourceFile &source, const Analysis &analysis, Dialect dialect) {
  std::vector<Token> tokens = analysis.tokens;
  std::erase_if(tokens, [](const Token &token) { return token.kind == TokenKind::Comment; });
  dropImpliedTokens(tokens, analysis.program);

  Writer writer;
  bool followsNumber = false;
  for (const Token &token : tokens) {
    // Only a comment can have kept two Numbers apart, and between Numbers a comma does just that.
    if (std::exchange(followsNumber, token.kind == TokenKind::Number) && followsNumber)
      writer.add(",");
    std::string piece =
        hasGlyph(token) ? glyphOf(*token.function, dialect, true) : spell(token, source);
    // A last Text needs no closing quote, unless editors would trim what it ends with.
    if (token.kind == TokenKind::Text && &token == &tokens.back() &&
        static_cast<uint8_t>(piece[piece.size() - 2]) > ' ')
      piece.pop_back();
    writer.add(piece);
  }
  return std::move(writer).finish();
}

} // namespace

std::string respell(const SourceFile &source, const Analysis &analysis, Spelling spelling,
                    Dialect dialect) {
  switch (spelling) {
  case Spelling::Glyphs: return withGlyphs(source, analysis.tokens, dialect);
  case Spelling::Names: return withNames(source, analysis);
  case Spelling::Shortest: return shortest(source, analysis, dialect);
  case Spelling::Balanced:
  case Spelling::Packed:
  case Spelling::Unpacked: refuseSpelling(spelling, "L=tn");
  }
  __builtin_unreachable();
}

} // namespace ltn::listen
