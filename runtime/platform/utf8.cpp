#include "runtime/platform/utf8.h"

#include "runtime/platform/byte_block.h"

namespace ltn::rt::utf8 {
namespace {

/// How many leading bytes can be seen, a block at a time, to be valid characters of up to two
/// bytes.
size_t narrowPrefix(std::string_view bytes) {
  BlockMask leads;
  size_t valid = 0;
  for (size_t offset = 0; offset + ByteBlock::size <= bytes.size(); offset += ByteBlock::size) {
    const ByteBlock block(&bytes[offset]);
    const uint64_t starts = leads.advance(block.below(0xE0) & ~block.below(0xC2));
    const uint64_t continuations = block.below(0xC0) & ~block.below(0x80);
    if (continuations != leads.after() ||
        (block.below(0x80) | starts | continuations) != ~uint64_t{0})
      break;
    valid = offset + ByteBlock::size - (starts >> 63);
  }
  return valid;
}

} // namespace

char32_t codeAt(const char *bytes) noexcept {
  std::string_view character(bytes, widthOf(*bytes));
  return takeFirst(character);
}

bool isAscii(std::string_view bytes) {
  char seen = 0;
  for (const char byte : bytes) // No early exit, so that it vectorises.
    seen = static_cast<char>(seen | byte);
  return isAscii(seen);
}

size_t findInvalid(std::string_view bytes) {
  constexpr std::array<char32_t, 5> smallestOfWidth = {0, 0, 0x80, 0x800, 0x10000};
  for (std::string_view rest = bytes.substr(narrowPrefix(bytes)); !rest.empty();) {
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
