// Making Texts, by building them or as views of bytes that outlive them.
#pragma once

#include "runtime/platform/short_bytes.h"
#include "runtime/platform/utf8.h"
#include "runtime/value/buffer.h"

namespace ltn::rt {

/// Copies at most a vector of bytes, which are padded like a Text's, to where a whole vector has
/// room. Gives their end.
inline char *copyShort(char *out, std::string_view bytes) {
  const ShortBytes vector(bytes.data());
  std::memcpy(out, &vector, sizeof vector);
  return out + bytes.size();
}

/// The same for any number of bytes, to where a vector more than those has room.
inline char *copyPadded(char *out, std::string_view bytes) {
  // To copy the last vector again costs less than a mispredicted end of the loop.
  const auto copyVectors = [&](int64_t count) {
    const int64_t last = std::max<int64_t>(std::ssize(bytes) - ShortBytes::size, 0);
    for (int64_t vector = 0; vector < count; ++vector) {
      const int64_t offset = std::min(vector * ShortBytes::size, last);
      copyShort(out + offset, {bytes.begin() + offset, bytes.end()});
    }
    return out + bytes.size();
  };
  if (std::ssize(bytes) <= 2 * ShortBytes::size)
    return copyVectors(2);
  if (std::ssize(bytes) <= 6 * ShortBytes::size)
    return copyVectors(6);
  return static_cast<char *>(std::memcpy(out, bytes.data(), bytes.size())) + bytes.size();
}

/// Writes `count` of `byte` to where a vector more than those has room. Gives their end.
inline char *fillPadded(char *out, int64_t count, char byte) {
  const ShortBytes::Lanes lanes = ShortBytes::Lanes{} + static_cast<uint8_t>(byte);
  if (count > ShortBytes::size)
    return std::fill_n(out, count, byte);
  std::memcpy(out, &lanes, sizeof lanes);
  return out + count;
}

/// The same for copies of bytes that are padded like a Text's.
inline char *writeRepeated(char *out, std::string_view bytes, int64_t count) {
  if (bytes.size() == 1)
    return fillPadded(out, count, bytes[0]);
  for (const char *end = out + (count * std::ssize(bytes)); out < end;)
    out = copyPadded(out, bytes);
  return out;
}

/// Collects bytes; `finish` makes them a Text.
class TextBuilder : public Buffer<Text, char> {
public:
  TextBuilder() = default;
  explicit TextBuilder(int64_t room) { reserve(room); }

  std::string_view view() const { return {begin(), end()}; }

  void add(std::string_view bytes) {
    std::ranges::copy(bytes, reserve(std::ssize(bytes)));
    commit(std::ssize(bytes));
  }
  /// For bytes that are padded like a Text's.
  [[gnu::always_inline]] void addPadded(std::string_view bytes) {
    if (capacity() - size() < std::ssize(bytes) + ShortBytes::size) {
      add(bytes);
      return;
    }
    std::ssize(bytes) <= ShortBytes::size ? copyShort(end(), bytes) : copyPadded(end(), bytes);
    commit(std::ssize(bytes));
  }
  void add(const Text &text) { addPadded(text.view()); }
  void add(char byte) {
    *reserve(1) = byte;
    commit(1);
  }
  void addCharacter(char32_t code) { add(utf8::Encoded(code).view()); }
  void clear() { truncate(0); }

  Owned finish();
};

/// A Text of what `fill` writes, which is given that much room and gives the end of its bytes.
[[gnu::always_inline]] inline Owned textOfAtMost(int64_t room, bool isAscii, const auto &fill) {
  Text *text = TextBuilder::allocateRoot(0, room);
  Owned result = Owned::adopt(*text);
  char *start = reinterpret_cast<char *>(text + 1);
  text->length = fill(start) - start;
  text->isAscii = isAscii;
  return result;
}

Owned makeText(std::string_view bytes);
/// For at most a vector of bytes, which are padded like a Text's.
Owned makeShortText(std::string_view bytes);

inline constexpr size_t asciiCount = 128;
extern const std::array<Text, asciiCount> asciiTexts;

/// A Text of one character. ASCII ones are shared, and need no memory.
Owned makeCharacter(char32_t code);

/// A Text that shows `bytes`, which must outlive it and be padded like any Text's.
inline Owned borrowText(std::string_view bytes, bool isAscii) {
  auto *text = new (allocate(sizeof(Text))) Text;
  text->isAscii = isAscii;
  text->data = bytes.data();
  text->length = std::ssize(bytes);
  return Owned::adopt(*text);
}

/// Whether the holder of `view` may make it show other bytes, as nobody else could tell. That costs
/// far less than freeing one header and allocating the next.
inline bool canReuse(const Text &view) {
  return std::atomic_ref(view.references).load(std::memory_order_acquire) == 1 && view.isView();
}

/// `part`, which lies within `text`. Shares the Text's storage.
Owned slice(const Text &text, std::string_view part);

/// `text` followed by `more`. Takes time only for `more` when used to grow a Text step by step.
Owned extended(const Text &text, std::string_view more);

// Without any of the characters `unwanted`, at the end or at either end.
inline std::string_view trimmedAtEnd(std::string_view text, std::string_view unwanted) {
  // Unlike `find`, which calls the C library for each byte, this is inlined.
  while (!text.empty() && std::ranges::count(unwanted, text.back()) > 0)
    text.remove_suffix(1);
  return text;
}

inline std::string_view trimmed(std::string_view text, std::string_view unwanted = " \t") {
  while (!text.empty() && std::ranges::count(unwanted, text.front()) > 0)
    text.remove_prefix(1);
  return trimmedAtEnd(text, unwanted);
}

} // namespace ltn::rt
