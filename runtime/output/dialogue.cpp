#include "runtime/output/dialogue.h"

#include "runtime/input/bytes.h"
#include "runtime/output/flowing_output.h"
#include "runtime/platform/error.h"
#include "runtime/platform/file.h"

#include <unistd.h>

namespace ltn::rt {
namespace {

constexpr size_t dialoguePiece = size_t{64} << 10;

std::array<char, dialoguePiece> dialogueBuffer;
std::string_view unreadInput;
bool inputHasEnded = false;

size_t readInto(char *buffer, size_t size) {
  if (inputHasEnded)
    return 0;
  flushFlowing();
  const ssize_t count = readSome(STDIN_FILENO, buffer, size);
  if (count < 0)
    refuse("cannot read standard input: ", systemErrorText());
  inputHasEnded = count == 0;
  return count;
}

bool hasUnreadInput() {
  if (unreadInput.empty())
    unreadInput = {dialogueBuffer.data(), readInto(dialogueBuffer.data(), dialogueBuffer.size())};
  return !unreadInput.empty();
}

std::string_view takeUnread(size_t most) {
  const std::string_view taken = unreadInput.substr(0, most);
  unreadInput.remove_prefix(taken.size());
  return taken;
}

/// Maps the rest of a large file, if all of that is wanted. It stays mapped until the program ends.
std::optional<std::string_view> mapRest(int64_t count) {
  static std::optional<Bytes> rest;
  struct stat status = {};
  if (inputHasEnded || count < int64_t{dialoguePiece} || fstat(STDIN_FILENO, &status) != 0 ||
      !S_ISREG(status.st_mode) || status.st_size < int64_t{dialoguePiece} ||
      status.st_size > count || lseek(STDIN_FILENO, -std::ssize(unreadInput), SEEK_CUR) < 0)
    return std::nullopt;
  unreadInput = {};
  inputHasEnded = true;
  return rest.emplace(Bytes::read(STDIN_FILENO, "standard input")).view().substr(0, count);
}

} // namespace

std::optional<uint8_t> readByte() {
  return hasUnreadInput() ? std::optional<uint8_t>(takeUnread(1)[0]) : std::nullopt;
}

Owned readBytes(int64_t count) {
  if (const std::optional<std::string_view> mapped = mapRest(count))
    return borrowText(*mapped, /*isAscii=*/false);
  TextBuilder out;
  while (out.size() < count && hasUnreadInput()) {
    out.add(takeUnread(count - out.size()));
    // Much more goes straight to where it is wanted.
    for (size_t read = 1; read > 0 && count - out.size() >= int64_t{dialoguePiece};
         out.commit(static_cast<int64_t>(read)))
      read = readInto(out.reserve(dialoguePiece), dialoguePiece);
  }
  return out.finish();
}

void readLine(TextBuilder &out) {
  while (!out.view().ends_with('\n') && hasUnreadInput())
    out.add(takeUnread(std::min(unreadInput.find('\n'), unreadInput.size()) + 1));
}

} // namespace ltn::rt
