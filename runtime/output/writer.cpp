#include "runtime/output/writer.h"

#include "runtime/platform/error.h"
#include "runtime/platform/machine.h"
#include "runtime/platform/progress.h"
#include "runtime/platform/site.h"

#include <cerrno>
#include <csignal>
#include <unistd.h>

namespace ltn::rt {
namespace {

/// A piece this large is worth a system call of its own.
constexpr int64_t largePiece = int64_t{16} << 10;

[[noreturn]] void failToWrite(std::string_view what) {
  whereabouts = {}; // No function of the program is to blame.
  fail("cannot ", what, ": ", systemErrorText());
}

} // namespace

void writeOutput(std::string_view bytes) {
  // Output to a pipe may well reach the terminal too, where the bar would be in its way.
  static const bool goesToFile =
      lseek(STDOUT_FILENO, 0, SEEK_CUR) >= 0 && isatty(STDOUT_FILENO) == 0;
  if (!goesToFile)
    endProgress();
  if (writeAll(STDOUT_FILENO, bytes))
    return;
  // The signal would have ended the process, had its parent not had it ignored.
  if (errno == EPIPE) {
    (void)std::signal(SIGPIPE, SIG_DFL);
    (void)std::raise(SIGPIPE);
  }
  whereabouts = {};
  throw WriteError("cannot write the output: " + systemErrorText());
}

bool Writer::fitsInMemory(int64_t size) const {
  return size <= usualBuffer ||
         (size <= mostInMemory_ && hasRoomFor(16.0 * static_cast<double>(mostInMemory_)));
}

void Writer::write(std::string_view bytes) {
  if (!hasOverflowed_ && !fitsInMemory(buffer_.size() + std::ssize(bytes))) {
    hasOverflowed_ = true;
    scratch_ = holdsBack_ ? File::scratch() : File();
    scratchRoom_ = holdsBack_ ? usableMemory() : 0;
  }
  const bool mayFlush = hasOverflowed_ && (!holdsBack_ || scratch_);
  if (!mayFlush || buffer_.size() + std::ssize(bytes) < largePiece) {
    buffer_.add(bytes);
    return;
  }
  spill(buffer_.view());
  buffer_.clear();
  spill(bytes);
}

void Writer::writeStart() {
  writeOutput(start_.view());
  start_.clear();
}

void Writer::spill(std::string_view bytes) {
  if (!scratch_) {
    writeStart();
    writeOutput(bytes);
    return;
  }
  // A runaway program must not fill the disk.
  scratchRoom_ -= std::ssize(bytes);
  if (scratchRoom_ < 0) {
    whereabouts = {};
    fail("out of memory: the output that must be held back is larger than the machine's memory");
  }
  if (!writeAll(scratch_.descriptor(), bytes))
    failToWrite("keep the output in the temporary folder");
}

void Writer::flush() {
  writeStart();
  if (scratch_) {
    Vector<char> piece(usualBuffer);
    lseek(scratch_.descriptor(), 0, SEEK_SET);
    while (const ssize_t size = readSome(scratch_.descriptor(), piece.data(), piece.size())) {
      if (size < 0)
        failToWrite("read the output back from the temporary folder");
      writeOutput({piece.data(), static_cast<size_t>(size)});
    }
  }
  writeOutput(buffer_.view());
  buffer_.clear();
}

} // namespace ltn::rt
