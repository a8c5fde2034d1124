// A value is eight bytes. A Number is its own double; everything else hides in NaN patterns that
// arithmetic never produces:
//
//     up to FFF8 ....  Number        FFFC pointer  Text
//     FFF9 0 or 1      Bool          FFFD pointer  List
//     FFFA 0           none
//
// So a List of Numbers is a plain array of doubles, with no second representation to convert to.
#pragma once

#include "runtime/platform/annotations.h"
#include "runtime/platform/threads.h"

#include <array>
#include <atomic>
#include <bit>
#include <cstdint>
#include <span>
#include <string_view>
#include <utility>

namespace ltn::rt {

/// The first four are the language's types, in sorting order. `None` is the absence of a value.
enum class Kind : uint8_t { Bool, Float, Text, List, None };

inline constexpr std::array allKinds = {Kind::Bool, Kind::Float, Kind::Text, Kind::List,
                                        Kind::None};

class KindSet {
public:
  constexpr KindSet() = default;
  constexpr KindSet(Kind kind) : bits_(1U << static_cast<unsigned>(kind)) {}

  static constexpr KindSet fromBits(uint8_t bits) { return std::bit_cast<KindSet>(bits); }
  /// Every kind but `None`.
  static constexpr KindSet any() { return fromBits(0b1111); }

  constexpr uint8_t bits() const { return bits_; }
  constexpr bool empty() const { return bits_ == 0; }
  constexpr bool overlaps(KindSet other) const { return (bits_ & other.bits_) != 0; }
  constexpr bool within(KindSet other) const { return (bits_ & ~other.bits_) == 0; }
  constexpr KindSet operator|(KindSet other) const { return fromBits(bits_ | other.bits_); }
  constexpr KindSet operator&(KindSet other) const { return fromBits(bits_ & other.bits_); }
  constexpr KindSet operator-(KindSet other) const { return fromBits(bits_ & ~other.bits_); }
  constexpr bool operator==(const KindSet &) const = default;

private:
  uint8_t bits_ = 0;
};

/// The kinds that live on the heap and have a reference count.
inline constexpr KindSet objectKinds = KindSet(Kind::Text) | Kind::List;

/// Where the contents of a Text or a List lie. All but a view are *roots*, followed by them.
enum class Layout : uint8_t {
  /// In a root, or in memory that outlives it.
  View,
  Plain,
  /// A copy that was made to append to something, and so may well be appended to again.
  Appended,
  /// Has room to append to. Values see it only through views, so its length can change.
  Growing,
};

/// The header of a Text or a List. Programs hold millions, so it is kept to half a cache line.
struct LTN_ABI Object {
  /// A count with this bit set never changes. Constants start so, and a count that reaches it
  /// stays there instead of wrapping around.
  static constexpr uint32_t immortal = 1U << 31;

  mutable uint32_t references = 1;
  /// Lists: how deep Lists nest here, this one included. Exact, and the same as the root's.
  uint16_t depth = 0;
  Layout layout = Layout::View;
  union {
    /// Lists: at least the kinds of all elements.
    KindSet kinds = {};
    /// Texts: true only if every character is ASCII.
    bool isAscii;
  };
  const void *data = nullptr;
  /// In elements or in bytes, as is the capacity.
  int64_t length = 0;
  union {
    /// Views: the root that they keep alive, if any.
    const Object *root = nullptr;
    /// Roots: the room for contents.
    int64_t capacity;
  };

  bool isView() const { return layout == Layout::View; }
};

static_assert(sizeof(Object) == 32);

struct List;

/// Valid UTF-8.
struct Text : Object {
  std::string_view view() const {
    return {static_cast<const char *>(data), static_cast<size_t>(length)};
  }
};

/// A value that is borrowed: whoever lent it keeps it alive. `Owned` is one that is kept.
class Value {
public:
  static constexpr int tagShift = 48;
  static constexpr uint64_t boolTag = uint64_t{0xFFF9} << tagShift;
  static constexpr uint64_t noneTag = uint64_t{0xFFFA} << tagShift;
  static constexpr uint64_t textTag = uint64_t{0xFFFC} << tagShift;
  static constexpr uint64_t listTag = uint64_t{0xFFFD} << tagShift;
  static constexpr uint64_t payloadMask = (uint64_t{1} << tagShift) - 1;

  constexpr Value() = default;
  constexpr Value(double number) : bits_(std::bit_cast<uint64_t>(number)) {}
  Value(const Text &text) : bits_(textTag | std::bit_cast<uint64_t>(&text)) {}
  Value(const List &list) : bits_(listTag | std::bit_cast<uint64_t>(&list)) {}

  static constexpr Value ofBool(bool truth) { return fromBits(boolTag | uint64_t{truth}); }
  static constexpr Value ofCount(int64_t integer) { return static_cast<double>(integer); }
  static constexpr Value fromBits(uint64_t bits) { return std::bit_cast<Value>(bits); }

  constexpr uint64_t bits() const { return bits_; }
  constexpr bool isFloat() const { return bits_ < boolTag; }
  constexpr bool isNone() const { return bits_ == noneTag; }
  constexpr bool isObject() const { return bits_ >= textTag; }
  constexpr bool isList() const { return hasTag(listTag); }
  constexpr bool isText() const { return hasTag(textTag); }

  constexpr Kind kind() const {
    if (isFloat())
      return Kind::Float;
    if (isObject())
      return isList() ? Kind::List : Kind::Text;
    return isNone() ? Kind::None : Kind::Bool;
  }

  constexpr double number() const { return std::bit_cast<double>(bits_); }
  constexpr bool boolean() const { return (bits_ & 1) != 0; }
  const Object &object() const { return *std::bit_cast<const Object *>(bits_ & payloadMask); }
  const Text &text() const { return static_cast<const Text &>(object()); }
  const List &list() const;

  bool isTrue() const {
    if (isFloat())
      return number() != 0;
    return isObject() ? object().length != 0 : boolean();
  }

private:
  constexpr bool hasTag(uint64_t tag) const { return bits_ >> tagShift == tag >> tagShift; }

  uint64_t bits_ = noneTag;
};

using Values = std::span<const Value>;

struct List : Object {
  const Value *begin() const { return static_cast<const Value *>(data); }
  const Value *end() const { return begin() + length; }
  Values items() const { return {begin(), end()}; }
  Value operator[](int64_t position) const { return begin()[position]; }
};

inline const List &Value::list() const { return static_cast<const List &>(object()); }

/// Frees a Text or List whose last reference has gone.
void destroy(Value value) noexcept;

inline void retain(const Object &object) noexcept {
  const std::atomic_ref count(object.references);
  const uint32_t seen = count.load(std::memory_order_relaxed);
  if ((seen & Object::immortal) != 0)
    return;
  if (threadsAreRunning)
    count.fetch_add(1, std::memory_order_relaxed);
  else
    count.store(seen + 1, std::memory_order_relaxed);
}

/// Gives up one reference, and says whether it was the last.
inline bool dropReference(const Object &object) noexcept {
  const std::atomic_ref count(object.references);
  const uint32_t seen = count.load(std::memory_order_acquire);
  if (seen == 1 || (seen & Object::immortal) != 0)
    return seen == 1;
  if (threadsAreRunning)
    return count.fetch_sub(1, std::memory_order_acq_rel) == 1;
  count.store(seen - 1, std::memory_order_relaxed);
  return false;
}

inline void retain(Value value) noexcept {
  if (value.isObject())
    retain(value.object());
}

inline void release(Value value) noexcept {
  if (value.isObject() && dropReference(value.object()))
    destroy(value);
}

/// A value together with one reference to it. It travels in a register, so generated code receives
/// it as plain bits and releases it itself.
class [[clang::trivial_abi]] Owned {
public:
  Owned() = default;
  Owned(Value value) : value_(value) { retain(value); }
  Owned(const Owned &other) : Owned(other.value_) {}
  Owned(Owned &&other) noexcept : value_(other.leak()) {}
  Owned &operator=(Owned other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Owned() { release(value_); }

  /// Takes over a reference that the caller holds.
  static Owned adopt(Value value) {
    Owned owned;
    owned.value_ = value;
    return owned;
  }

  /// Hands the reference to the caller.
  Value leak() { return std::exchange(value_, Value()); }

  operator Value() const { return value_; }
  const Value *operator->() const { return &value_; }

private:
  Value value_;
};

} // namespace ltn::rt
