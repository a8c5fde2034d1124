// Reading JSON as a table. A loop over its objects picks out the members that the program names,
// and makes no value of the others.
#pragma once

#include "runtime/input/json.h"
#include "runtime/table/table.h"

namespace ltn::rt {

class JsonTable final : public JsonReader, public Table {
public:
  /// Surveys `document`. That and `query` must outlive this.
  static std::unique_ptr<JsonTable> read(Document &document, const ReadOptions &options,
                                         Query &query, size_t chunkBytes = usualChunkBytes);

  std::unique_ptr<RowBatch> makeRowBatch(Values keys) const override;
  bool holdsNumbersUnder(Value name) const override;

private:
  class Batch;

  JsonTable(Document &document, ExactParser parseExact, Owned watched, Query &query,
            size_t chunkBytes);

  /// A List of the keys whose values the census has an eye on.
  Owned watched_;
  Query &query_;
};

} // namespace ltn::rt
