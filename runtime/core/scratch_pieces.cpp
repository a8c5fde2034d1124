// The List of pieces that lies in a frame. Unlike the rest of scratch.h, it is too large to inline.
#include "runtime/core/functions.h"
#include "runtime/core/scratch.h"

namespace ltn::rt {

Owned ScratchPieces::split(const Text &text, Value separator) {
  size_t count = 0;
  for (Pieces pieces; const auto piece = pieces.next(text, separator); ++count) {
    if (count == mostPieces) {
      Owned all = separator.isNone() ? fn::words(text) : fn::split(text, separator.text());
      scratch::flatList(&list_, all->list().begin(), all->list().length, Kind::Text);
      return all;
    }
    texts_[count] = {{.references = Object::immortal, .isAscii = false, .root = nullptr}};
    texts_[count].show(*piece, text.isAscii);
    items_[count] = texts_[count];
  }
  scratch::flatList(&list_, items_.data(), static_cast<int64_t>(count), Kind::Text);
  return {};
}

} // namespace ltn::rt
