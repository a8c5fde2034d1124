#include "driver/lsp/isolation.h"

#include "runtime/platform/file.h"

#include <csignal>
#include <sys/wait.h>
#include <unistd.h>

namespace ltn::driver::lsp {
namespace {

[[noreturn]] void answerInto(int descriptor, const std::function<json::Value()> &work) {
  constexpr unsigned mostSeconds = 10;
  // Only the server itself may speak to the editor.
  close(STDIN_FILENO);
  dup2(STDERR_FILENO, STDOUT_FILENO);
  (void)std::signal(SIGALRM, SIG_DFL);
  alarm(mostSeconds);
  try {
    (void)rt::writeAll(descriptor, serialise(work()));
  } catch (...) { // NOLINT(bugprone-empty-catch): no answer says as much.
  }
  _exit(0);
}

} // namespace

std::optional<json::Value> isolated(const std::function<json::Value()> &work) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0)
    return std::nullopt;
  const rt::File reading(ends[0]);
  const pid_t child = fork();
  if (child == 0)
    answerInto(ends[1], work);
  close(ends[1]);
  std::string answer;
  std::array<char, 16384> piece{};
  for (ssize_t size = 0;
       (size = rt::readSome(reading.descriptor(), piece.data(), piece.size())) > 0;)
    answer.append(piece.data(), size);
  if (child > 0)
    waitpid(child, nullptr, 0);
  return parse(answer);
}

} // namespace ltn::driver::lsp
