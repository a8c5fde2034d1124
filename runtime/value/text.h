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
  void addPadded(std::string_view bytes) {
    if (std::ssize(bytes) > ShortBytes::size || capacity() - size() < ShortBytes::size) {
      add(bytes);
      return;
    }
    copyShort(end(), bytes);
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

/// Without any of the characters `unwanted` at either end.
inline std::string_view trimmed(std::string_view text, std::string_view unwanted = " \t") {
  text.remove_prefix(std::min(text.find_first_not_of(unwanted), text.size()));
  return text.substr(0, text.find_last_not_of(unwanted) + 1);
}

} // namespace ltn::rt
