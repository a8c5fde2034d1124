// Any bytes, read as a table, are either refused or give valid Records. And neither the size of the
// chunks, nor taking the rows unbuilt, makes any difference to them.
#include "runtime/platform/error.h"
#include "runtime/platform/report.h"
#include "runtime/table/delimited.h"
#include "runtime/table/json_table.h"
#include "runtime/value/compare.h"
#include "runtime/value/record.h"
#include "runtime/value/show.h"

#include <cstdlib>

namespace {

using namespace ltn::rt;

/// A program that names `a` and `b`.
class TwoFields final : public Query {
public:
  Owned meaningOf(Value name) const override { return name; }
  void noteFound(Value /*name*/) override {}
  bool mentions(Value column) const override { return areEqual(column, fields()[0]); }
  Values fields() const override { return names_->list().items(); }

private:
  Owned names_ = makeList({makeText("a"), makeText("b")});
};

ReadOptions tableOptionsFrom(uint8_t bits) {
  constexpr std::array<std::string_view, 8> separators = {"", "", "", ",", ";", " ", "::", "\""};
  const std::string_view separator = separators[bits % separators.size()];
  return {.separator = std::string(separator),
          .hasSeparator = !separator.empty(),
          .keepsText = (bits & 8) != 0,
          .decimalPoint = (bits & 16) != 0 ? ',' : '.',
          .hasHeader = (bits & 32) == 0};
}

void insist(bool holds) {
  if (!holds)
    std::abort();
}

void checkUnbuilt(RowBatch &batch, const Chunk &chunk, Values keys, const Value *records) {
  const Value *cell = batch.load(chunk);
  for (int64_t row = 0; row < chunk.count; ++row) {
    insist(areEqual(batch.record(chunk.first + row), records[row]));
    for (const Value key : keys) {
      const std::optional<int64_t> position = records[row].record().shape().find(key);
      insist(areEqual(*cell++, position ? records[row].record().valueAt(*position) : Owned()));
    }
  }
}

/// The rows as JSON, or else the error.
std::string readTable(std::string_view bytes, const ReadOptions &options, size_t chunkBytes) {
  try {
    TwoFields query;
    Document document{Bytes(bytes), "fuzz"};
    std::unique_ptr<Reader> reader;
    if (mayBeJson(document.text(), /*isTable=*/true))
      reader = JsonTable::read(document, options, query, chunkBytes);
    else
      reader = std::make_unique<DelimitedTable>(document, options, query, chunkBytes);

    const std::unique_ptr<RowBatch> batch = reader->makeRowBatch(query.fields());
    ListBuilder rows;
    for (const Chunk &chunk : reader->chunks()) {
      reader->produce(chunk, rows.reserve(chunk.count));
      rows.commit(chunk.count);
      if (reader->kinds() == Kind::Record)
        checkUnbuilt(*batch, chunk, query.fields(), rows.begin() + chunk.first);
    }
    TextBuilder json;
    showAsJson(json, rows.finish());
    insist(utf8::findInvalid(json.view()) == std::string_view::npos);
    return std::string(json.view());
  } catch (const Error &error) {
    insist(error.status() == ExitStatus::BadInput);
    return "refused";
  }
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const char *data, size_t size) {
  if (size < 2)
    return 0;
  silenceWarnings();
  const ReadOptions options = tableOptionsFrom(data[0]);
  const std::string_view bytes(data + 2, size - 2);
  insist(readTable(bytes, options, 1 + static_cast<uint8_t>(data[1])) ==
         readTable(bytes, options, usualChunkBytes));
  return 0;
}
