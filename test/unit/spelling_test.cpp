// The function table's examples, and that no respelling changes what a program does.
#include "frontend/ltn/eval/evaluator.h"
#include "frontend/ltn/tools/code_page.h"
#include "frontend/ltn/tools/formatter.h"
#include "runtime/core/functions.h"
#include "runtime/ltn/invocation.h"
#include "test/unit/support.h"

namespace ltn::listen {
namespace {

/// What the program prints with `-l`; nothing if it is in error.
std::optional<std::string> run(const SourceFile &source, std::string_view input, Dialect dialect) {
  Diagnostics diagnostics;
  const Analysis analysis =
      analyse(source, {.dialect = dialect, .lastPhase = Phase::Parse}, diagnostics);
  rt::listen::Arguments arguments;
  arguments.inputs = {
      {.origin = rt::InputRequest::Origin::Argument, .argument = std::string(input)}};
  const std::unique_ptr<rt::Schema> schema = enterModeOf(analysis.program);
  const rt::listen::Invocation invocation(arguments);
  eval::Evaluator evaluator;
  try {
    for (const syntax::Stage &stage : analysis.program.stages)
      evaluator.runStage(source, analysis, stage);
  } catch (const ReportedFailure &) {
    return std::nullopt;
  }
  return rt::test::textOf(rt::fn::join(evaluator.top(), rt::makeText(", ")->text()));
}

TEST(FunctionTable, EveryExampleUsesItsFunctionAndIsRight) {
  for (const Function &function : allFunctions()) {
    const auto &[program, input, output] = function.example;
    EXPECT_NE(program.find(function.glyph), std::string_view::npos) << function.name;
    EXPECT_EQ(run(SourceFile::fromCode(std::string(program)), input, Dialect::Manual), output)
        << function.name;
  }
}

TEST(FunctionTable, GlyphsAndNamesAreUnique) {
  for (const Function &function : allFunctions()) {
    EXPECT_EQ(findByGlyph(function.glyph, Dialect::Manual), &function);
    EXPECT_EQ(findByName(function.name), &function);
  }
}

TEST(CodePage, HoldsEveryGlyphInOneByte) {
  for (const Function &function : allFunctions()) {
    if (function.hasKey())
      continue;
    Diagnostics diagnostics;
    const std::string bytes =
        encodeCodePage(SourceFile::fromCode(std::string(function.glyph)), diagnostics);
    ASSERT_EQ(bytes.size(), 1U) << function.name;
    EXPECT_EQ(decodeCodePage(bytes, "test"), function.glyph);
  }
}

// Stored files depend on this, so the expected text may only ever grow at its end.
TEST(CodePage, KeepsItsBytes) {
  std::string bytes;
  for (int byte = 128; byte < 224; ++byte)
    bytes += static_cast<char>(byte);
  EXPECT_EQ(decodeCodePage(bytes, "test"),
            "ÄÖåäï€¨¤£⌈ζö§√łêščť∨∧⊗⊙⊕ƒ∂¡¢⊤⊥≤≥≠ι…γηΣΠμ↑↓κω∈λ№θ↗←βρδ∩⊖×φτ⊢⊣πψξα"
            "¶÷®¬øçñ≈⊃⊆⌸⌹∅⋈⁂½¼σ⋇‰⋚∋≃⌕⊂⇄ℕ␣⊏⋆⇥″");
}

std::string randomProgram(rt::test::Dice &dice) {
  const std::vector<std::string> pieces = {
      "M",        "M",         "F",       "C",         "R",        "Ö",     "(",       "(",
      ")",        ")",         ";",       ";",         "_",        "_",     "~",       "q",
      ",",        "v",         "i",       "l",         "x",        "+",     "*",       "/",
      "!",        ":",         "c",       "#",         "u",        "∑",     "a\u030A", "\\pad",
      "\\floor ", "\\squeeze", "\\first", "\\length ", "\\not",    "\\div", "1",       "2",
      "02.50",    "1 0",       "\"a\"",   "\"\"",      "\" `\n\"", " ",     "\n",      "`note\n"};
  std::string program;
  for (uint64_t count = dice.below(9); count > 0; --count)
    program += dice.among(pieces);
  return program + dice.among(std::array{"", "", "", "", "\"open", "\"open\n", "`last"});
}

TEST(Formatter, NeverChangesTheMeaning) {
  rt::test::Dice dice;
  int successes = 0;
  for (int round = 0; round < 8000; ++round) {
    const Dialect dialect = round % 2 == 0 ? Dialect::Manual : Dialect::Original;
    const SourceFile source = SourceFile::fromCode(randomProgram(dice));
    Diagnostics diagnostics;
    const Analysis analysis =
        analyse(source, {.dialect = dialect, .lastPhase = Phase::Parse}, diagnostics);
    if (diagnostics.hasErrors())
      continue;
    const std::optional<std::string> expected = run(source, "2.5,2.5,-1.5", dialect);
    successes += expected ? 1 : 0;
    for (const Spelling spelling : {Spelling::Glyphs, Spelling::Names, Spelling::Shortest}) {
      const std::string file = respell(source, analysis, spelling, dialect) + '\n';
      ASSERT_EQ(run(SourceFile::fromFile(file, "test"), "2.5,2.5,-1.5", dialect), expected)
          << source.text() << " became " << file;
    }
  }
  EXPECT_GT(successes, 1300);
}

TEST(Formatter, KeepsFieldsApartFromWhatFollows) {
  const std::vector<std::string> pieces = {
      ".a",    ".a ",    ".\"b c\"", ".\"d\"", ".a:=", "\\upper ", "\\push ",
      "\\eq ", "\\top ", "1",        " ",      "(",    ")",        "M"};
  const auto tokensOf = [](const SourceFile &source) {
    Diagnostics diagnostics;
    std::string text;
    for (const syntax::Token &token : syntax::lex(source, Dialect::Manual, diagnostics)) {
      if (token.function != nullptr && !token.function->is(Special::Top))
        text += concat(token.function->name, token.names->isList() ? rt::preview(token.names) : "",
                       ' ');
    }
    return text;
  };
  rt::test::Dice dice;
  int valid = 0;
  for (int round = 0; round < 2000; ++round) {
    std::string program;
    for (uint64_t count = dice.below(6); count > 0; --count)
      program += dice.among(pieces);
    const SourceFile source = SourceFile::fromCode(program);
    Diagnostics diagnostics;
    const Analysis analysis = analyse(source, {.lastPhase = Phase::Parse}, diagnostics);
    if (diagnostics.hasErrors())
      continue;
    ++valid;
    for (const Spelling spelling : {Spelling::Glyphs, Spelling::Names, Spelling::Shortest}) {
      const std::string respelled = respell(source, analysis, spelling, Dialect::Manual);
      ASSERT_EQ(tokensOf(SourceFile::fromCode(respelled)), tokensOf(source))
          << program << " became " << respelled;
    }
  }
  EXPECT_GT(valid, 1000);
}

} // namespace

} // namespace ltn::listen
