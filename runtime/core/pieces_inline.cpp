// What a loop calls to search a Text, to take its next piece, or to add one. It is also built as
// bitcode, and inlined.
#include "runtime/core/abi.h"
#include "runtime/core/short_characters.h"
#include "runtime/core/text_pieces.h"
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

[[gnu::always_inline]] double fn::findCharacter(const Text &text, const Text &character) noexcept {
  if (text.isAscii && text.length < markedAtOnce && character.length == 1) {
    const int place = std::countr_zero(marksFrom(text, 0, IsByte(character.view()[0])));
    return place < text.length ? place : -1;
  }
  return findCharacterInGeneral(text, character);
}

[[gnu::always_inline]] double fn::distinctCount(const Text &text) {
  return ShortCharacters::suits(text) ? std::popcount(ShortCharacters(text).firstLanes())
                                      : characterCount(distinctCharacters(text)->text());
}

[[gnu::always_inline]] Value abi::nextWord(Pieces *pieces, const Text &text) {
  return pieces->lend(text, pieces->nextWord(text));
}

[[gnu::always_inline]] Value abi::nextPiece(Pieces *pieces, const Text &text,
                                            const Text &separator) {
  return pieces->lend(text, pieces->nextBetween(text, separator));
}

[[gnu::always_inline]] Value abi::nextSubstring(Pieces *pieces, const Text &text, int64_t size,
                                                int64_t step, bool keepsShort) {
  return pieces->lend(text, pieces->nextSubstring(text, size, step, keepsShort));
}

[[gnu::always_inline]] int64_t abi::joinTo(Joined *joined, int64_t size, const Text &separator,
                                           Value part) {
  return joined->add(size, separator, part);
}

[[gnu::always_inline]] int64_t abi::joinCodeTo(Joined *joined, int64_t size, int64_t code) {
  return joined->addCode(size, code);
}

Owned abi::takePiece(Pieces *pieces) noexcept { return pieces->take(); }

} // namespace ltn::rt
