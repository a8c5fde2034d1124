// Apart from the other functions of Texts because it is also built as bitcode and inlined.
#include "runtime/core/functions.h"
#include "runtime/platform/short_bytes.h"

#include <algorithm>

namespace ltn::rt {

double fn::characterCount(const Text &text) noexcept {
  int64_t count = text.length;
  for (int64_t offset = 0; !text.isAscii && offset < text.length; offset += ShortBytes::size) {
    const auto bytes =
        ShortBytes(&text.view()[offset]).first(std::min(text.length - offset, ShortBytes::size));
    count += static_cast<int8_t>(
        __builtin_reduce_add((bytes & 0xC0) == 0x80)); // Each continuation byte is −1.
  }
  return static_cast<double>(count);
}

} // namespace ltn::rt
