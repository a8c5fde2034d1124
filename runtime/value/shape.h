// The rows of a table all have the same keys. So a Record holds only its values, and points to a
// shape that it shares with others, which has the keys.
#pragma once

#include "runtime/value/cell.h"
#include "runtime/value/value_index.h"

namespace ltn::rt {

class SharedShape;

class Shape : public Object, public Pooled {
public:
  struct Key {
    /// A Text that does not refer to any input.
    Owned name;
    /// Null if a Record has the value itself under this key, and not a raw cell of that column.
    const Column *column = nullptr;
  };

  /// The names must all differ.
  static SharedShape make(Vector<Key> keys);
  /// Gives up one reference.
  void release() const noexcept;

  int64_t size() const { return std::ssize(keys_); }
  const Vector<Key> &keys() const { return keys_; }
  const Key &operator[](int64_t position) const { return keys_[position]; }
  std::optional<int64_t> find(Value name) const;
  /// The positions of the keys, in the order of their names.
  const Vector<int64_t> &sortedPositions() const { return sorted_; }

private:
  explicit Shape(Vector<Key> keys);

  Vector<Key> keys_;
  Vector<int64_t> sorted_;
  /// Empty if there are so few keys that a scan is quicker.
  ValueIndex index_;
};

/// A reference to a shape, or to none.
class SharedShape {
public:
  SharedShape() = default;
  explicit SharedShape(const Shape *shape) : shape_(shape) {
    if (shape != nullptr)
      retain(*shape);
  }
  SharedShape(const SharedShape &other) : SharedShape(other.shape_) {}
  SharedShape &operator=(SharedShape other) noexcept {
    std::swap(shape_, other.shape_);
    return *this;
  }
  ~SharedShape() {
    if (shape_ != nullptr)
      shape_->release();
  }

  const Shape *get() const { return shape_; }
  const Shape &operator*() const { return *shape_; }
  const Shape *operator->() const { return shape_; }

private:
  const Shape *shape_ = nullptr;
};

} // namespace ltn::rt
