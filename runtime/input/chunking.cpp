#include "runtime/input/chunking.h"

#include "runtime/platform/utf8.h"

namespace ltn::rt {

void ChunkFindings::checkBytes(const Document &document) {
  const std::string_view upToEnd = document.text().substr(0, reached);
  const std::string_view bytes = upToEnd.substr(std::min(chunk.begin, upToEnd.size()));
  document.remember(bytes);
  chunk.isAscii = chunk.plain || utf8::isAscii(bytes);
  isUtf8 = chunk.isAscii || utf8::findInvalid(bytes) == nowhere;
}

void touchPages(std::string_view text) {
  // The kernel maps this much around each fault, and has a page table for each piece.
  constexpr size_t faultAround = size_t{64} << 10;
  constexpr size_t piece = size_t{2} << 20;
  forEachIndex(text.size() / piece, /*worthThreads=*/true, [&](size_t index) {
    for (size_t offset = 0; offset < piece; offset += faultAround)
      (void)*static_cast<const volatile char *>(&text[(index * piece) + offset]);
  });
}

size_t guessLineStart(std::string_view text, size_t from) {
  std::string_view rest = text.substr(from);
  takeLine(rest);
  return text.size() - rest.size();
}

} // namespace ltn::rt
