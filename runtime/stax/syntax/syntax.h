// A parsed Stax program: sequences of tokens, in which a block is one token that names another
// sequence. This is part of the runtime because `l` can run a string as code.
#pragma once

#include "runtime/stax/syntax/compression.h"
#include "runtime/stax/syntax/steps.h"
#include "runtime/stax/table.h"

#include <deque>
#include <map>

namespace ltn::rt::stax {

/// Part of a string literal: some text, and then perhaps a template.
struct Piece {
  Owned text;
  std::optional<size_t> sequence = {};
};

struct Token {
  enum class Kind : uint8_t {
    Literal,
    Block,
    Instruction,
    /// An error for when it is reached, such as an unknown instruction.
    Fault,
    // String literals that have templates, or are not closed.
    String,
    CrammedArray,
    CrammedInteger,
    PrintedString,
  };

  Kind kind;
  std::string_view text;
  Owned value = {};
  /// What a constant is called, or what a fault says.
  std::string note = {};
  /// Of a block.
  size_t sequence = 0;
  const Instruction *instruction = nullptr;
  std::optional<GeneratorMode> mode = {};
  bool followsBrace = false;
  std::vector<Piece> pieces = {};
};

struct Sequence {
  /// As `|?` gives it.
  std::string_view text;
  /// Whether a `g` after a `}` is shorthand here.
  bool isOutermost = false;
  std::vector<Token> tokens = {};

  /// The same for the shorthand body that starts at that token, if that is not the first.
  std::string_view textFrom(size_t start) const {
    return start == 0 ? text : std::string_view(tokens[start - 1].text.end(), text.end());
  }
  bool isEmptyFrom(size_t start) const {
    return std::ranges::all_of(std::span(tokens).subspan(start), [](const Token &token) {
      return token.kind == Token::Kind::Block && isEmptyStep(token.text);
    });
  }
};

/// What must be found before anything runs.
struct SyntaxError {
  std::string_view place;
  std::string message;
};

class Syntax {
public:
  static constexpr size_t mainSequence = 0;
  static constexpr size_t deepestBlock = 1000;

  /// Throws `SyntaxError`. `decoded` is what `decodedLiterals` gave, and spares the table.
  explicit Syntax(std::string_view source, std::string_view decoded = {});

  /// Parses what `l` is given, unless it has before, and gives its main sequence.
  size_t addCode(const std::string &code);

  /// Parses a further program, which must outlive this, and gives its main sequence. Its sections,
  /// if it has any, take the place of the others.
  size_t continueWith(std::string_view source);

  const Sequence &operator[](size_t number) const { return sequences_[number]; }
  size_t size() const { return sequences_.size(); }
  /// The sequence that the `depth`-th `G` in progress calls, counting from 1.
  size_t section(size_t depth) const { return sections_[std::min(depth, sections_.size()) - 1]; }
  size_t sectionCount() const { return sections_.size(); }

  std::span<const std::string_view> comments() const { return comments_; }
  /// The first compressed string that could not be decoded for want of the table.
  const std::optional<SyntaxError> &missingTable() const { return missingTable_; }
  /// The compressed strings and what they stand for, a line each.
  std::string decodedLiterals() const;

private:
  friend class Parser;

  std::deque<Sequence> sequences_;
  std::vector<size_t> sections_;
  std::vector<std::string_view> comments_;
  std::map<std::string, size_t> added_;
  std::map<std::string, std::string, std::less<>> decoded_;
  std::optional<CodeTable> table_;
  std::optional<SyntaxError> missingTable_;
};

} // namespace ltn::rt::stax
