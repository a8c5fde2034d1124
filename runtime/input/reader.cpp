#include "runtime/input/reader.h"

namespace ltn::rt {

void Reader::replace(const Chunk &chunk, ListBuilder &elements) const {
  if (kinds() == Kind::Float)
    elements.clearUnboxed();
  else
    elements.clear();
  produce(chunk, elements.reserve(chunk.count));
  elements.commit(chunk.count);
}

void Reader::produceSome(const Chunk &chunk, int64_t count, Value *elements) const {
  ListBuilder whole;
  for (const Chunk *next = &chunk; whole.size() < count; ++next) {
    produce(*next, whole.reserve(next->count));
    whole.commit(next->count);
  }
  for (const Value element : whole.items().first(count))
    *elements++ = Owned(element).leak();
}

void Reader::addChunk(Chunk chunk) {
  chunk.first = length();
  if (chunk.count > 0)
    chunks_.push_back(chunk);
}

} // namespace ltn::rt
