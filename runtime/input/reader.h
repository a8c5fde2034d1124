// The type of an input can depend on its very last item. So before anything runs, a quick pass over
// all of it, the survey, settles the type, and cuts it into chunks. Their elements can then be
// produced in any order, on any thread, and as often as needed. Each format has a reader for that.
#pragma once

#include "runtime/input/plain_numbers.h"
#include "runtime/value/list.h"

#include <memory>

namespace ltn::rt {

/// A chunk has about this many bytes, so that it and its elements stay in the cache.
inline constexpr size_t usualChunkBytes = size_t{60} << 10;

struct Chunk {
  /// Its elements are those that start in this range of bytes.
  size_t begin = 0;
  size_t limit = 0;
  /// The position of its first element in the input, and how many it has.
  int64_t first = 0;
  int64_t count = 0;
  /// Set if it holds only plain numbers.
  std::optional<PlainNumbers> plain = {};
  bool hasPlainTexts = false;
  bool isAscii = false;
};

/// The Records of one chunk of a table, unbuilt: only the values under some keys are parsed.
class RowBatch {
public:
  virtual ~RowBatch() = default;

  /// Gives those values, row by row, with None where a row lacks the key. They last until the next
  /// call.
  virtual const Value *load(const Chunk &chunk) = 0;
  /// Builds the whole of one row of that chunk, by its position in the input.
  virtual Owned record(int64_t position) = 0;
};

class Reader {
public:
  virtual ~Reader() = default;

  /// At least those of all elements.
  virtual KindSet kinds() const = 0;
  /// If all elements are whole Numbers, no element is larger in size; otherwise infinity.
  virtual double integerBound() const { return INFINITY; }
  int64_t length() const {
    return chunks_.empty() ? 0 : chunks_.back().first + chunks_.back().count;
  }
  std::span<const Chunk> chunks() const { return chunks_; }

  /// Writes the elements of `chunk`, which the caller then owns.
  virtual void produce(const Chunk &chunk, Value *elements) const = 0;
  /// The same in place of those of an earlier chunk, whose memory it may use again.
  virtual void replace(const Chunk &chunk, ListBuilder &elements) const;
  /// Points a header at each of them, if they are Texts of the input. Otherwise returns false.
  virtual bool lend(const Chunk & /*chunk*/, std::span<Text> /*headers*/) const { return false; }
  /// Writes `count` elements from the start of `chunk` on, past its end if need be.
  virtual void produceSome(const Chunk &chunk, int64_t count, Value *elements) const;
  /// For one thread. Null unless this is a table.
  virtual std::unique_ptr<RowBatch> makeRowBatch(Values /*keys*/) const { return nullptr; }

protected:
  void addChunk(Chunk chunk);

  Vector<Chunk> chunks_;
};

} // namespace ltn::rt
