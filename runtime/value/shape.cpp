#include "runtime/value/shape.h"

#include <mutex>
#include <numeric>

namespace ltn::rt {
namespace {

constexpr size_t mostScanned = 8;

/// Threads would fight over the count of a shape that millions of rows share, so the first shapes
/// are never freed. Later ones are, since JSON may use its keys as data, and have no end of them.
void makeImmortalIfEarly(const Shape &shape) {
  constexpr size_t mostShapes = 512;
  constexpr int64_t mostKeys = 16384;
  static std::mutex mutex;
  static auto *const kept = new std::vector<const Shape *>; // Shows them to a leak checker.
  static int64_t keptKeys = 0;

  const std::scoped_lock lock(mutex);
  if (pool::isOff || kept->size() == mostShapes || keptKeys >= mostKeys)
    return;
  kept->push_back(&shape);
  keptKeys += shape.size();
  shape.references = Object::immortal;
}

} // namespace

Shape::Shape(Vector<Key> keys) : keys_(std::move(keys)), sorted_(keys_.size()) {
  std::iota(sorted_.begin(), sorted_.end(), 0);
  std::ranges::sort(sorted_, {}, [&](int64_t at) { return keys_[at].name->text().view(); });
  if (keys_.size() > mostScanned) {
    for (const Key &key : keys_)
      index_.insert(key.name);
  }
}

SharedShape Shape::make(Vector<Key> keys) {
  auto *shape = new Shape(std::move(keys));
  shape->references = 0;
  makeImmortalIfEarly(*shape);
  return SharedShape(shape);
}

void Shape::release() const noexcept {
  if (dropReference(*this))
    delete this;
}

std::optional<int64_t> Shape::find(Value name) const {
  if (keys_.size() > mostScanned)
    return index_.find(name);
  const auto found =
      std::ranges::find_if(keys_, [&](const Key &key) { return areEqual(key.name, name); });
  return found != keys_.end() ? std::optional(found - keys_.begin()) : std::nullopt;
}

} // namespace ltn::rt
