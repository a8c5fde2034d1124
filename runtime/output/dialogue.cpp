#include "runtime/output/dialogue.h"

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

} // namespace

std::optional<uint8_t> readByte() {
  return hasUnreadInput() ? std::optional<uint8_t>(takeUnread(1)[0]) : std::nullopt;
}

void readBytes(TextBuilder &out, int64_t count) {
  while (out.size() < count && hasUnreadInput()) {
    out.add(takeUnread(count - out.size()));
    // Much more goes straight to where it is wanted.
    for (size_t read = 1; read > 0 && count - out.size() >= int64_t{dialoguePiece};
         out.commit(static_cast<int64_t>(read)))
      read = readInto(out.reserve(dialoguePiece), dialoguePiece);
  }
}

void readLine(TextBuilder &out) {
  while (!out.view().ends_with('\n') && hasUnreadInput())
    out.add(takeUnread(std::min(unreadInput.find('\n'), unreadInput.size()) + 1));
}

} // namespace ltn::rt
