#include "driver/program.h"

#include "runtime/output/writer.h"
#include "runtime/platform/concat.h"
#include "runtime/platform/error.h"
#include "runtime/platform/pending_file.h"

#include <fcntl.h>
#include <filesystem>

namespace ltn::driver {
namespace {

namespace fs = std::filesystem;

/// Reads only enough to know if the file is past the limit.
std::string readSourceFile(const std::string &path) {
  const rt::File file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file) {
    const bool mayBeMistake = errno == ENOENT && !fs::path(path).has_extension();
    rt::refuse("cannot read ", path, ": ", rt::systemErrorText(),
               mayBeMistake ? "; it is no command either (see ltn --help), and code goes after -c"
                            : "");
  }
  std::string bytes;
  std::array<char, 16384> piece{};
  for (ssize_t size = 1; size > 0 && bytes.size() <= largestSource;
       bytes.append(piece.data(), size)) {
    size = rt::readSome(file.descriptor(), piece.data(), piece.size());
    if (size < 0)
      rt::refuse("cannot read ", path, ": ", rt::systemErrorText());
  }
  return bytes;
}

} // namespace

SourceFile loadSource(const CommandLine &line) {
  const std::string name = line.path.value_or("<code>");
  const std::string bytes = line.path ? readSourceFile(name) : line.valueOf("-c");
  if (bytes.size() > largestSource)
    rt::refuse(name, " is larger than the limit of 1 MiB for a source");
  return languageOf(line).read(bytes, name, /*isFile=*/line.path.has_value());
}

std::unique_ptr<Program> analyse(const SourceFile &source, const CommandLine &line,
                                 Phase lastPhase) {
  Diagnostics diagnostics;
  std::unique_ptr<Program> program = languageOf(line).analyse(source, line, lastPhase, diagnostics);
  diagnostics.print(source);
  return program;
}

std::string encode(const SourceFile &source, const Language &language) {
  Diagnostics diagnostics;
  std::string bytes = language.encode(source, diagnostics);
  diagnostics.print(source);
  return bytes;
}

std::string asFileContents(const SourceFile &source, std::string_view program) {
  const std::string_view opening = source.text().substr(0, source.programStart());
  const bool isOnlyInterpreterLine = !opening.empty() && !opening.ends_with('\n');
  return concat(opening, isOnlyInterpreterLine ? "" : program, '\n');
}

std::string derivedPath(const CommandLine &line, std::string_view ending,
                        std::string_view fallback) {
  fs::path path = line.path.value_or("");
  return path.has_extension() ? path.replace_extension(ending).string() : std::string(fallback);
}

void writeResult(const CommandLine &line, std::string_view bytes, std::string_view path,
                 bool isExecutable) {
  const std::string target = line.valueOf("-o", path);
  if (target == "-" || (target.empty() && !line.has("-o"))) {
    rt::writeOutput(bytes);
    return;
  }
  if (std::error_code ignored; line.path && fs::equivalent(*line.path, target, ignored))
    rt::refuse("the output, ", target, ", would overwrite the source; name another with -o");
  rt::PendingFile(target, bytes, isExecutable ? rt::FileMode::Executable : rt::FileMode::Data)
      .commit();
}

} // namespace ltn::driver
