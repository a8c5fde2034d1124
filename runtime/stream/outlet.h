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

  /// This is inlined into compiled code.
  [[gnu::always_inline]] void take(Value element) {
    const int64_t length = element.isText() ? element.text().length : 0;
    if (!isPlain_ || !(element.isText() || showsShort(element)) ||
        prepared_.capacity() - prepared_.size() < length + spare) [[unlikely]] {
      takeInGeneral(element);
      return;
    }
    char *const start = prepared_.end();
    std::memcpy(start, separator_.data(), separator_.size());
    const char *end = element.isText() ? copyPadded(start + width_, element.text().view())
                                       : showShort(start + width_, element);
    prepared_.commit(end - start);
  }

private:
  static constexpr int64_t spare = 2 + ShortBytes::size;

  void takeInGeneral(Value element);

  const Consumer &consumer_;
  TextBuilder &prepared_;
  ListBuilder &kept_;
  bool onlyWrites_ = false;
  bool isPlain_ = false;
  std::array<char, 2> separator_{};
  size_t width_ = 0;
};

} // namespace ltn::rt
