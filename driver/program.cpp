#include "driver/program.h"

#include "frontend/ltn/tools/code_page.h"
#include "runtime/input/document.h"
#include "runtime/output/writer.h"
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
  if (name.ends_with(codePageEnding))
    return loadCodePage(bytes, name);

  rt::Document document{rt::Bytes(bytes), name};
  document.ensureUtf8();
  return line.path ? SourceFile::fromFile(document.text(), name)
                   : SourceFile::fromCode(std::string(document.text()));
}

void reportAll(Diagnostics &diagnostics, const SourceFile &source) {
  diagnostics.print(source);
  if (diagnostics.hasErrors())
    throw ReportedFailure();
}

Analysis analyseAndReport(const SourceFile &source, const AnalysisOptions &options) {
  Diagnostics diagnostics;
  Analysis analysis = analyse(source, options, diagnostics);
  reportAll(diagnostics, source);
  return analysis;
}

void evaluateAndReport(eval::Evaluator &evaluator, const SourceFile &source,
                       const Analysis &analysis, const syntax::Stage &stage) {
  try {
    rt::MappedFile::blamingChanges([&] { evaluator.runStage(source, analysis, stage); });
  } catch (const eval::Failure &failure) {
    rt::print({.location = source.location(failure.span),
               .message = failure.message,
               .excerpt = source.excerpt(failure.span)});
    throw ReportedFailure();
  }
}

std::vector<std::string> programWords(const CommandLine &line) {
  std::vector<std::string> words = line.arguments;
  if (line.has("--oeis"))
    words.insert(words.begin(), {"--oeis", line.valueOf("--oeis")});
  return words;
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
  PendingFile(target, bytes, isExecutable ? FileMode::Executable : FileMode::Data).commit();
}

} // namespace ltn::driver
