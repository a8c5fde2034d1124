// A Text that is only looked at, and is gone by the next turn of its loop, need not be allocated or
// counted. Compiled code keeps room for it in its frame, and calls these in place of the functions
// of the same names. They are also built as bitcode, and inlined.
#pragma once

#include "runtime/core/joined.h"
#include "runtime/core/text_pieces.h"
#include "runtime/value/number_text.h"
#include "runtime/value/text.h"

namespace ltn::rt {

/// Its address is that of the Text, which nothing may keep.
class LTN_ABI Scratch {
public:
  static constexpr int64_t room = 8 * ShortBytes::size;

  /// `write` is given that room and a vector more, and gives the end of its bytes.
  [[gnu::always_inline]] Owned hold(const auto &write, bool isAscii = true) {
    return show({bytes_.data(), write(bytes_.data())}, isAscii);
  }

  Owned show(std::string_view bytes, bool isAscii) {
    text_ = {{.references = Object::immortal,
              .isAscii = isAscii,
              .data = bytes.data(),
              .length = std::ssize(bytes),
              .root = nullptr}};
    return {};
  }

  /// Says whether there was one.
  bool showPiece(const Text &whole, std::optional<std::string_view> piece) {
    if (piece)
      show(*piece, whole.isAscii);
    return piece.has_value();
  }

  /// For a result that did not fit.
  Owned standFor(Owned text) {
    show(text->text().view(), text->text().isAscii);
    text_.root = rootOf(text->text()); // What is appended to it may go into that root's room.
    return text;
  }

private:
  Text text_;
  std::array<char, room + readablePastEnd> bytes_;
};

/// The same for a List of the pieces of a Text, or for a part of a List, which nothing may keep
/// either.
class LTN_ABI ScratchPieces {
public:
  /// The words, if `separator` is None.
  Owned split(const Text &text, Value separator);

  /// For a List with no Lists or Records in it.
  Owned show(const List &whole, Values part) {
    list_ = {{.references = Object::immortal,
              .depth = 1,
              .kinds = whole.kinds,
              .data = part.data(),
              .length = std::ssize(part),
              .root = nullptr}};
    return {};
  }

private:
  static constexpr size_t mostPieces = 32;

  List list_;
  std::array<Value, mostPieces> items_;
  std::array<Text, mostPieces> texts_;
};

/// Each gives None, or what must be kept for as long as the result is used.
namespace LTN_ABI scratch {

Owned digitCharacters(Scratch *result, Value value);
Owned placeCharacters(Scratch *result, double number, double base);
Owned reversedCharacters(Scratch *result, const Text &text);
Owned sortedCharacters(Scratch *result, const Text &text);
Owned distinctCharacters(Scratch *result, const Text &text);
Owned squeezedCharacters(Scratch *result, const Text &text);
Owned repeatedCharacters(Scratch *result, const Text &text);
Owned sharedCharacters(Scratch *result, const Text &text, const Text &other);
Owned unsharedCharacters(Scratch *result, const Text &text, const Text &other);
Owned upper(Scratch *result, const Text &text);
Owned lower(Scratch *result, const Text &text);
Owned cat(Scratch *result, Value left, Value right);
Owned catOfThree(Scratch *result, Value first, Value second, Value third);
Owned catOfFour(Scratch *result, Value first, Value second, Value third, Value fourth);
Owned repeatText(Scratch *result, const Text &text, double count);
Owned replace(Scratch *result, const Text &text, const Text &unwanted, const Text &replacement);
/// For `abi::finishJoined`.
Owned joined(Scratch *result, Joined *parts, int64_t size);
// These show the bytes of `text`.
Owned firstPiece(Scratch *result, const Text &text, Value separator);
Owned lastPiece(Scratch *result, const Text &text, Value separator);
Owned pieceAt(Scratch *result, const Text &text, Value separator, double position);
Owned substring(Scratch *result, const Text &text, double from, double to);
Owned trim(Scratch *result, const Text &text) noexcept;
Owned words(ScratchPieces *result, const Text &text);
Owned split(ScratchPieces *result, const Text &text, const Text &separator);

// These show the elements of `list`.
Owned take(ScratchPieces *result, const List &list, double count);
Owned drop(ScratchPieces *result, const List &list, double count);

// These say whether there was another.
bool nextWord(Scratch *result, Pieces *pieces, const Text &text) noexcept;
bool nextPiece(Scratch *result, Pieces *pieces, const Text &text, const Text &separator) noexcept;
bool nextSubstring(Scratch *result, Pieces *pieces, const Text &text, int64_t size, int64_t step,
                   bool keepsShort) noexcept;

/// Makes `header` that of a List of elements that lie elsewhere, and are neither Lists nor Records.
Value flatList(Object *header, const Value *items, int64_t length, KindSet kinds) noexcept;

} // namespace scratch
} // namespace ltn::rt
