// Each line runs in a copy of the process. If it succeeds, the copy carries on and the original
// leaves; if it fails or is interrupted, even deep inside a sort, the original is still as it was.
// The first process only waits for the last, so that the shell sees one command.
#include "driver/program.h"
#include "runtime/output/writer.h"
#include "runtime/program/invocation.h"
#include "runtime/support/error.h"

#include <clocale>
#include <csignal>
#include <filesystem>
#include <langinfo.h>
#include <llvm/LineEditor/LineEditor.h>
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

std::vector<llvm::LineEditor::Completion> completeName(llvm::StringRef line, size_t cursor) {
  const size_t backslash = line.take_front(cursor).rfind('\\');
  std::vector<llvm::LineEditor::Completion> completions;
  for (const Function &function :
       backslash != llvm::StringRef::npos ? allFunctions() : std::span<const Function>()) {
    if (llvm::StringRef rest = function.name; rest.consume_front(line.slice(backslash + 1, cursor)))
      completions.emplace_back(rest.str(), concat('\\', function.name, ' ', function.glyph));
  }
  return completions;
}

std::string historyPath() {
  const std::string folder = rt::userFolder("XDG_STATE_HOME", ".local/state");
  if (folder.empty() || isatty(STDIN_FILENO) == 0)
    return "/dev/null";
  std::error_code ignored;
  std::filesystem::create_directories(folder, ignored);
  return folder + "/history";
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
  // The line editor drops whatever the locale has no character for.
  if (std::setlocale(LC_CTYPE, "") == nullptr || std::string_view(nl_langinfo(CODESET)) != "UTF-8")
    (void)std::setlocale(LC_CTYPE, "C.UTF-8");
  llvm::LineEditor editor("ltn", historyPath());
  editor.setListCompleter(completeName);
  eval::Evaluator evaluator;
  catchInterrupts();

  while (true) {
    forgetInterrupt();
    const std::optional<std::string> text = editor.readLine();
    if (!text) {
      rt::writeOutput(isatty(STDIN_FILENO) != 0 ? "\n" : "");
      if (wasInterrupted == 0)
        _exit(0); // The editor would otherwise add a line break, terminal or not.
    } else if (!rt::trimmed(*text).empty()) {
      editor.saveHistory();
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
