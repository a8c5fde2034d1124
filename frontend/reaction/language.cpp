#include "frontend/reaction/language.h"

#include "frontend/plain_language.h"
#include "frontend/reaction/library.h"
#include "frontend/reaction/program.h"
#include "frontend/reaction/session.h"
#include "runtime/reaction/functions.h"

namespace ltn::reaction {
namespace {

constexpr std::array<std::string_view, 1> reactionEndings = {".er"};

class Reaction final : public PlainLanguage {
  std::string_view name() const override { return "reaction"; }
  std::span<const std::string_view> endings() const override { return reactionEndings; }
  std::string_view introduction() const override {
    return "Esoteric Reaction: bigyihsuan's language of chemical equations";
  }
  std::string_view example() const override {
    return "ltn --language reaction -c 'O_72 + O_105 + heat_2 -> O_177'";
  }
  const rt::ArgumentRules &argumentRules() const override { return rt::reaction::argumentRules; }
  const ir::Library &library() const override { return reaction::library(); }

  SourceFile read(std::string_view bytes, std::string name, bool isFile) const override {
    return SourceFile::fromText(bytes, std::move(name), isFile);
  }
  // It has no code page.
  std::string_view encodedEnding() const override { return ".bytes.er"; }
  std::string encode(const SourceFile &source, Diagnostics & /*diagnostics*/) const override {
    return std::string(source.text().substr(source.programStart()));
  }

  std::unique_ptr<Program> analyse(const SourceFile &source, const CommandLine & /*line*/,
                                   Phase lastPhase, Diagnostics &diagnostics) const override {
    return makeProgram(source, lastPhase, diagnostics);
  }

  std::unique_ptr<Session> startSession(const CommandLine &line) const override {
    return reaction::startSession(line.arguments);
  }

  std::string_view referenceOpening() const override {
    return "The top of the stack is on the right, and k is the subscript, or 1. Each example is a "
           "left side, and prints its result.";
  }
  std::vector<ReferenceEntry> reference() const override {
    return {
#define REACTION_ELEMENT(Identifier, Symbol, How, Pops, Summary, Input, Example, Output)           \
  {Symbol, #Identifier, Pops, Summary, Input, Example, [] { return std::string(Output); }},
#include "frontend/reaction/elements.def"
    };
  }
};

} // namespace

const Language &language() {
  static const Reaction instance;
  return instance;
}

} // namespace ltn::reaction
