// `ltn repl`: reads programs a line at a time, and runs each in a session of its language.
#include "driver/command.h"
#include "driver/tools/line_reader.h"
#include "driver/tools/transaction.h"
#include "runtime/input/document.h"
#include "runtime/output/writer.h"

#include <unistd.h>

namespace ltn::driver {
namespace {

void runLine(Session &session, const std::string &text) {
  rt::Document document{rt::Bytes(text), "<repl>"};
  document.ensureUtf8();
  session.run(SourceFile::fromCode(std::string(document.text()), document.name()));
}

void converse(Session &session) {
  const std::unique_ptr<LineReader> reader = LineReader::open(session);
  while (true) {
    forgetInterrupt();
    const std::optional<std::string> text = reader->next();
    if (!text) {
      rt::writeOutput(isatty(STDIN_FILENO) != 0 ? "\n" : "");
      if (!wasInterrupted())
        _exit(0); // The editor would otherwise add a line break, terminal or not.
      continue;
    }
    const std::string_view word = rt::trimmed(*text);
    if (word == "exit" || word == "quit")
      _exit(0);
    if (word == "help")
      rt::writeOutput(
          concat(session.help(), "Ctrl-C stops a line. exit, quit or Ctrl-D leaves.\n"));
    else if (!word.empty())
      transact([&] { runLine(session, *text); });
  }
}

void repl(const CommandLine &line) {
  const std::unique_ptr<Session> session = languageOf(line).startSession(line);
  beginTransactions();
  converse(*session);
}

} // namespace

Command replCommand() {
  return {.name = "repl",
          .usage = "[ARGS...]",
          .summary = "Run line by line, each continuing from the last",
          .takes = Takes::Arguments,
          .groups = {{"For example", "echo 'M*2' | ltn repl 1,2,3"}},
          .run = repl};
}

} // namespace ltn::driver
