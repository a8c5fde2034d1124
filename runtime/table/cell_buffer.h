// The values that a loop reads from one chunk of a table after another. A Text is a header that
// points into the file, and nearly all are dropped after their row. So unless someone has kept it,
// the header that a slot has from the last chunk is just pointed at the new cell.
#pragma once

#include "runtime/value/list.h"
#include "runtime/value/text.h"

namespace ltn::rt {

class CellBuffer {
public:
  /// Slots keep what they had, and new ones have None.
  Value *withRoomFor(size_t count) {
    slots_.addCopies(Value(), std::max<int64_t>(static_cast<int64_t>(count) - slots_.size(), 0));
    return slots_.begin();
  }

  static void replace(Value &slot, Owned value) { release(std::exchange(slot, value.leak())); }

  /// `bytes` are as for `borrowText`.
  [[gnu::always_inline]] static void replaceByView(Value &slot, std::string_view bytes,
                                                   bool isAscii) {
    if (!slot.isText() || !canReuse(slot.text()) || slot.text().root != nullptr) {
      replace(slot, borrowText(bytes, isAscii));
      return;
    }
    auto &header = const_cast<Text &>(slot.text());
    header.data = bytes.data();
    header.length = std::ssize(bytes);
    header.isAscii = isAscii;
  }

private:
  ListBuilder slots_;
};

} // namespace ltn::rt
