// `ltn count`: the length of a program, in each way that golf is scored.
#include "driver/program.h"
#include "runtime/output/writer.h"
#include "runtime/platform/concat.h"
#include "runtime/platform/utf8.h"

namespace ltn::driver {
namespace {

void count(const CommandLine &line) {
  const SourceFile source = loadSource(line);
  const std::string encoded = encode(source, languageOf(line));

  const std::string_view program = source.text().substr(source.programStart());
  rt::writeOutput(concat(counted(rt::utf8::countCharacters(program), "character"), '\n',
                         counted(program.size(), "UTF-8 byte"), '\n',
                         counted(encoded.size(), languageOf(line).encodedUnit()), '\n'));
}

} // namespace

Command countCommand() {
  return {.name = "count",
          .usage = "PROGRAM",
          .summary = "Count characters, UTF-8 bytes, and code-page or packed bytes",
          .takes = Takes::Program,
          .groups = {{"The program", "ltn count -c 'M*2;Σ'"}},
          .run = count};
}

} // namespace ltn::driver
