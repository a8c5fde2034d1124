// Reads each line as terms of atoms. A line in error is reported and left out.
#include "frontend/reaction/syntax.h"
#include "runtime/regex/units.h"
#include "runtime/value/show.h"

namespace ltn::reaction {
namespace {

constexpr DiagnosticKind illFormed{"ill-formed", rt::Severity::Error, "{}"};
constexpr DiagnosticKind unknownElement{"unknown-element", rt::Severity::Warning,
                                        "{} is not in the periodic table, and does nothing"};

constexpr std::string_view periodicTable =
    " D H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge As "
    "Se Br Kr Rb Sr Y Zr Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe Cs Ba La Ce Pr Nd Pm Sm Eu Gd Tb "
    "Dy Ho Er Tm Yb Lu Hf Ta W Re Os Ir Pt Au Hg Tl Pb Bi Po At Rn Fr Ra Ac Th Pa U Np Pu Am Cm Bk "
    "Cf Es Fm Md No Lr Rf Db Sg Bh Hs Mt Ds Rg Cn Nh Fl Mc Lv Ts Og ";

bool isSystematic(std::string_view word) {
  size_t number = 0;
  for (const char letter : word) {
    const size_t digit = std::string_view("nubtqphsoe").find(static_cast<char>(letter | 0x20));
    if (digit == std::string_view::npos)
      return false;
    number = std::min<size_t>((10 * number) + digit, 1000);
  }
  return number >= 119;
}

class LineParser {
public:
  LineParser(const SourceFile &source, std::string_view line, Written &written,
             Diagnostics &diagnostics)
      : source_(source), rest_(line), written_(written), diagnostics_(diagnostics) {}

  void parse() {
    try {
      if (!isAtEnd())
        written_.lines.push_back(line());
    } catch (const Abandoned &) { // NOLINT(bugprone-empty-catch): it has been reported.
    }
  }

private:
  struct Abandoned {};

  uint32_t offset() const { return static_cast<uint32_t>(rest_.data() - source_.text().data()); }

  [[noreturn]] void abandon(Span span, std::string message) {
    reject(diagnostics_, span, std::move(message));
    throw Abandoned();
  }

  [[noreturn]] void abandonWanting(std::string_view wanted) {
    const std::string_view next = rest_.substr(0, rest_.empty() ? 0 : rt::utf8::widthOf(rest_[0]));
    abandon({offset(), offset() + static_cast<uint32_t>(next.size())},
            concat("wanted ", wanted, ", got ",
                   next.empty() ? "the end of the line" : rt::quoted(next)));
  }

  bool accept(std::string_view text) {
    const bool isThere = rest_.starts_with(text);
    rest_.remove_prefix(isThere ? text.size() : 0);
    return isThere;
  }

  void note(uint32_t begin, Highlight::Role role, std::string_view description) {
    written_.tokens.push_back({{begin, end_ = offset()}, role, std::string(description)});
  }

  bool isAtEnd() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\r"), rest_.size()));
    if (rest_.starts_with(';')) {
      const uint32_t begin = offset();
      rest_.remove_prefix(rest_.size());
      written_.tokens.push_back({{begin, offset()}, Highlight::Role::Comment, "comment"});
    }
    return rest_.empty();
  }

  bool acceptToken(std::string_view text, std::string_view description) {
    const bool isThere = !isAtEnd() && accept(text);
    if (isThere)
      note(offset() - static_cast<uint32_t>(text.size()), Highlight::Role::Other, description);
    return isThere;
  }

  Line line() {
    const uint32_t begin = offset();
    Line read{.left = side()};
    read.leftSpan = {begin, end_};
    const bool mayDefine = acceptToken("=", "equals");
    const bool hasArrow = mayDefine || acceptToken("->", "arrow") || acceptToken("→", "arrow");
    const size_t tokensBefore = written_.tokens.size();
    if (hasArrow && !isAtEnd())
      read.right = side();
    read.rightSpan = {read.leftSpan.end, end_};
    if (!isAtEnd())
      abandonWanting(hasArrow ? "an atom or +" : "an atom, + or ->");
    if (mayDefine && read.right.size() == 1 && read.right[0].atoms.size() == 1) {
      const Atom &only = read.right[0].atoms[0];
      if (only.isName() && !only.subscript && written_.tokens[tokensBefore].span == only.span)
        read.name = only;
    }
    return read;
  }

  std::vector<Term> side() {
    std::vector<Term> terms;
    do {
      Term &term = terms.emplace_back();
      isAtEnd();
      const uint32_t begin = offset();
      if (std::optional<rt::BigInteger> coefficient = number(/*isLowered=*/false)) {
        term.coefficient = *coefficient;
        note(begin, Highlight::Role::Number, "coefficient");
      }
      while (!isAtEnd() && !symbolAhead().empty())
        term.atoms.push_back(atom());
      if (term.atoms.empty())
        abandonWanting("an element or a name");
    } while (acceptToken("+", "plus"));
    return terms;
  }

  std::optional<rt::BigInteger> number(bool isLowered) {
    const uint32_t begin = offset();
    std::string digits;
    for (std::string_view ahead = rest_; !ahead.empty(); rest_ = ahead) {
      const char32_t digit = rt::utf8::takeFirst(ahead) - (isLowered ? U'₀' : U'0');
      if (digit > 9)
        break;
      digits += static_cast<char>('0' + digit);
    }
    if (!digits.empty() && digits.find_first_not_of('0') == std::string::npos)
      abandon({begin, offset()}, "a coefficient or subscript cannot be 0");
    return digits.empty() ? std::nullopt : std::optional(rt::BigInteger(digits, 10));
  }

  std::string_view symbolAhead() {
    const auto energyAt = [&](size_t place) -> size_t {
      if (rest_.substr(place).starts_with("light"))
        return 5;
      return rest_.substr(place).starts_with("heat") ? 4 : 0;
    };
    if (rest_[0] == '(' && rest_.find(')') == std::string_view::npos)
      abandon({offset(), offset() + 1}, "this name is not closed on its line");
    if (rest_[0] < 'A' || rest_[0] > 'Z')
      return rest_.substr(0, rest_[0] == '(' ? rest_.find(')') + 1 : energyAt(0));
    size_t length = 1;
    while (length < rest_.size() && rest_[length] >= 'a' && rest_[length] <= 'z' &&
           energyAt(length) == 0)
      ++length;
    return rest_.substr(0, length);
  }

  Atom atom() {
    const uint32_t begin = offset();
    Atom read{.span = {}, .symbol = symbolAhead()};
    accept(read.symbol);
    const Span symbol{begin, offset()};
    read.takesCount = accept("_N") || accept("_n") || accept("ₙ");
    if (!read.takesCount) {
      const bool isMarked = accept("_");
      read.subscript = number(/*isLowered=*/false);
      if (isMarked && !read.subscript)
        abandonWanting("a subscript");
      if (!read.subscript)
        read.subscript = number(/*isLowered=*/true);
    }
    read.span = {begin, offset()};

    const Element *element = elementFor(read.symbol);
    if (read.takesCount && (element == nullptr || element->subscript != Subscript::FromStack))
      abandon(read.span, "only Li, He, Ta, light and heat take their count from the stack");
    if (read.isName() && read.symbol[0] != '(' && !isSystematic(read.symbol))
      abandon(symbol, concat(read.symbol,
                             " is no systematic name from 119 on; any name can go in parentheses"));
    if (!read.isName() && !read.isEnergy() &&
        periodicTable.find(concat(' ', read.symbol, ' ')) == std::string_view::npos)
      diagnostics_.report({unknownElement, symbol, {}, messageOf(unknownElement, {read.symbol})});
    const std::string_view other = read.isName() ? "name" : "inert";
    note(begin, Highlight::Role::Operation, element != nullptr ? element->label : other);
    written_.tokens.back().entry = element != nullptr ? read.symbol : "";
    return read;
  }

  const SourceFile &source_;
  std::string_view rest_;
  Written &written_;
  Diagnostics &diagnostics_;
  /// Of the last token.
  uint32_t end_ = 0;
};

} // namespace

const Element *elementFor(std::string_view symbol) {
  static constexpr Element elements[] = {
#define REACTION_ELEMENT(Identifier, Symbol, How, ...)                                             \
  {Op::Identifier, Symbol, Subscript::How, #Identifier " (" Symbol ")"},
#include "frontend/reaction/elements.def"
  };
  const Element *found = std::ranges::find(elements, symbol, &Element::symbol);
  return found != std::end(elements) ? found : nullptr;
}

void reject(Diagnostics &diagnostics, Span span, std::string message, std::string hint) {
  diagnostics.report({illFormed, span, {}, std::move(message), std::move(hint)});
}

Written parse(const SourceFile &source, uint32_t start, Diagnostics &diagnostics) {
  Written written;
  for (std::string_view rest = source.text().substr(start); !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    LineParser(source, line, written, diagnostics).parse();
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
  }
  return written;
}

} // namespace ltn::reaction
