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

size_t guessLineStart(std::string_view text, size_t from) {
  std::string_view rest = text.substr(from);
  takeLine(rest);
  return text.size() - rest.size();
}

} // namespace ltn::rt
