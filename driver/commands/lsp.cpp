// `ltn lsp`: a language server for editors, on standard input and output.
#include "driver/command.h"
#include "driver/lsp/server.h"
#include "runtime/platform/error.h"

namespace ltn::driver {
namespace {

void serveEditor(const CommandLine &line) {
  if (!line.arguments.empty())
    rt::refuse("ltn lsp takes no file: an editor starts it, and sends it the documents");
  if (!lsp::serve(line))
    throw ReportedFailure();
}

} // namespace

Command lspCommand() {
  return {.name = "lsp",
          .usage = "[--stdio]",
          .summary = "Serve an editor: errors, hover, completion, formatting and colours",
          .takes = Takes::Words,
          .groups = {{"In an editor's settings",
                      "ltn lsp --stdio",
                      {{"--stdio", "", "speak on standard input and output, as it does anyway"}}}},
          .run = serveEditor,
          .yieldsToFile = true};
}

} // namespace ltn::driver
