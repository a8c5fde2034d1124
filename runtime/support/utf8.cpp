#include "runtime/support/utf8.h"

namespace ltn::rt::utf8 {

bool isAscii(std::string_view bytes) {
  char seen = 0;
  for (const char byte : bytes) // No early exit, so that it vectorises.
    seen = static_cast<char>(seen | byte);
  return isAscii(seen);
}

size_t findInvalid(std::string_view bytes) {
  constexpr std::array<char32_t, 5> smallestOfWidth = {0, 0, 0x80, 0x800, 0x10000};
  if (isAscii(bytes))
    return std::string_view::npos;

  for (std::string_view rest = bytes; !rest.empty();) {
    if (isAscii(rest[0])) {
      rest.remove_prefix(1);
      continue;
    }
    const size_t offset = bytes.size() - rest.size();
    const size_t width = widthOf(rest[0]);
    if (width == 1 || width > rest.size() || static_cast<uint8_t>(rest[0]) > 0xF4 ||
        !std::ranges::all_of(rest.substr(1, width - 1), isContinuation))
      return offset;
    const char32_t code = takeFirst(rest);
    if (code < smallestOfWidth[width] || !isScalar(code))
      return offset;
  }
  return std::string_view::npos;
}

} // namespace ltn::rt::utf8
