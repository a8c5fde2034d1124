// Each line runs in a copy of the process. If it succeeds, the copy carries on and the original
// leaves; if it fails or is interrupted, even deep inside a sort, the original is still as it was.
// The first process only waits for the last, so that the shell sees one command.
#include "driver/program.h"
#include "driver/tools/line_reader.h"
#include "runtime/output/writer.h"
#include "runtime/program/invocation.h"
#include "runtime/support/error.h"

#include <csignal>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace ltn::driver {
namespace {

volatile std::sig_atomic_t wasInterrupted = 0;

/// Ctrl-C ends the line being typed by making the editor's `read` fail. If it comes between two
/// reads it would be lost, so a timer goes on interrupting until `forgetInterrupt`.
void catchInterrupts() {
  struct sigaction action = {}; // Without SA_RESTART.
  action.sa_handler = [](int /*signal*/) {};
  sigaction(SIGALRM, &action, nullptr);
  action.sa_handler = [](int /*signal*/) {
    constexpr useconds_t interval = 20'000;
    wasInterrupted = 1;
    ualarm(interval, interval);
  };
  sigaction(SIGINT, &action, nullptr);
}

void forgetInterrupt() {
  ualarm(0, 0);
  wasInterrupted = 0;
}

pid_t forkOrFail() {
  const pid_t child = fork();
  if (child < 0)
    rt::fail("cannot start a process: ", rt::systemErrorText());
  return child;
}

/// Runs `work` in a copy of this process, and returns in that copy only if `work` did.
void transact(const std::function<void()> &work) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0)
    rt::fail("cannot make a pipe: ", rt::systemErrorText());
  const rt::File reader(ends[0]);
  rt::File writer(ends[1]);

  const pid_t child = forkOrFail();
  if (child == 0) {
    (void)std::signal(SIGINT, SIG_DFL);
    try {
      if (rt::exitStatusOf(work) != 0)
        _exit(1);
    } catch (const ReportedFailure &) {
      _exit(1);
    }
    catchInterrupts();
    (void)rt::writeAll(writer.descriptor(), "!");
    return;
  }

  writer = {};
  if (char success = 0; rt::readSome(reader.descriptor(), &success, 1) == 1)
    _exit(0);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (WIFSIGNALED(status))
    (void)rt::writeAll(STDERR_FILENO, "\ninterrupted\n");
}

std::vector<LineReader::Completion> completeName(std::string_view typed) {
  const size_t backslash = typed.rfind('\\');
  if (backslash == std::string_view::npos)
    return {};
  const std::string_view start = typed.substr(backslash + 1);
  std::vector<LineReader::Completion> completions;
  for (const Function &function : allFunctions()) {
    if (function.name.starts_with(start))
      completions.push_back({.rest = std::string(function.name.substr(start.size())),
                             .label = concat('\\', function.name, ' ', function.glyph)});
  }
  return completions;
}

void runLine(eval::Evaluator &evaluator, const std::string &text, Dialect dialect,
             rt::OutputStyle style) {
  rt::Document document{rt::Bytes(text), "<repl>"};
  document.ensureUtf8();
  const SourceFile source = SourceFile::fromCode(std::string(document.text()), document.name());
  const syntax::Program program =
      analyseAndReport(source, {.dialect = dialect, .storageIsInUse = true}).program;
  for (const syntax::Stage &stage : program.stages)
    evaluateAndReport(evaluator, source, program, stage);
  rt::print(evaluator.top(), style);
}

[[noreturn]] void converse(Dialect dialect, rt::OutputStyle style) {
  const std::unique_ptr<LineReader> reader = LineReader::open(completeName);
  eval::Evaluator evaluator;
  catchInterrupts();

  while (true) {
    forgetInterrupt();
    const std::optional<std::string> text = reader->next();
    if (!text) {
      rt::writeOutput(isatty(STDIN_FILENO) != 0 ? "\n" : "");
      if (wasInterrupted == 0)
        _exit(0); // The editor would otherwise add a line break, terminal or not.
    } else if (!rt::trimmed(*text).empty()) {
      transact([&] { runLine(evaluator, *text, dialect, style); });
    }
  }
}

void repl(const CommandLine &line) {
  std::vector<std::string> words = programWords(line);
  words.insert(words.begin(), "-l");
  rt::Arguments arguments = rt::parseArguments(words);
  arguments.threads = 1;        // Threads do not survive a fork.
  if (arguments.inputs.empty()) // Standard input is for the lines.
    arguments.inputs.push_back({.origin = rt::InputRequest::Origin::Argument});
  const rt::Invocation invocation(arguments);

  prctl(PR_SET_CHILD_SUBREAPER, 1);
  (void)std::signal(SIGINT, SIG_IGN);
  if (forkOrFail() == 0)
    converse(line.dialect(), arguments.style);
  while (wait(nullptr) > 0) {
  }
}

} // namespace

Command replCommand() {
  return {.name = "repl",
          .usage = "[ARGS...]",
          .summary = "Run line by line, each continuing from the list stack",
          .takes = Takes::Arguments,
          .flags = {},
          .run = repl};
}

} // namespace ltn::driver
