// `ltn fmt`: the same program, spelled for reading or for golf.
#include "driver/program.h"
#include "runtime/platform/error.h"
#include "runtime/platform/pending_file.h"

namespace ltn::driver {
namespace {

Spelling spellingOf(const CommandLine &line) {
  using enum Spelling;
  const std::map<std::string_view, Spelling> spellings = {
      {"--glyphs", Glyphs},    {"--names", Names}, {"--minify", Shortest},
      {"--balance", Balanced}, {"--pack", Packed}, {"--unpack", Unpacked}};
  Spelling last = Glyphs;
  for (const std::string_view flag : line.flagOrder)
    last = spellings.contains(flag) ? spellings.at(flag) : last;
  return last;
}

std::string encodeAsFile(const std::string &program, const std::string &name,
                         const Language &language) {
  const std::string bytes = encode(SourceFile::fromCode(program, name), language);
  // Some languages drop a final line break when they read. Every byte counts, so one is added only
  // where it must be.
  for (const std::string &contents : {bytes, bytes + '\n'}) {
    if (encode(language.read(contents, concat(name, language.encodedEnding()), /*isFile=*/true),
               language) == bytes)
      return contents;
  }
  rt::fail("these bytes would be read back as another program; leave out --encode");
}

void format(const CommandLine &line) {
  if (line.has("-i") && (!line.path || line.has("-o") || line.has("--encode")))
    rt::refuse("-i rewrites a source file, so it goes with none of -c, -o and --encode");
  const SourceFile source = loadSource(line);
  const Language &language = languageOf(line);
  const std::string_view ending = language.encodedEnding();
  const bool staysEncoded = line.has("-i") && source.name().ends_with(ending);
  const std::string program =
      analyse(source, line, Phase::Parse)
          ->respell(spellingOf(line), !staysEncoded && !line.has("--encode"));

  if (line.has("--encode")) {
    const std::string fallback = line.path ? concat(*line.path, ending) : concat('a', ending);
    writeResult(line, encodeAsFile(program, source.name(), language),
                derivedPath(line, ending, fallback));
    return;
  }
  std::string text = asFileContents(source, program);
  if (!line.has("-i")) {
    writeResult(line, text);
    return;
  }
  if (staysEncoded)
    text = encodeAsFile(program, source.name(), language);
  rt::PendingFile(source.name(), text, rt::FileMode::Data).commit();
}

} // namespace

Command fmtCommand() {
  return {.name = "fmt",
          .usage = "PROGRAM",
          .summary = "Respell a program without changing its meaning",
          .takes = Takes::Program,
          .groups = {{"Spelling",
                      "ltn fmt --names -c 'M*2;Σ'",
                      {{"--glyphs", "",
                        "turn \\names into glyphs, or lay out another language (the default)"},
                       {"--names", "", "turn glyphs into \\names, laid out for reading"},
                       {"--minify", "", "strip it to its shortest spelling"},
                       {"--balance", "", "give each reaction a right side that balances it"},
                       {"--pack", "", "show a Stax program in its packed form"},
                       {"--unpack", "", "show a packed one as plain Stax"}}},
                     {"Writing",
                      "ltn fmt --encode -c 'M*2;Σ' -o sum.ltnb",
                      {{"--encode", "", "write it in the one-byte code page, to a file"},
                       {"-i", "", "rewrite the file instead of printing"},
                       {"-o", "OUT", "write to this file; - is standard output"}}}},
          .run = format};
}

} // namespace ltn::driver
