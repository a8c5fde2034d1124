// What a loop calls to search a Text, to take its next piece, or to add one. It is also built as
// bitcode, and inlined.
#include "runtime/core/abi.h"
#include "runtime/core/text_pieces.h"
#include "runtime/value/show.h"

namespace ltn::rt {

bool fn::hasSubstring(const Text &text, const Text &part) noexcept {
  if (part.length == 0)
    return true;
  if (text.length > ShortBytes::size || part.length > 2)
    return findPart(text.view(), part.view()) != std::string_view::npos;
  const auto placesOf = [&](char byte) {
    return ShortBytes::maskOf(ShortBytes(text.data).lanes() == static_cast<uint8_t>(byte)) &
           ShortBytes::maskOfFirst(text.length);
  };
  return (placesOf(part.view().front()) & placesOf(part.view().back()) >> (part.length - 1)) != 0;
}

bool fn::hasCharacter(const Text &text, const Text &character) noexcept {
  return characterCount(character) == 1 && hasSubstring(text, character);
}

[[gnu::always_inline]] Value abi::nextWord(Pieces *pieces, const Text &text) {
  return pieces->lend(text, pieces->nextWord(text));
}

[[gnu::always_inline]] Value abi::nextPiece(Pieces *pieces, const Text &text,
                                            const Text &separator) {
  return pieces->lend(text, pieces->nextBetween(text, separator));
}

[[gnu::always_inline]] void abi::joinTo(TextBuilder *builder, const Text &separator, Value part) {
  if (builder->capacity() - builder->size() < 2 * ShortBytes::size ||
      separator.length > ShortBytes::size || !showsShort(part)) [[unlikely]] {
    joinInGeneral(builder, separator, part);
    return;
  }
  char *const start = builder->end();
  char *end = separator.length > 0 ? copyShort(start, separator.view()) : start;
  if (part.number() < 10) // A Text looks like NaN.
    *end++ = static_cast<char>('0' + static_cast<int>(part.number()));
  else
    end = showShort(end, part);
  builder->commit(end - start);
}

Owned abi::takePiece(Pieces *pieces) noexcept { return pieces->take(); }

} // namespace ltn::rt
