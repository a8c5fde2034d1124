// Most loops are done with a Text of their input when its batch ends. Such Texts need not be
// allocated or counted: their headers lie in one array, which the next batch writes over.
#pragma once

#include "runtime/platform/memory.h"
#include "runtime/value/value.h"

namespace ltn::rt {

class LentTexts {
public:
  /// Headers for the caller to point at its bytes. Those that were lent before are void.
  std::span<Text> renew(size_t count) {
    if (count > headers_.size()) {
      headers_.assign(count + (count / 8),
                      {{.references = Object::immortal, .isAscii = false, .root = nullptr}});
      values_.assign(headers_.begin(), headers_.end());
    }
    return std::span(headers_).first(count);
  }

  /// Points the header at that position to what `text` shows, for as long as that lasts.
  void show(size_t position, const Text &text) {
    headers_[position].show(text.view(), text.isAscii);
  }

  const Value *values() const { return values_.data(); }

private:
  Vector<Text> headers_;
  Vector<Value> values_;
};

} // namespace ltn::rt
