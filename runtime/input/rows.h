// Reading an input under `--rows`: a List for each line, with each column typed on its own.
#pragma once

#include "runtime/input/chunking.h"
#include "runtime/input/tally.h"

namespace ltn::rt {

class RowsReader final : public Reader {
public:
  /// Surveys `document`, which must outlive this.
  RowsReader(Document &document, Format format, size_t chunkBytes = usualChunkBytes);

  const Vector<Tally> &columns() const { return columns_; }

  KindSet kinds() const override { return Kind::List; }
  void produce(const Chunk &chunk, Value *elements) const override;

private:
  struct Findings;

  /// Returns false if the text is not UTF-8.
  bool survey(size_t chunkBytes);
  Findings examine(size_t begin, size_t limit) const;

  const Document &document_;
  Format format_;
  Vector<Tally> columns_;
};

} // namespace ltn::rt
