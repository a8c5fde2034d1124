// A value is eight bytes. A double is itself; everything else hides in NaN patterns that arithmetic
// never produces, told apart by the top 16 bits:
//
//     up to FFF8   Float                        FFFC pointer   a big Integer or, plus 1, a Fraction
//     FFF9 0 1 2   false, true, None            FFFD pointer   Text
//     FFFA n       an Integer of 48 bits        FFFE pointer   List
//     FFFB m s     the Fraction m / 10^s         FFFF pointer   Record
//
// So a List of Floats is a plain array of doubles, with no second representation to convert to. An
// exact number always takes the first form that holds it, so equal ones have the same form.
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

/// In sorting order, though all Numbers sort as one kind. Shared code never makes a whole Fraction.
/// `None` is the absence of a value.
enum class Kind : uint8_t { Bool, Float, Integer, Fraction, Text, List, Record, None };

inline constexpr std::array allKinds = {Kind::Bool, Kind::Float, Kind::Integer, Kind::Fraction,
                                        Kind::Text, Kind::List,  Kind::Record,  Kind::None};

class KindSet {
public:
  constexpr KindSet() = default;
  constexpr KindSet(Kind kind) : bits_(1U << static_cast<unsigned>(kind)) {}

  static constexpr KindSet fromBits(uint8_t bits) { return std::bit_cast<KindSet>(bits); }
  /// Every kind but `None`.
  static constexpr KindSet any() { return fromBits(0b111'1111); }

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

inline constexpr KindSet exactKinds = KindSet(Kind::Integer) | Kind::Fraction;
inline constexpr KindSet numberKinds = exactKinds | Kind::Float;
inline constexpr KindSet sequenceKinds = KindSet(Kind::Text) | Kind::List;
/// The kinds that may live on the heap, and then have a reference count.
inline constexpr KindSet objectKinds = sequenceKinds | exactKinds | Kind::Record;

/// What the Numbers of a program are.
enum class NumberModel : uint8_t {
  Doubles,
  /// Integers and Fractions of any size, and doubles only where a result cannot be exact.
  Exact,
};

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

/// The header of a Text, a List, a Record or a big number. Programs hold millions, so it is kept to
/// half a cache line.
struct LTN_ABI Object {
  /// A count with this bit set never changes. Constants start so, and a count that reaches it
  /// stays there instead of wrapping around.
  static constexpr uint32_t immortal = 1U << 31;

  mutable uint32_t references = 1;
  /// How deep Lists and Records nest here, this one included. It may be more after an update.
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
    /// Views: the root that they keep alive, if any. Records: their shape.
    const Object *root = nullptr;
    /// Roots: the room for contents.
    int64_t capacity;
  };

  bool isView() const { return layout == Layout::View; }
};

static_assert(sizeof(Object) == 32);

class BigNumber;
struct List;
struct Record;

/// Valid UTF-8.
struct Text : Object {
  std::string_view view() const {
    return {static_cast<const char *>(data), static_cast<size_t>(length)};
  }

  /// Points a view that nobody else holds at other bytes.
  void show(std::string_view bytes, bool areAscii) {
    isAscii = areAscii;
    data = bytes.data();
    length = std::ssize(bytes);
  }
};

/// A value that is borrowed: whoever lent it keeps it alive. `Owned` is one that is kept.
class Value {
public:
  static constexpr int tagShift = 48;
  static constexpr uint64_t boolTag = uint64_t{0xFFF9} << tagShift;
  static constexpr uint64_t integerTag = uint64_t{0xFFFA} << tagShift;
  static constexpr uint64_t decimalTag = uint64_t{0xFFFB} << tagShift;
  static constexpr uint64_t bigTag = uint64_t{0xFFFC} << tagShift;
  static constexpr uint64_t textTag = uint64_t{0xFFFD} << tagShift;
  static constexpr uint64_t listTag = uint64_t{0xFFFE} << tagShift;
  static constexpr uint64_t recordTag = uint64_t{0xFFFF} << tagShift;
  static constexpr uint64_t noneBits = boolTag | 2;
  static constexpr uint64_t payloadMask = (uint64_t{1} << tagShift) - 1;
  /// Objects are aligned, which leaves the lowest bit of a pointer to mark a Fraction.
  static constexpr uint64_t addressMask = payloadMask - 1;

  /// A decimal's payload ends in its scale: how many digits it has after the point.
  static constexpr int scaleBits = 4;
  static constexpr int largestScale = (1 << scaleBits) - 1;
  static constexpr int64_t largestSmall = payloadMask / 2;
  static constexpr bool fitsSmall(int64_t integer) { return integer == integer << 16 >> 16; }
  static constexpr bool fitsDecimal(int64_t mantissa) { return mantissa == mantissa << 20 >> 20; }

  constexpr Value() = default;
  constexpr Value(double number) : bits_(std::bit_cast<uint64_t>(number)) {}
  Value(const Text &text) : bits_(textTag | std::bit_cast<uint64_t>(&text)) {}
  Value(const List &list) : bits_(listTag | std::bit_cast<uint64_t>(&list)) {}
  Value(const Record &record);

  static constexpr Value ofBool(bool truth) { return fromBits(boolTag | uint64_t{truth}); }
  static constexpr Value ofCount(int64_t integer) { return static_cast<double>(integer); }
  static constexpr Value ofCount(int64_t count, NumberModel model) {
    return model == NumberModel::Exact ? ofSmall(count) : ofCount(count);
  }
  static constexpr Value ofSmall(int64_t integer) {
    return fromBits(integerTag | (integer & payloadMask));
  }
  /// For a mantissa that does not end in 0, and a scale of at least 1.
  static constexpr Value ofDecimal(int64_t mantissa, int scale) {
    return fromBits(decimalTag | (mantissa << scaleBits & payloadMask) | scale);
  }
  static constexpr Value fromBits(uint64_t bits) { return std::bit_cast<Value>(bits); }

  constexpr uint64_t bits() const { return bits_; }
  constexpr bool isFloat() const { return bits_ < boolTag; }
  constexpr bool isSmall() const { return hasTag(integerTag); }
  constexpr bool isDecimal() const { return hasTag(decimalTag); }
  constexpr bool isBig() const { return hasTag(bigTag); }
  constexpr bool isInteger() const { return isSmall() || (isBig() && (bits_ & 1) == 0); }
  constexpr bool isExact() const { return bits_ >= integerTag && bits_ < textTag; }
  constexpr bool isNumber() const { return isFloat() || isExact(); }
  constexpr bool isNone() const { return bits_ == noneBits; }
  constexpr bool isObject() const { return bits_ >= bigTag; }
  constexpr bool isList() const { return hasTag(listTag); }
  constexpr bool isText() const { return hasTag(textTag); }
  constexpr bool isRecord() const { return hasTag(recordTag); }

  constexpr Kind kind() const {
    if (isFloat())
      return Kind::Float;
    if (isRecord())
      return Kind::Record;
    if (bits_ >= textTag)
      return isList() ? Kind::List : Kind::Text;
    if (isExact())
      return isInteger() ? Kind::Integer : Kind::Fraction;
    return isNone() ? Kind::None : Kind::Bool;
  }

  constexpr int64_t small() const { return static_cast<int64_t>(bits_) << 16 >> 16; }
  /// These two are for a decimal, or for a small Integer, whose scale is 0.
  constexpr int64_t mantissa() const { return isSmall() ? small() : small() >> scaleBits; }
  constexpr int scale() const { return isSmall() ? 0 : static_cast<int>(bits_ & largestScale); }
  const BigNumber &big() const { return *static_cast<const BigNumber *>(object().data); }
  /// For a Float. Any other value gives NaN.
  constexpr double number() const { return std::bit_cast<double>(bits_); }
  constexpr bool boolean() const { return (bits_ & 1) != 0; }
  const Object &object() const { return *std::bit_cast<const Object *>(bits_ & addressMask); }
  const Text &text() const { return static_cast<const Text &>(object()); }
  const List &list() const;
  const Record &record() const;

  bool isTrue() const {
    if (isFloat())
      return number() != 0;
    return isObject() ? object().length != 0 : (bits_ & payloadMask) != 0;
  }

private:
  constexpr bool hasTag(uint64_t tag) const { return bits_ >> tagShift == tag >> tagShift; }

  uint64_t bits_ = noneBits;
};

using Values = std::span<const Value>;

struct List : Object {
  const Value *begin() const { return static_cast<const Value *>(data); }
  const Value *end() const { return begin() + length; }
  Values items() const { return {begin(), end()}; }
  Value operator[](int64_t position) const { return begin()[position]; }
};

inline const List &Value::list() const { return static_cast<const List &>(object()); }

/// How deep Lists and Records nest in `value`.
inline int depthOf(Value value) {
  return value.bits() >= Value::listTag ? value.object().depth : 0;
}

/// Frees an object whose last reference has gone.
void destroy(Value value) noexcept;

inline bool isImmortal(const Object &object) {
  return (std::atomic_ref(object.references).load(std::memory_order_relaxed) & Object::immortal) !=
         0;
}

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
