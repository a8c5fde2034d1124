#include "frontend/ltn/language.h"

#include "frontend/ltn/passes/passes.h"
#include "frontend/ltn/program.h"
#include "frontend/ltn/tools/code_page.h"
#include "frontend/ltn/tools/oeis_command.h"
#include "frontend/ltn/tools/reference.h"
#include "frontend/ltn/tools/session.h"
#include "runtime/ltn/arguments.h"
#include "runtime/platform/error.h"

namespace ltn::listen {
namespace {

/// The last two are those of the original interpreter.
constexpr auto sourceEndings =
    std::to_array<std::string_view>({".ltn", codePageEnding, ".du8", ".du81"});

constexpr auto ownFlags = std::to_array<Flag>({
    {"--dialect", "NAME", "manual (the default) or original; they differ on c, # and u"},
    {"--exact", "", "compute with integers and fractions of any size, not with doubles"},
    {"--table", "", "read the inputs as tables, even if the program names no field"},
    {"--oeis", "PATH", "OEIS data: a stripped file, or a folder with that and b-files"},
});

AnalysisOptions optionsOf(const CommandLine &line, Phase lastPhase = Phase::Translate) {
  const std::string dialect = line.valueOf("--dialect", "manual");
  if (dialect != "manual" && dialect != "original")
    rt::refuse("--dialect wants manual or original, got ", dialect);
  return {.dialect = dialect == "manual" ? Dialect::Manual : Dialect::Original,
          .lastPhase = lastPhase,
          .numbers = line.has("--exact") ? ir::NumberModel::Exact : ir::NumberModel::Doubles,
          .wantsTable = line.has("--table")};
}

class Listen final : public Language {
  std::string_view name() const override { return "ltn"; }
  std::span<const std::string_view> endings() const override { return sourceEndings; }
  std::string_view introduction() const override {
    return "L=tn: list pipelines, and queries of CSV and JSON";
  }
  std::string_view example() const override { return "ltn -c 'M*2F>2' -l 1,2,3"; }

  std::span<const Flag> flags() const override { return ownFlags; }
  void checkFlags(const CommandLine &line) const override { optionsOf(line); }
  std::vector<Command> commands() const override { return {oeisCommand()}; }

  std::vector<std::string> argumentsFor(const CommandLine &line) const override {
    std::vector<std::string> words = line.arguments;
    if (line.has("--oeis")) // Both the compiler and the executable look there.
      words.insert(words.begin(), {"--oeis", line.valueOf("--oeis")});
    rt::listen::checkArguments(words);
    return words;
  }
  bool argumentTakesValue(std::string_view flag) const override {
    return rt::listen::takesValue(flag);
  }
  std::vector<rt::HelpGroup> argumentsHelp() const override { return rt::listen::argumentsHelp(); }

  std::string_view encodedEnding() const override { return codePageEnding; }
  SourceFile read(std::string_view bytes, std::string name, bool isFile) const override {
    return name.ends_with(codePageEnding) ? loadCodePage(bytes, std::move(name))
                                          : SourceFile::fromText(bytes, std::move(name), isFile);
  }
  std::string encode(const SourceFile &source, Diagnostics &diagnostics) const override {
    return encodeCodePage(source, diagnostics);
  }

  std::unique_ptr<Program> analyse(const SourceFile &source, const CommandLine &line,
                                   Phase lastPhase, Diagnostics &diagnostics) const override {
    return makeProgram(source, optionsOf(line, lastPhase), diagnostics);
  }

  const ir::Library &library() const override { return listen::library(); }

  std::vector<ir::Pass> passes(const CommandLine &line) const override {
    const auto embed = [path = line.valueOf("--oeis")](ir::Module &module) {
      rt::oeis::Database database(path);
      for (ir::Version &version : module.versions)
        embedSequences(version, database);
    };
    // Storage that stays in the runtime would pin every stage that touches it.
    return {{"embed-sequences", embed, /*isEssential=*/true},
            {"spell-alphabets", ir::onEachVersion(spellAlphabets)},
            {"simplify-storage", ir::onEachVersion(simplifyStorage)}};
  }

  std::unique_ptr<Session> startSession(const CommandLine &line) const override {
    return listen::startSession(optionsOf(line), argumentsFor(line));
  }

  std::string listFunctions() const override { return listAllFunctions(); }
  std::string lookUp(const std::string &word, const CommandLine &line) const override {
    return listen::lookUp(word, optionsOf(line).dialect);
  }
  std::string referencePage() const override { return listen::referencePage(); }

  std::vector<NamedGlyph> namedGlyphs(const CommandLine &line) const override {
    std::vector<NamedGlyph> all;
    for (const Function &function : allFunctions()) {
      const std::vector<std::string_view> glyphs = glyphsOf(function, optionsOf(line).dialect);
      if (!function.hasKey() && !glyphs.empty())
        all.push_back({std::string(function.name), std::string(glyphs[0]), function.summary});
    }
    return all;
  }
};

} // namespace

const Language &language() {
  static const Listen instance;
  return instance;
}

} // namespace ltn::listen
