// What the languages have in common whose programs read their own input and print as they go.
#pragma once

#include "frontend/language.h"
#include "runtime/output/plain_main.h"

namespace ltn {

/// A row of a language's reference.
struct ReferenceEntry {
  std::string characters;
  std::string name;
  std::string operands;
  std::string_view summary;
  /// An example.
  std::string_view input;
  std::string program;
  std::function<std::string()> result;
};

class PlainLanguage : public Language {
protected:
  virtual const rt::ArgumentRules &argumentRules() const = 0;
  virtual std::vector<ReferenceEntry> reference() const = 0;
  /// What stands above the table on the reference page.
  virtual std::string_view referenceOpening() const = 0;

  std::span<const Flag> flags() const override { return {}; }
  void checkFlags(const CommandLine & /*line*/) const override {}
  std::vector<Command> commands() const override { return {}; }
  std::vector<ir::Pass> passes(const CommandLine & /*line*/) const override { return {}; }

  std::vector<std::string> argumentsFor(const CommandLine &line) const override;
  std::vector<std::string> argumentsToExplain(const CommandLine &line) const override {
    return line.arguments;
  }
  bool argumentTakesValue(std::string_view flag) const override {
    return argumentRules().takesValue(flag);
  }
  std::vector<rt::HelpGroup> argumentsHelp() const override { return argumentRules().help(); }

  std::string listFunctions() const override;
  std::string lookUp(const std::string &word, const CommandLine &line) const override;
  std::string referencePage() const override;
  std::vector<NamedGlyph> namedGlyphs(const CommandLine &line) const override;
};

/// The place of an evaluator's error, and what that is said to be in.
using FailurePlace = std::function<std::pair<Span, std::string>()>;

/// Runs an evaluator as an executable would be run. Throws `ReportedFailure` if it fails.
void runEvaluator(const SourceFile &source, const rt::PlainArguments &arguments,
                  const rt::PlainProgram &evaluator, const FailurePlace &whereItFailed);

class PlainProgram : public Program {
protected:
  PlainProgram(const SourceFile &source, const rt::ArgumentRules &rules)
      : source_(source), rules_(rules) {}

  const SourceFile &source() const { return source_; }

  /// It finds no errors, so it waits until its result is needed.
  virtual ir::Module translate() = 0;
  virtual Listing tree() const = 0;

  /// What the language calls a value of that kind; empty for one that its users never see.
  virtual std::string_view nameOf(ir::Kind kind) const = 0;
  virtual void run(const rt::PlainArguments &arguments) const = 0;
  /// The same, and gives the tree with what each part first did.
  virtual Listing trace(const rt::PlainArguments &arguments) const = 0;

  std::string listTokens() const override;
  std::string listTree() const override { return tree().text(); }
  std::vector<std::pair<std::string, Span>> sections() const override;
  ir::Module &module() override;
  std::map<uint32_t, std::string> types() override;
  void evaluate(std::span<const std::string> arguments) const override {
    run(rules_.parse(arguments));
  }
  Listing explain(std::span<const std::string> arguments) override;

private:
  std::string describe(ir::Type type, int depth = 0) const;
  const SourceFile &source_;
  const rt::ArgumentRules &rules_;
  std::optional<ir::Module> module_;
};

/// The module of a program that has only this version, which has just been translated.
ir::Module moduleOf(ir::Version version, const ir::Library &library);

} // namespace ltn
