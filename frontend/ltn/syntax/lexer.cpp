#include "frontend/ltn/syntax/lexer.h"

#include "frontend/ltn/diagnostics.h"
#include "runtime/number/parse.h"
#include "runtime/platform/ascii.h"
#include "runtime/platform/concat.h"
#include "runtime/value/list.h"
#include "runtime/value/number_text.h"
#include "runtime/value/show.h"
#include "runtime/value/text.h"

#include <cstdio>
#include <utf8proc.h>

namespace ltn::listen::syntax {
namespace {

namespace utf8 = rt::utf8;

constexpr char32_t endOfProgram = 0x110000;

utf8proc_category_t categoryOf(char32_t code) {
  return utf8proc_category(static_cast<utf8proc_int32_t>(code));
}

bool isWhiteSpace(char32_t code) {
  const utf8proc_category_t category = categoryOf(code);
  return (code >= '\t' && code <= '\r') || category == UTF8PROC_CATEGORY_ZS ||
         category == UTF8PROC_CATEGORY_ZL || category == UTF8PROC_CATEGORY_ZP;
}

/// The one character that `base` and the accent `mark` compose to, if there is one.
std::optional<char32_t> compose(char32_t base, char32_t mark) {
  std::array codes = {static_cast<utf8proc_int32_t>(base), static_cast<utf8proc_int32_t>(mark)};
  if (utf8proc_normalize_utf32(codes.data(), codes.size(), UTF8PROC_COMPOSE) != 1)
    return std::nullopt;
  return codes[0];
}

/// The glyph that a look-alike stands for.
char32_t canonical(char32_t code) {
  switch (code) {
  case U'∑': return U'Σ';
  case U'∏': return U'Π';
  case U'\u00B5': return U'μ';
  default: return code;
  }
}

class Lexer {
public:
  Lexer(const SourceFile &source, Dialect dialect, Diagnostics &diagnostics,
        rt::NumberModel numbers)
      : source_(source), dialect_(dialect), isExact_(numbers == rt::NumberModel::Exact),
        diagnostics_(diagnostics), offset_(source.programStart()) {}

  std::vector<Token> run() && {
    for (offset_ = skipWhiteSpace(offset_); peek(offset_).code != endOfProgram;
         offset_ = skipWhiteSpace(offset_))
      lexToken();
    return std::move(tokens_);
  }

private:
  struct Character {
    char32_t code;
    uint32_t end;
  };

  /// The character at `offset`, as it counts outside Text literals.
  Character peek(uint32_t offset) const {
    std::string_view rest = source_.text().substr(offset);
    if (rest.empty())
      return {.code = endOfProgram, .end = offset};
    char32_t code = utf8::takeFirst(rest);
    if (std::string_view afterMark = rest; !rest.empty() && !utf8::isAscii(rest[0])) {
      if (const std::optional<char32_t> composed = compose(code, utf8::takeFirst(afterMark))) {
        code = *composed;
        rest = afterMark;
      }
    }
    return {.code = canonical(code),
            .end = static_cast<uint32_t>(source_.text().size() - rest.size())};
  }

  uint32_t skipWhiteSpace(uint32_t offset) const {
    for (Character next = peek(offset); isWhiteSpace(next.code); next = peek(offset))
      offset = next.end;
    return offset;
  }

  /// Moves to the next `byte`, or to the end.
  void advanceTo(char byte) {
    offset_ = std::min(source_.text().find(byte, offset_), source_.text().size());
  }

  Span current() const { return {start_, offset_}; }
  Token &add(TokenKind kind) {
    return tokens_.emplace_back(Token{.kind = kind, .span = current()});
  }

  void lexToken() {
    start_ = offset_;
    const Character first = peek(offset_);
    offset_ = first.end;
    switch (first.code) {
    case '(': add(TokenKind::Open); break;
    case ')': add(TokenKind::Close); break;
    case ';': add(TokenKind::Semicolon); break;
    case '"': lexText(); break;
    case '\\': lexName(); break;
    case '`':
      advanceTo('\n');
      add(TokenKind::Comment);
      break;
    case '.': lexFields(); break;
    case U'“':
    case U'”':
    case U'„':
    case U'‘':
    case U'’': rejectCurlyQuote(); break;
    default:
      if (rt::isAsciiDigit(first.code))
        lexNumber(first.code);
      else
        lexGlyph(first.code);
    }
  }

  void lexText() {
    const uint32_t contents = offset_;
    advanceTo('"');
    rt::Owned text = rt::makeText(source_.text({contents, offset_}));
    offset_ += offset_ < source_.text().size() ? 1 : 0;
    add(TokenKind::Text).literal = std::move(text);
  }

  struct Field {
    std::string_view name;
    uint32_t end;
    bool isAssign = false;
  };

  /// The field or assign whose point is at `offset`, if there is one.
  std::optional<Field> peekField(uint32_t offset) const {
    const std::string_view text = source_.text();
    if (!text.substr(offset).starts_with('.'))
      return std::nullopt;
    Field field{.name = {}, .end = offset + 1};
    if (text.substr(field.end).starts_with('"')) {
      const size_t closing = std::min(text.find('"', offset + 2), text.size());
      field = {.name = text.substr(0, closing).substr(offset + 2),
               .end = static_cast<uint32_t>(std::min(closing + 1, text.size()))};
    } else {
      while (continuesName(peek(field.end).code))
        ++field.end;
      field.name = source_.text({offset + 1, field.end});
      if (!isPlainName(field.name))
        return std::nullopt;
    }
    field.isAssign = text.substr(field.end).starts_with(":=");
    field.end += field.isAssign ? 2 : 0;
    return field;
  }

  /// An assign, or as many fields as follow one another.
  void lexFields() {
    rt::ListBuilder names;
    bool isAssign = false;
    for (std::optional<Field> field = peekField(start_);
         field && !isAssign && (names.empty() || !field->isAssign); field = peekField(offset_)) {
      names.add(rt::makeText(field->name));
      offset_ = field->end;
      isAssign = field->isAssign;
    }
    if (names.empty()) {
      diagnostics_.report({.kind = diagnostic::StrayPoint,
                           .span = current(),
                           .hint = rt::isAsciiDigit(peek(offset_).code)
                                       ? "write 0.5, not .5"
                                       : R"(write .price, or ."unit price" for any other name)"});
      return;
    }
    Token &token = add(TokenKind::Function);
    token.function = findByName(isAssign ? "assign" : "field");
    token.names = names.finish();
  }

  void lexNumber(char32_t firstDigit) {
    std::string spelling(1, static_cast<char>(firstDigit));
    for (bool hasPoint = false;;) {
      const Character next = peek(skipWhiteSpace(offset_));
      const bool isPoint =
          next.code == '.' && !hasPoint && rt::isAsciiDigit(peek(skipWhiteSpace(next.end)).code);
      if (!rt::isAsciiDigit(next.code) && !isPoint)
        break;
      hasPoint = hasPoint || isPoint;
      spelling += static_cast<char>(next.code);
      offset_ = next.end;
    }

    const double number = rt::parseNumber(spelling).value_or(0);
    const rt::Owned literal = isExact_ ? rt::parseExact(spelling) : rt::Owned(number);
    add(TokenKind::Number).literal = literal;
    if (!isExact_ &&
        rt::lossIn(spelling, number).value_or(rt::Loss::LeadingZeros) != rt::Loss::LeadingZeros) {
      diagnostics_.report(
          {.kind = diagnostic::RoundedLiteral,
           .span = current(),
           .message = messageOf(diagnostic::RoundedLiteral, {rt::showNumber(number)}),
           .hint = "--exact keeps all its digits"});
    }
    if (spelling != source_.text(current())) {
      diagnostics_.report({.kind = diagnostic::SpaceInNumber,
                           .span = current(),
                           .message = messageOf(diagnostic::SpaceInNumber, {rt::preview(literal)}),
                           .hint = "separate two Numbers with a comma"});
    }
  }

  void lexName() {
    for (Character next = peek(offset_); next.code >= 'a' && next.code <= 'z'; next = peek(offset_))
      offset_ = next.end;
    const std::string_view name = source_.text(current()).substr(1);
    if (const Function *function = findByName(name); function != nullptr && !function->hasKey()) {
      add(TokenKind::Function).function = function;
      return;
    }
    diagnostics_.report(
        {.kind = diagnostic::UnknownName,
         .span = current(),
         .message = messageOf(diagnostic::UnknownName, {source_.summary(current())}),
         .hint = suggestName(name)});
  }

  static std::string suggestName(std::string_view name) {
    if (name.empty())
      return "a name is a backslash and lower-case letters, as in \\sum";
    // A name runs on through all lower-case letters, also those meant as glyphs: `\mapv`.
    const Function *prefix = nullptr;
    for (const Function &function : allFunctions()) {
      if (name.starts_with(function.name) && (prefix == nullptr || function.name > prefix->name))
        prefix = &function;
    }
    const Function *meant = prefix != nullptr ? prefix : findSimilar(name);
    if (meant == nullptr)
      return "`ltn doc` lists all functions";
    if (meant->hasKey())
      return concat("that is written with its key, as in ", meant->glyph);
    return concat("did you mean \\", meant->name, " (", meant->glyph, ")?",
                  meant == prefix ? " A space ends a name." : "");
  }

  void lexGlyph(char32_t code) {
    if (const Function *function = findByGlyph(utf8::Encoded(code).view(), dialect_)) {
      add(TokenKind::Function).function = function;
      return;
    }
    diagnostics_.report(
        {.kind = diagnostic::UnknownCharacter,
         .span = current(),
         .message = messageOf(diagnostic::UnknownCharacter, {describeCharacter(code)})});
  }

  void rejectCurlyQuote() {
    diagnostics_.report({.kind = diagnostic::CurlyQuote,
                         .span = current(),
                         .hint = "write a straight quote, \", on both sides of a Text"});
    // What follows was meant as Text, and would only give more errors.
    offset_ = source_.text().size();
  }

  const SourceFile &source_;
  Dialect dialect_;
  bool isExact_;
  Diagnostics &diagnostics_;
  uint32_t start_ = 0;
  uint32_t offset_;
  std::vector<Token> tokens_;
};

} // namespace

std::vector<Token> lex(const SourceFile &source, Dialect dialect, Diagnostics &diagnostics,
                       rt::NumberModel numbers) {
  return Lexer(source, dialect, diagnostics, numbers).run();
}

bool continuesName(char32_t code) {
  return rt::isAsciiDigit(code) || rt::isAsciiLetter(code) || code == '_';
}

bool isPlainName(std::string_view name) {
  return !name.empty() && !rt::isAsciiDigit(name[0]) && std::ranges::all_of(name, continuesName);
}

std::string describeCharacter(char32_t code) {
  std::array<char, 16> number{};
  (void)std::snprintf(number.data(), number.size(), "U+%04X", static_cast<unsigned>(code));
  const bool isVisible = displayWidth(utf8::Encoded(code).view()) > 0;
  return isVisible ? concat(utf8::Encoded(code).view(), " (", number.data(), ')') : number.data();
}

} // namespace ltn::listen::syntax
