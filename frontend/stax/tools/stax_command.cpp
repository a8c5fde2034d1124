#include "frontend/stax/tools/stax_command.h"

#include "frontend/stax/tools/literals.h"
#include "runtime/input/bytes.h"
#include "runtime/output/writer.h"
#include "runtime/platform/error.h"
#include "runtime/platform/pending_file.h"
#include "runtime/platform/utf8.h"
#include "runtime/stax/syntax/compression.h"

#include <filesystem>

namespace ltn::stax {
namespace {

void importTable(const std::string &path) {
  const rt::Bytes bytes = rt::Bytes::readFile(path);
  const rt::stax::CodeTable table(bytes.view(), path);
  const std::filesystem::path target = rt::stax::CodeTable::importedPath();
  if (target.empty())
    rt::refuse("there is no data folder to import to; set HOME or XDG_DATA_HOME");
  if (std::error_code problem;
      !std::filesystem::create_directories(target.parent_path(), problem) && problem)
    rt::fail("cannot make ", target.parent_path().string(), ": ", problem.message());
  rt::PendingFile(target.string(), bytes.view(), rt::FileMode::Data).commit();
  rt::writeOutput(
      concat("imported ", counted(table.contextCount(), "context"), " to ", target.string(), '\n'));
}

void runStaxCommand(const CommandLine &line) {
  const std::string_view action =
      line.arguments.size() == 2 ? std::string_view(line.arguments[0]) : "";
  if (action == "import")
    importTable(line.arguments[1]);
  else if (action != "literal")
    rt::refuse("usage: ltn stax ", staxCommand().usage);
  else if (rt::utf8::findInvalid(line.arguments[1]) != std::string::npos)
    rt::refuse("the value is not valid UTF-8");
  else
    rt::writeOutput(shortestLiteralFor(line.arguments[1]) + '\n');
}

} // namespace

Command staxCommand() {
  return {.name = "stax",
          .usage = "import FILE | literal VALUE",
          .summary = "Import Stax's table for compressed strings, or find a shortest literal",
          .takes = Takes::Words,
          .groups = {{"For example", "ltn stax literal 1000,1001,1003"}},
          .run = runStaxCommand};
}

} // namespace ltn::stax
