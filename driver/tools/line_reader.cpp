#include "driver/tools/line_reader.h"

#include "frontend/source/source_file.h"
#include "runtime/input/bytes.h"
#include "runtime/platform/error.h"
#include "runtime/platform/memory_file.h"
#include "runtime/platform/pending_file.h"

#include <clocale>
#include <langinfo.h>
#include <llvm/LineEditor/LineEditor.h>
#include <sys/stat.h>
#include <unistd.h>

namespace ltn::driver {
namespace {

class PlainReader final : public LineReader {
  /// Takes a byte at a time, as shells do, so that what follows `exit` is left for the next
  /// command.
  std::optional<std::string> next() override {
    std::string line;
    for (char byte = 0;; line += byte) {
      const ssize_t count = rt::readSome(STDIN_FILENO, &byte, 1);
      if (count < 0)
        rt::refuse("cannot read standard input: ", rt::systemErrorText());
      if (count == 0 && line.empty())
        return std::nullopt;
      if (count == 0 || byte == '\n')
        return std::string(rt::trimmed(line, "\r"));
      if (line.size() > largestSource)
        rt::refuse("a line is larger than the limit of 1 MiB for a source");
    }
  }
};

/// libedit truncates the file that it saves its history in and changes its mode, even if that is
/// /dev/null. So it is given a file in memory, which is copied to the real one.
class Editor final : public LineReader {
public:
  explicit Editor(const Session &session) {
    editor_.setListCompleter([&session](llvm::StringRef line, size_t cursor) {
      std::vector<llvm::LineEditor::Completion> choices;
      for (const auto &[rest, label] : session.complete(line.take_front(cursor)))
        choices.emplace_back(rest, label);
      return choices;
    });
  }

private:
  std::string historyPath() const { return folder_ + "/history"; }

  std::string loadHistory() const {
    struct stat status = {};
    if (folder_.empty() || stat(historyPath().c_str(), &status) != 0 || !S_ISREG(status.st_mode) ||
        access(historyPath().c_str(), R_OK) != 0)
      return {};
    return std::string(rt::Bytes::readFile(historyPath()).view());
  }

  void saveHistory() {
    if (folder_.empty())
      return;
    editor_.saveHistory();
    try {
      rt::makePrivateFolder(folder_);
      rt::PendingFile(historyPath(), rt::Bytes::readFile(history_.path()).view(),
                      rt::FileMode::Private)
          .commit();
    } catch (const rt::Error &) {
      folder_.clear(); // History is a convenience, and not worth a message on every line.
    }
  }

  std::optional<std::string> next() override {
    std::optional<std::string> line = editor_.readLine();
    if (line)
      saveHistory();
    return line;
  }

  std::string folder_ = rt::userFolder("XDG_STATE_HOME", ".local/state");
  rt::MemoryFile history_{loadHistory()};
  llvm::LineEditor editor_{"ltn", history_.path()};
};

} // namespace

std::unique_ptr<LineReader> LineReader::open(const Session &session) {
  if (isatty(STDIN_FILENO) == 0)
    return std::make_unique<PlainReader>();
  // The editor drops whatever the locale has no character for.
  if (std::setlocale(LC_CTYPE, "") == nullptr || std::string_view(nl_langinfo(CODESET)) != "UTF-8")
    (void)std::setlocale(LC_CTYPE, "C.UTF-8");
  return std::make_unique<Editor>(session);
}

} // namespace ltn::driver
