// All that the driver knows of a language. To add one, implement these classes in a folder of its
// own, and list it in languages.cpp.
#pragma once

#include "frontend/command.h"
#include "frontend/ir/pass.h"
#include "frontend/source/diagnostics.h"
#include "frontend/source/listing.h"
#include "runtime/platform/flags.h"

#include <map>
#include <memory>

namespace ltn {

/// How far a program is taken.
enum class Phase : uint8_t { Lex, Parse, Translate };

enum class Spelling : uint8_t {
  /// Glyphs for names. A language without names lays the program out for this and the next.
  Glyphs,
  /// Names for glyphs, laid out for reading.
  Names,
  /// As few characters as mean the same.
  Shortest,
  /// With the right sides that make its equations balance.
  Balanced,
  /// In the characters of Stax's code page, and as the source that those stand for.
  Packed,
  Unpacked,
};

/// For a spelling that only another language has.
[[noreturn]] void refuseSpelling(Spelling spelling, std::string_view language);

/// A token, as tools that show source need it.
struct Highlight {
  enum class Role : uint8_t {
    Comment,
    /// It becomes IR of its own, or ends what came before.
    Operation,
    // Literals, and the rest such as brackets. They belong with the operation before them.
    Number,
    String,
    Other,
  };

  Span span;
  Role role;
  std::string description = {};
  /// What `Language::lookUp` knows it by; empty if the reference has nothing on it.
  std::string_view entry = {};

  static Role roleOfLiteral(rt::Value literal) {
    return literal.isNumber() ? Role::Number : Role::String;
  }
};

/// A function, for an editor that completes its name.
struct NamedGlyph {
  std::string name;
  std::string glyph;
  std::string_view summary;
};

/// A program that has come through some phases without an error. Its source must outlive it.
class Program {
public:
  virtual ~Program() = default;

  // From `Phase::Lex` on.
  virtual std::string listTokens() const = 0;
  virtual std::vector<Highlight> highlights() const = 0;

  // From `Phase::Parse` on.
  virtual std::string listTree() const = 0;
  /// The parts that remarks are listed under, in order, each with a title.
  virtual std::vector<std::pair<std::string, Span>> sections() const = 0;
  /// Gives no `#!` line and no final line break. `isForTextFile` unless it is to be encoded.
  virtual std::string respell(Spelling spelling, bool isForTextFile) const = 0;

  // From `Phase::Translate` on. `arguments` are what an executable would be given.
  virtual ir::Module &module() = 0;
  /// What the token at each offset gives, as the language calls it, for a usual input.
  virtual std::map<uint32_t, std::string> types() = 0;
  /// Runs it without compiling. Throws `ReportedFailure` if it fails.
  virtual void evaluate(std::span<const std::string> arguments) const = 0;
  /// How it is read and, if there are inputs, what it does with them.
  virtual Listing explain(std::span<const std::string> arguments) = 0;
};

/// Programs that run one after another, each continuing from the last: the state of a REPL.
class Session {
public:
  struct Completion {
    /// What to insert at the cursor, and what to list when there are several choices.
    std::string rest;
    std::string label;
  };

  virtual ~Session() = default;

  /// Reports errors, and then throws `ReportedFailure`. What it has changed by then is undone for
  /// it.
  virtual void run(const SourceFile &line) = 0;
  /// `typed` is the line up to the cursor.
  virtual std::vector<Completion> complete(std::string_view /*typed*/) const { return {}; }
  virtual std::string_view help() const = 0;
};

/// Where a method takes a command line, it is for the language's own flags.
class Language {
public:
  virtual ~Language() = default;

  /// As `--language` has it.
  virtual std::string_view name() const = 0;
  virtual std::span<const std::string_view> endings() const = 0;
  /// For `ltn help`: what it is in a few words, and a command to try.
  virtual std::string_view introduction() const = 0;
  virtual std::string_view example() const = 0;

  /// Flags that every command takes, and commands that only this language has.
  virtual std::span<const Flag> flags() const = 0;
  virtual void checkFlags(const CommandLine &line) const = 0;
  virtual std::vector<Command> commands() const = 0;

  /// The arguments for its executable, which are refused here if that would refuse them.
  virtual std::vector<std::string> argumentsFor(const CommandLine &line) const = 0;
  /// The same for `Program::explain`, which may take more.
  virtual std::vector<std::string> argumentsToExplain(const CommandLine &line) const {
    return argumentsFor(line);
  }
  virtual bool argumentTakesValue(std::string_view flag) const = 0;
  virtual std::vector<rt::HelpGroup> argumentsHelp() const = 0;

  /// From the bytes of a file, or of `-c`.
  virtual SourceFile read(std::string_view bytes, std::string name, bool isFile) const = 0;
  /// The ending of files that have one byte for each character, as golf is scored.
  virtual std::string_view encodedEnding() const = 0;

  /// What `ltn count` calls one of those bytes.
  virtual std::string_view encodedUnit() const { return "code-page byte"; }
  virtual std::string encode(const SourceFile &source, Diagnostics &diagnostics) const = 0;

  /// The result is of no use if an error was reported.
  virtual std::unique_ptr<Program> analyse(const SourceFile &source, const CommandLine &line,
                                           Phase lastPhase, Diagnostics &diagnostics) const = 0;
  virtual const ir::Library &library() const = 0;
  /// Passes of its own, which run before the shared ones.
  virtual std::vector<ir::Pass> passes(const CommandLine &line) const = 0;
  virtual std::unique_ptr<Session> startSession(const CommandLine &line) const = 0;

  // Its reference: a line for each function; what matches a glyph or a word, or else fails; and a
  // whole page.
  virtual std::string listFunctions() const = 0;
  virtual std::string lookUp(const std::string &word, const CommandLine &line) const = 0;
  virtual std::string referencePage() const = 0;
  virtual std::vector<NamedGlyph> namedGlyphs(const CommandLine &line) const = 0;
};

/// The first is the one for a program that gives no sign of its language.
std::span<const Language *const> allLanguages();

/// Refuses a name that no language has.
const Language &languageNamed(std::string_view name);

} // namespace ltn
