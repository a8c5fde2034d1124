#include "runtime/core/scratch.h"

#include "runtime/core/functions.h"
#include "runtime/core/list_ends.h"
#include "runtime/core/short_characters.h"
#include "runtime/core/text_pieces.h"
#include "runtime/value/show.h"

namespace ltn::rt::scratch {
namespace {

[[gnu::always_inline]] inline Owned changed(Scratch *result, const Text &text,
                                            Owned (*inGeneral)(const Text &), const auto &write) {
  if (!ShortCharacters::suits(text)) [[unlikely]]
    return result->standFor(inGeneral(text));
  return result->hold([&](char *out) { return write(ShortCharacters(text), out); });
}

[[gnu::always_inline]] inline Owned selected(Scratch *result, const Text &text, const Text &other,
                                             bool areMembers) {
  if (!ShortCharacters::suits(text) || !ShortCharacters::suits(other)) [[unlikely]]
    return result->standFor(
        (areMembers ? fn::sharedCharacters : fn::unsharedCharacters)(text, other));
  return result->hold([&](char *out) {
    return ShortCharacters(text).writeMembers(ShortCharacters(other), areMembers, out);
  });
}

[[gnu::always_inline]] inline Owned catOf(Scratch *result, const auto &inGeneral, auto... parts) {
  // Longer parts would need several times the code, which slows every build.
  if (!(showsShort(parts) && ...)) [[unlikely]]
    return result->standFor(inGeneral(parts...));
  return result->hold(
      [&](char *out) {
        ((out = showShort(out, parts)), ...);
        return out;
      },
      (showsAsAscii(parts) && ...));
}

} // namespace

[[gnu::always_inline]] Owned digitCharacters(Scratch *result, Value value) {
  const int64_t natural = naturalIn(value);
  if (natural < 0) [[unlikely]]
    return result->standFor(fn::digitCharacters(value));
  return result->hold([&](char *out) {
    if (natural >= shortNaturalLimit)
      return writeInteger(out, natural);
    uint64_t word = 0;
    auto *bytes = reinterpret_cast<char *>(&word);
    const int64_t length = writeShortNatural(bytes, natural) - bytes;
    return ShortCharacters::writeWords(word, 0, length, out);
  });
}

[[gnu::always_inline]] Owned placeCharacters(Scratch *result, double number, double base) {
  const uint64_t natural = static_cast<int64_t>(number);
  return result->hold(
      [&](char *out) { return writePlaces(out, natural, static_cast<int32_t>(base)); });
}

[[gnu::always_inline]] Owned reversedCharacters(Scratch *result, const Text &text) {
  return changed(result, text, fn::reversedCharacters,
                 [](ShortCharacters all, char *out) { return all.writeReversed(out); });
}

[[gnu::always_inline]] Owned sortedCharacters(Scratch *result, const Text &text) {
  return changed(result, text, fn::sortedCharacters,
                 [](ShortCharacters all, char *out) { return all.writeSorted(out); });
}

[[gnu::always_inline]] Owned distinctCharacters(Scratch *result, const Text &text) {
  return changed(result, text, fn::distinctCharacters,
                 [](ShortCharacters all, char *out) { return all.writeDistinct(out); });
}

[[gnu::always_inline]] Owned squeezedCharacters(Scratch *result, const Text &text) {
  return changed(result, text, fn::squeezedCharacters,
                 [](ShortCharacters all, char *out) { return all.writeSqueezed(out); });
}

Owned repeatedCharacters(Scratch *result, const Text &text) {
  return changed(result, text, fn::repeatedCharacters,
                 [](ShortCharacters all, char *out) { return all.writeRepeats(out); });
}

Owned sharedCharacters(Scratch *result, const Text &text, const Text &other) {
  return selected(result, text, other, /*areMembers=*/true);
}

Owned unsharedCharacters(Scratch *result, const Text &text, const Text &other) {
  return selected(result, text, other, /*areMembers=*/false);
}

Owned upper(Scratch *result, const Text &text) {
  return changed(result, text, fn::upper,
                 [](ShortCharacters all, char *out) { return all.writeRecased('a', out); });
}

Owned lower(Scratch *result, const Text &text) {
  return changed(result, text, fn::lower,
                 [](ShortCharacters all, char *out) { return all.writeRecased('A', out); });
}

[[gnu::always_inline]] Owned cat(Scratch *result, Value left, Value right) {
  return catOf(result, fn::cat, left, right);
}

[[gnu::always_inline]] Owned catOfThree(Scratch *result, Value first, Value second, Value third) {
  return catOf(result, fn::catOfThree, first, second, third);
}

[[gnu::always_inline]] Owned catOfFour(Scratch *result, Value first, Value second, Value third,
                                       Value fourth) {
  return catOf(result, fn::catOfFour, first, second, third, fourth);
}

[[gnu::always_inline]] Owned repeatText(Scratch *result, const Text &text, double count) {
  const bool isFew = count >= 0 && count <= Scratch::room;
  if (!isFew || static_cast<int64_t>(count) * text.length > Scratch::room) [[unlikely]]
    return result->standFor(fn::repeatText(text, count));
  return result->hold(
      [&](char *out) { return writeRepeated(out, text.view(), static_cast<int64_t>(count)); },
      text.isAscii);
}

Owned replace(Scratch *result, const Text &text, const Text &unwanted, const Text &replacement) {
  if (unwanted.length == 0 || text.length > Scratch::room ||
      text.length * std::max<int64_t>(replacement.length, 1) > Scratch::room)
    return result->standFor(fn::replace(text, unwanted, replacement));
  return result->hold([&](char *out) { return writeReplaced(out, text, unwanted, replacement); },
                      text.isAscii && replacement.isAscii);
}

[[gnu::always_inline]] Owned joined(Scratch *result, Joined *parts, int64_t size) {
  const std::optional<std::string_view> bytes = parts->plainBytes(size);
  return bytes ? result->show(*bytes, /*isAscii=*/true) : result->standFor(parts->finish(size));
}

[[gnu::always_inline]] Owned substring(Scratch *result, const Text &text, double from, double to) {
  return result->show(substringOf(text, from, to), text.isAscii);
}

Owned firstPiece(Scratch *result, const Text &text, Value separator) {
  return result->show(firstPieceOf(text, separator), text.isAscii);
}

Owned lastPiece(Scratch *result, const Text &text, Value separator) {
  return result->show(lastPieceOf(text, separator), text.isAscii);
}

Owned pieceAt(Scratch *result, const Text &text, Value separator, double position) {
  return result->show(pieceOf(text, separator, position), text.isAscii);
}

[[gnu::always_inline]] Owned take(ScratchPieces *result, const List &list, double count) {
  return result->show(list, takenFrom(list, count));
}

[[gnu::always_inline]] Owned drop(ScratchPieces *result, const List &list, double count) {
  return result->show(list, leftOf(list, count));
}

Owned words(ScratchPieces *result, const Text &text) { return result->split(text, {}); }

Owned split(ScratchPieces *result, const Text &text, const Text &separator) {
  return result->split(text, separator);
}

[[gnu::always_inline]] bool nextWord(Scratch *result, Pieces *pieces, const Text &text) noexcept {
  return result->showPiece(text, pieces->nextWord(text));
}

[[gnu::always_inline]] bool nextPiece(Scratch *result, Pieces *pieces, const Text &text,
                                      const Text &separator) noexcept {
  return result->showPiece(text, pieces->nextBetween(text, separator));
}

[[gnu::always_inline]] bool nextSubstring(Scratch *result, Pieces *pieces, const Text &text,
                                          int64_t size, int64_t step, bool keepsShort) noexcept {
  return result->showPiece(text, pieces->nextSubstring(text, size, step, keepsShort));
}

Owned trim(Scratch *result, const Text &text) noexcept {
  return result->show(trimmed(text.view(), whitespace), text.isAscii);
}

Value flatList(Object *header, const Value *items, int64_t length, KindSet kinds) noexcept {
  return *new (header) List{{.references = Object::immortal,
                             .depth = 1,
                             .kinds = kinds,
                             .data = items,
                             .length = length,
                             .root = nullptr}};
}

} // namespace ltn::rt::scratch
