// Two ways to read a flat input, which must always agree.
#pragma once

#include "runtime/input/survey.h"
#include "runtime/value/list.h"

namespace ltn::rt::test {

/// As programs do.
inline Owned readInChunks(Document &document, const Format &format, size_t chunkBytes) {
  const Survey survey(document, format, chunkBytes);
  ListBuilder list;
  for (const Chunk &chunk : survey.chunks()) {
    survey.produce(chunk, list.reserve(chunk.count));
    list.commit(chunk.count);
  }
  return list.finish();
}

/// One item after another.
inline Owned readPlainly(std::string_view text, const Format &format) {
  ListBuilder numbers;
  ListBuilder texts;
  bool allAreFloats = true;
  Splitter splitter(text, format);
  for (Item item; splitter.next(item);) {
    texts.add(item.toText(false));
    if (const std::optional<double> number = item.toNumber(format))
      numbers.addNumber(*number);
    else if (format.keepsText || !item.isTrailing())
      allAreFloats = false;
  }
  return allAreFloats ? numbers.finish() : texts.finish();
}

} // namespace ltn::rt::test
