// A program as it is written, and as it runs. Between the two, names are looked up and `Fl` takes
// its terms:
//
//     Fl + 2Dy + (f)        ─▶     sequence 0: quote 1, call 2       sequence 1: twice copy
#pragma once

#include "frontend/language.h"
#include "runtime/number/big_integer.h"

namespace ltn::reaction {

enum class Op : uint8_t {
#define REACTION_ELEMENT(Identifier, ...) Identifier,
#include "frontend/reaction/elements.def"
  call,
};

enum class Subscript : uint8_t { Repeats, Count, FromStack };

struct Element {
  Op op;
  std::string_view symbol;
  Subscript subscript;
  /// For messages: "add (H)".
  std::string_view label;
};

/// Null for an inert one.
const Element *elementFor(std::string_view symbol);

struct Atom {
  Span span;
  std::string_view symbol;
  std::optional<rt::BigInteger> subscript = {};
  /// Whether the subscript is `N`, which pops the count.
  bool takesCount = false;

  bool isEnergy() const { return symbol == "light" || symbol == "heat"; }
  bool isName() const { return !isEnergy() && (symbol.size() > 2 || symbol[0] == '('); }
};

struct Term {
  rt::BigInteger coefficient = 1;
  std::vector<Atom> atoms = {};
};

struct Line {
  std::vector<Term> left;
  /// Empty if it is still to be written.
  std::vector<Term> right = {};
  /// Set for a definition.
  std::optional<Atom> name = {};
  Span leftSpan = {};
  /// From the arrow on.
  Span rightSpan = {};
};

struct Written {
  std::vector<Line> lines;
  std::vector<Highlight> tokens;
};

/// The lines from that offset on.
Written parse(const SourceFile &source, uint32_t start, Diagnostics &diagnostics);

struct Action {
  Op op;
  Span span;
  std::string_view label;
  /// The subscript that the element uses; None if it has none.
  rt::Owned count = {};
  bool takesCount = false;
  /// How often it runs in a row.
  int64_t repeats = 1;
  /// What it quotes or calls.
  size_t sequence = 0;
};

struct Run {
  int64_t repeats;
  /// Never empty.
  std::vector<Action> actions;
};

struct Sequence {
  std::string_view name = {};
  std::vector<Run> runs = {};
  bool isCode = false;
};

/// More repeats than any program lives to see.
inline constexpr int64_t mostRepeats = int64_t{1} << 46;

/// The first that it adds to `earlier`, whose names it may use, is the program's left sides in a
/// row.
std::vector<Sequence> resolve(const Written &written, Diagnostics &diagnostics,
                              std::vector<Sequence> earlier = {});

/// Reports an error with that text.
void reject(Diagnostics &diagnostics, Span span, std::string message, std::string hint = {});

} // namespace ltn::reaction
