#include "frontend/xenbln/lexer.h"

#include "frontend/xenbln/code_page.h"
#include "runtime/number/rational.h"

namespace ltn::xenbln {
namespace {

namespace utf8 = rt::utf8;

constexpr std::array<std::u32string_view, 2> digitGroups = {U"0123456789αβγδεζ",
                                                            U"০১২৩৪৫৬৭৮৯ηθικλμ"};

class Lexer {
public:
  explicit Lexer(const SourceFile &source)
      : source_(source), rest_(source.text()), isEncoded_(isInCodePage(source)) {}

  std::vector<Token> run() && {
    while (!rest_.empty()) {
      begin_ = offset();
      if (std::string_view(", \t\n\r").find(rest_[0]) != std::string_view::npos)
        rest_.remove_prefix(1);
      else if (!number())
        glyph();
    }
    return std::move(tokens_);
  }

private:
  uint32_t offset() const { return static_cast<uint32_t>(source_.text().size() - rest_.size()); }
  void add(Op op, rt::Owned value = {}) {
    tokens_.push_back({op, {begin_, offset()}, std::move(value)});
  }

  bool number() {
    std::string digits;
    std::optional<size_t> group;
    std::optional<size_t> point;
    // A group, and a worth in it.
    const auto asDigit = [&](char32_t code) -> std::optional<std::pair<size_t, size_t>> {
      if (code == U'θ' && (isEncoded_ || group != 1))
        return std::nullopt;
      for (size_t which = 0; which < digitGroups.size(); ++which) {
        const size_t worth =
            digitGroups[which].find(isEncoded_ && code == digitTheta ? U'θ' : code);
        if (worth != std::u32string_view::npos && group.value_or(which) == which)
          return std::pair(which, worth);
      }
      return std::nullopt;
    };
    for (std::string_view ahead = rest_; !ahead.empty(); rest_ = ahead) {
      const char32_t code = utf8::takeFirst(ahead);
      if (const auto digit = asDigit(code)) {
        group = digit->first;
        digits += "0123456789abcdef"[digit->second];
      } else if (code == '.' && !point) {
        point = digits.size();
      } else {
        break;
      }
    }
    if (!group && !point)
      return false;
    const int base = digits.find_first_of("abcdef") != std::string::npos ? 16 : 10;
    const rt::BigInteger whole('0' + digits, base);
    rt::BigInteger unit;
    mpz_ui_pow_ui(unit.get_mpz_t(), base, digits.size() - point.value_or(digits.size()));
    add(Op::literal, point ? rt::Owned(rt::nearestDouble(whole.get_mpz_t(), unit.get_mpz_t()))
                           : rt::toExact(whole));
    return true;
  }

  char32_t takeCharacter() {
    const char32_t code = utf8::takeFirst(rest_);
    return isEncoded_ && code == digitTheta ? U'θ' : code;
  }

  void oneCharacter() {
    add(Op::literal, rest_.empty() ? rt::makeText("") : rt::makeCharacter(takeCharacter()));
  }

  void strings() {
    constexpr std::u32string_view escapes = U"\\\"ntrf«";
    rt::TextBuilder text;
    for (char32_t code = 0; !rest_.empty() && (code = takeCharacter()) != '"';) {
      std::string_view ahead = rest_;
      const size_t escape = code == '\\' && !ahead.empty() ? escapes.find(utf8::takeFirst(ahead))
                                                           : std::u32string_view::npos;
      if (escape != std::u32string_view::npos) {
        text.addCharacter(U"\\\"\n\t\r\f«"[escape]);
        rest_ = ahead;
      } else if (code == U'«') {
        add(Op::literal, std::exchange(text, {}).finish());
        begin_ = offset();
      } else {
        text.addCharacter(code);
      }
    }
    add(Op::literal, text.finish());
  }

  void negated(Op op) {
    add(op);
    add(Op::isFalse);
  }

  void glyph() {
    utf8::takeFirst(rest_);
    const Row *row = rowOfGlyph(source_.text({begin_, offset()}));
    switch (const Op op = row != nullptr ? row->op : Op::variable) {
    case Op::quote: strings(); break;
    case Op::caseChar: add(Op::nextCase); [[fallthrough]];
    case Op::oneChar: oneCharacter(); break;
    case Op::unless: negated(Op::ifChoice); break;
    case Op::unless1: negated(Op::if1); break;
    case Op::unlessElse: negated(Op::ifElse); break;
    default:
      add(op, row != nullptr && row->apply != nullptr && !row->operandCount ? row->apply({})
                                                                            : rt::Owned());
    }
  }

  const SourceFile &source_;
  std::string_view rest_;
  bool isEncoded_;
  /// Of the token that is being read.
  uint32_t begin_ = 0;
  std::vector<Token> tokens_;
};

} // namespace

std::vector<Token> tokenize(const SourceFile &source) { return Lexer(source).run(); }

} // namespace ltn::xenbln
