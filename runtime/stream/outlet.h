// A Text or a List that is made only to be printed need not wait in a batch, on the heap. A kernel
// lends each to its outlet, which writes it there and then.
#pragma once

#include "runtime/stream/consumer.h"
#include "runtime/value/show.h"

namespace ltn::rt {

class Outlet {
public:
  /// If `consumer` needs more than what it prepares, it will find copies of the elements in `kept`.
  Outlet(const Consumer &consumer, TextBuilder &prepared, ListBuilder &kept);

  void take(Value element);

  /// The same, but inlined into compiled code, and so only for what takes few instructions.
  [[gnu::always_inline]] void takeText(const Text &text) {
    if (!isPlain_ || text.length > 2 * ShortBytes::size ||
        prepared_.capacity() - prepared_.size() < spare + ShortBytes::size) [[unlikely]] {
      take(text);
      return;
    }
    writeAfterSeparator([&](char *out) { return copyPadded(out, text.view()); });
  }

private:
  /// For a separator and a vector.
  static constexpr int64_t spare = ShortSeparator::room + ShortBytes::size;

  /// For `write` to give the end of its bytes, there must be room for them.
  [[gnu::always_inline]] void writeAfterSeparator(const auto &write) {
    char *const start = prepared_.end();
    prepared_.commit(write(separator_.write(start)) - start);
  }
  /// Returns false if it has written nothing.
  bool writePlainly(Value element);

  const Consumer &consumer_;
  TextBuilder &prepared_;
  ListBuilder &kept_;
  bool onlyWrites_ = false;
  bool isPlain_ = false;
  ShortSeparator separator_;
};

} // namespace ltn::rt
