// A Record has Text keys, each once and in order, with any values. Like a List, it never changes
// once it is made. It is a header and a slot for each key of its shape.
#pragma once

#include "runtime/value/shape.h"

namespace ltn::rt {

struct Record : Object {
  const Shape &shape() const { return static_cast<const Shape &>(*root); }
  /// Each is a value, or a raw cell where the key has a column.
  Values slots() const { return {static_cast<const Value *>(data), static_cast<size_t>(length)}; }

  const Text &keyAt(int64_t position) const { return shape()[position].name->text(); }
  Owned valueAt(int64_t position) const {
    const Column *column = shape()[position].column;
    return column != nullptr ? column->valueOf(RawCell(slots()[position]))
                             : Owned(slots()[position]);
  }
};

inline Value::Value(const Record &record) : bits_(recordTag | std::bit_cast<uint64_t>(&record)) {}
inline const Record &Value::record() const { return static_cast<const Record &>(object()); }

/// Fills the slots of a new Record, in order.
class RecordBuilder {
public:
  explicit RecordBuilder(const Shape &shape)
      : record_(new(allocate(bytesFor(shape))) Record),
        next_(reinterpret_cast<Value *>(record_ + 1)) {
    record_->data = next_;
    record_->root = &shape;
    record_->depth = 1;
    retain(shape);
  }
  RecordBuilder(const RecordBuilder &) = delete;
  RecordBuilder &operator=(const RecordBuilder &) = delete;
  [[gnu::always_inline]] ~RecordBuilder() {
    if (record_ != nullptr)
      finish();
  }

  [[gnu::always_inline]] void add(Owned slot) {
    if (depthOf(slot) >= record_->depth)
      record_->depth = depthAround(slot);
    addUnboxed(slot.leak());
  }

  [[gnu::always_inline]] void addAll(Values slots) {
    for (const Value slot : slots) {
      if (slot.isObject())
        add(slot);
      else
        addUnboxed(slot);
    }
  }
  /// Takes no reference, so it suits a slot that is no object.
  void addUnboxed(Value slot) { *next_++ = slot; }
  /// Once every key has its slot.
  [[gnu::always_inline]] Owned finish() {
    record_->length = next_ - reinterpret_cast<Value *>(record_ + 1);
    return Owned::adopt(*std::exchange(record_, nullptr));
  }

  /// Frees a Record whose last reference has gone.
  static void free(const Record &record) noexcept;

private:
  static size_t bytesFor(const Shape &shape) {
    return sizeof(Record) + (shape.size() * sizeof(Value));
  }
  static uint16_t depthAround(Value nested);

  Record *record_;
  Value *next_;
};

// The order of the keys matters to none of these.
bool recordsAreEqual(const Record &left, const Record &right);
uint64_t hashOfRecord(const Record &record);
/// By their pairs of a key and a value, sorted by key.
std::weak_ordering orderOfRecords(const Record &left, const Record &right);

} // namespace ltn::rt
