// Programs run many short inner loops, and the buffers that each needs would cost more to allocate
// than to use. So each thread keeps the last object of a kind for the next loop.
#pragma once

#include <memory>

namespace ltn::rt {

template <typename T> class Spare {
public:
  /// The object that was last kept, or else a new one.
  static std::unique_ptr<T> take() {
    return kept != nullptr ? std::move(kept) : std::make_unique<T>();
  }

  /// `T::prepareForReuse` returns false if the object has grown too large to be worth keeping.
  static void keep(std::unique_ptr<T> object) noexcept {
    if (object->prepareForReuse())
      kept = std::move(object);
  }

private:
  static inline thread_local std::unique_ptr<T> kept;
};

} // namespace ltn::rt
