#include "frontend/ltn/tools/oeis_import.h"

#include "runtime/ltn/oeis/database.h"
#include "runtime/platform/error.h"
#include "runtime/platform/pending_file.h"

#include <deque>
#include <filesystem>
#include <unistd.h>

namespace ltn::listen {
namespace {

using namespace rt::oeis;
namespace fs = std::filesystem;

/// A line on standard error that is rewritten as work goes on, if that is a terminal.
class Progress {
public:
  ~Progress() { show(""); }

  void show(const std::string &status) {
    if (isTerminal_ && std::exchange(shown_, status) != status)
      (void)rt::writeAll(STDERR_FILENO, concat("\r\033[K", status));
  }

private:
  bool isTerminal_ = isatty(STDERR_FILENO) != 0;
  std::string shown_;
};

/// Returns how many sequences it has.
int64_t checkStripped(const rt::Document &file, Progress &progress) {
  int64_t count = 0;
  int64_t previous = -1;
  for (std::string_view rest = file.text(); !rest.empty();) {
    const std::string_view line = rt::takeLine(rest);
    if (isIgnored(line))
      continue;
    if (count == 0 && !parseEntry(line)) {
      rt::refuse(file.lineOf(line.data()),
                 ": this is neither a stripped file, with lines like "
                 "\"A000045 ,0,1,1,2,\", nor named like a b-file, b000045.txt");
    }
    const Entry entry = requireEntry(file, line);
    if (entry.sequence <= previous)
      rt::refuse(file.lineOf(line.data()), ": ", nameOf(entry.sequence), " is out of order after ",
                 nameOf(previous));
    previous = entry.sequence;
    parseTerms(file, entry);
    if (count++ % 1024 == 0)
      progress.show(concat("checking ", file.name(), ": ",
                           100 - (100 * rest.size() / file.text().size()), '%'));
  }
  return count;
}

std::optional<int64_t> sequenceNamedBy(fs::path path) {
  if (path.extension() == ".gz" || path.extension() == ".zst")
    path.replace_extension();
  return sequenceOfBFile(path.filename().native());
}

} // namespace

std::string importOeisFiles(std::span<const std::string> paths) {
  const std::string folder = dataFolder();
  if (folder.empty())
    rt::refuse("there is no data folder, as neither XDG_DATA_HOME nor HOME is set");

  Progress progress;
  std::deque<rt::Document> files;
  std::vector<std::string> targets;
  std::string summary;
  for (const std::string &path : paths) {
    progress.show("reading " + path);
    const rt::Document &file = files.emplace_back(openDataFile(path));
    const std::optional<int64_t> sequence = sequenceNamedBy(path);
    const int64_t count = sequence ? parseBFile(file).size() : checkStripped(file, progress);
    if (count == 0)
      rt::refuse(path, " holds no OEIS data");
    targets.push_back(concat(folder, '/', sequence ? bFileName(*sequence) : "stripped"));
    summary += concat("imported ", counted(count, sequence ? "term" : "sequence"), " to ",
                      targets.back(), '\n');
  }

  rt::makePrivateFolder(folder);
  // Each pending file holds a descriptor, of which a process may have only so many.
  constexpr size_t atOnce = 256;
  for (size_t start = 0; start < files.size(); start += atOnce) {
    std::vector<rt::PendingFile> pending;
    for (size_t index = start; index < std::min(start + atOnce, files.size()); ++index) {
      progress.show("writing " + targets[index]);
      pending.emplace_back(targets[index], files[index].text(), rt::FileMode::Data);
    }
    rt::MappedFile::requireAllUnchanged();
    for (rt::PendingFile &file : pending)
      file.commit();
  }
  return summary;
}

} // namespace ltn::listen
