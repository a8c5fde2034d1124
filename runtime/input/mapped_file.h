// A mapped file shows whatever another process writes to it later. A program reads its input more
// than once, so it could then mix old and new, or walk off the end of what it had counted.
//
// So readers leave a checksum of what they first saw, and before a run ends, the files whose time
// stamps have moved are checked against those. That lets a log grow, or a file be touched or
// renamed, while it is read. Any other change ends the run with status 2.
#pragma once

#include "runtime/platform/file.h"

#include <functional>
#include <memory>
#include <mutex>
#include <sys/stat.h>
#include <vector>

namespace ltn::rt {

class MappedFile {
public:
  /// Maps all that `status` says the file has, between pages of zeros. Null if that fails.
  static std::unique_ptr<MappedFile> open(int descriptor, const struct stat &status,
                                          std::string_view name);
  MappedFile(const MappedFile &) = delete;
  MappedFile &operator=(const MappedFile &) = delete;
  ~MappedFile();

  std::string_view view() const { return view_; }

  /// Notes what `part` of the view holds now. Any thread may call it. If nothing is ever noted, the
  /// time of the last write is all there is to go by.
  void remember(std::string_view part);

  /// Refuses the first of all mapped files that no longer holds what was read from it.
  static void requireAllUnchanged();
  /// Runs `work`. If that fails and a file has changed, the change is what is reported.
  static void blamingChanges(const std::function<void()> &work);

private:
  struct Witness {
    std::string_view part;
    uint64_t checksum;
  };

  MappedFile(std::string_view view, File file, const struct stat &status, std::string_view name);

  bool hasChanged() const;
  static const MappedFile *findChanged();
  static void onFault(int signal);

  std::string_view view_;
  File file_;
  struct stat status_;
  /// Whether it was written so lately that another write might leave the same time stamps.
  bool isFresh_;
  std::string name_;
  std::mutex mutex_;
  std::vector<Witness> witnesses_;
  /// Links all mapped files, in a way that a signal handler can follow.
  MappedFile *next_ = nullptr;
};

/// For a reader that finds other contents than it did before.
[[noreturn]] void refuseAsChanged(std::string_view name);

} // namespace ltn::rt
