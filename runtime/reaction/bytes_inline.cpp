// What a loop over the input calls for each byte. It is also built as bitcode, and inlined.
#include "runtime/reaction/functions.h"

namespace ltn::rt::reaction {

Owned byteCount(const Text &bytes) noexcept { return Owned::adopt(Value::ofSmall(bytes.length)); }

Owned byteAt(const Text &bytes, Value position) noexcept {
  return Owned::adopt(Value::ofSmall(static_cast<uint8_t>(bytes.view()[position.small()])));
}

} // namespace ltn::rt::reaction
