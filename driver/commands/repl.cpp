// Each line runs in a copy of the process. If it succeeds, the copy carries on and the original
// leaves; if it fails or is interrupted, even deep inside a sort, the original is still as it was.
// The first process only waits for the last, so that the shell sees one command.
#include "driver/program.h"
#include "driver/tools/line_reader.h"
#include "runtime/ltn/invocation.h"
#include "runtime/output/writer.h"
#include "runtime/platform/error.h"
#include "runtime/platform/process.h"
#include "runtime/value/show.h"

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

/// Ends this process just as another one ended, given what `wait` says of that.
[[noreturn]] void endLike(int status) {
  if (WIFSIGNALED(status)) {
    (void)std::signal(WTERMSIG(status), SIG_DFL);
    (void)std::raise(WTERMSIG(status));
  }
  _exit(WEXITSTATUS(status));
}

/// The exit status of a copy whose line failed. Any other ends the whole conversation.
constexpr int lineFailed = 3;

/// Reports any error of `work`, and then ends the process.
void succeedOrExit(const std::function<void()> &work) {
  int statusOnError = lineFailed;
  const int status = rt::exitStatusOf([&] {
    try {
      work();
    } catch (const ReportedFailure &) {
      _exit(lineFailed);
    } catch (const rt::WriteError &error) {
      statusOnError = static_cast<int>(error.status());
      throw;
    }
  });
  if (status != 0)
    _exit(statusOnError);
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
    succeedOrExit(work);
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
  if (WIFSIGNALED(status) ? WTERMSIG(status) == SIGPIPE : WEXITSTATUS(status) != lineFailed)
    endLike(status);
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

constexpr std::string_view help =
    R"(Each line is a program. It continues from the list stack and the storage that the last one left.

  M*2        doubles each element of the last result
  ;1…10      starts afresh, from the Numbers 1 to 10
  ~          goes back to the result before

Tab completes a \name, and `ltn doc` lists them all. Ctrl-C stops a line. exit, quit or Ctrl-D leaves.
)";

/// A result that would flood a terminal shows only its start, and its length.
void show(const rt::List &result, rt::OutputStyle style) {
  constexpr size_t screenful = 1000;
  if (style == rt::OutputStyle::Commas && isatty(STDOUT_FILENO) != 0) {
    if (const std::string start = rt::preview(result, screenful); start.size() > screenful) {
      rt::MappedFile::requireAllUnchanged();
      rt::writeOutput(concat(start, "  (", counted(result.length, "element"), ")\n"));
      return;
    }
  }
  rt::print(result);
}

void runLine(eval::Evaluator &evaluator, const std::string &text, Dialect dialect,
             rt::OutputStyle style) {
  rt::Document document{rt::Bytes(text), "<repl>"};
  document.ensureUtf8();
  const SourceFile source = SourceFile::fromCode(std::string(document.text()), document.name());
  const Analysis analysis = analyseAndReport(source, {.dialect = dialect, .storageIsInUse = true});
  for (const syntax::Stage &stage : analysis.program.stages)
    evaluateAndReport(evaluator, source, analysis, stage);
  show(evaluator.top(), style);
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
      continue;
    }
    // None of these words is a valid program.
    const std::string_view word = rt::trimmed(*text);
    if (word == "exit" || word == "quit")
      _exit(0);
    if (word == "help")
      rt::writeOutput(help);
    else if (!word.empty())
      transact([&] { runLine(evaluator, *text, dialect, style); });
  }
}

void repl(const CommandLine &line) {
  std::vector<std::string> words = programWords(line);
  words.insert(words.begin(), "-l");
  rt::listen::Arguments arguments = rt::listen::parseArguments(words);
  arguments.threads = 1;        // Threads do not survive a fork.
  if (arguments.inputs.empty()) // Standard input is for the lines.
    arguments.inputs.push_back({.origin = rt::InputRequest::Origin::Argument});
  const rt::listen::Invocation invocation(arguments);

  prctl(PR_SET_CHILD_SUBREAPER, 1);
  (void)std::signal(SIGINT, SIG_IGN);
  if (forkOrFail() == 0)
    converse(line.dialect(), arguments.style);
  int lastFailure = 0;
  for (int status = 0; wait(&status) > 0;)
    lastFailure = status != 0 ? status : lastFailure;
  endLike(lastFailure);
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
