#include "driver/program.h"
#include "frontend/ltn/tools/code_page.h"
#include "frontend/ltn/tools/formatter.h"
#include "runtime/platform/error.h"
#include "runtime/platform/pending_file.h"

namespace ltn::driver {
namespace {

Spelling spellingOf(const CommandLine &line) {
  const std::string_view flag = line.lastOf({"--glyphs", "--names", "--minify"}, "--glyphs");
  if (flag == "--glyphs")
    return Spelling::Glyphs;
  return flag == "--names" ? Spelling::Names : Spelling::Shortest;
}

std::string encode(const std::string &program, const std::string &name) {
  const SourceFile formatted = SourceFile::fromCode(program, name);
  Diagnostics diagnostics;
  const std::string bytes = encodeCodePage(formatted, diagnostics);
  reportAll(diagnostics, formatted);
  // Reading drops one final line break, and every byte counts, so add one only where it must.
  return bytes.ends_with('\n') ? bytes + '\n' : bytes;
}

bool holdsCarriageReturn(const syntax::Token &token) {
  return token.literal->isText() &&
         token.literal->text().view().find('\r') != std::string_view::npos;
}

void format(const CommandLine &line) {
  if (line.has("-i") && (!line.path || line.has("-o") || line.has("--encode")))
    rt::refuse("-i rewrites a source file, so it goes with none of -c, -o and --encode");
  const SourceFile source = loadSource(line);
  const Analysis analysis =
      analyseAndReport(source, {.dialect = line.dialect(), .lastPhase = Phase::Parse});
  const std::string program = respell(source, analysis, spellingOf(line), line.dialect());

  if (line.has("--encode")) {
    const std::string fallback =
        line.path ? concat(*line.path, codePageEnding) : concat('a', codePageEnding);
    writeResult(line, encode(program, source.name()), derivedPath(line, codePageEnding, fallback));
    return;
  }
  std::string text = concat(source.text().substr(0, source.programStart()), program, '\n');
  if (source.programStart() > 0 && source.text()[source.programStart() - 1] != '\n')
    text = concat(source.text(), '\n'); // Nothing but a #! line.
  const bool staysEncoded = line.has("-i") && source.name().ends_with(codePageEnding);
  if (!staysEncoded && std::ranges::any_of(analysis.tokens, holdsCarriageReturn))
    rt::warn("a Text holds a CR, which a source file would turn into a line break; join 13ç to it "
             "instead, or use --encode");
  if (!line.has("-i")) {
    writeResult(line, text);
    return;
  }
  if (staysEncoded)
    text = encode(program, source.name());
  PendingFile(source.name(), text, FileMode::Data).commit();
}

} // namespace

Command fmtCommand() {
  return {.name = "fmt",
          .usage = "PROGRAM",
          .summary = "Respell a program without changing its meaning",
          .takes = Takes::Program,
          .flags = {{"--glyphs", "", "turn \\names into glyphs (the default)"},
                    {"--names", "", "turn glyphs into \\names, with a stage on each line"},
                    {"--minify", "", "strip it to its shortest spelling"},
                    {"--encode", "", "write it in the one-byte code page, to a .ltnb file"},
                    {"-i", "", "rewrite the file instead of printing"},
                    {"-o", "OUT", "write to this file; - is standard output"}},
          .run = format};
}

} // namespace ltn::driver
