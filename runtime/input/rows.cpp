#include "runtime/input/rows.h"

namespace ltn::rt {

struct RowsReader::Findings : ChunkFindings {
  Vector<Tally> columns;
};

RowsReader::RowsReader(Document &document, Format format, size_t chunkBytes)
    : document_(document), format_(std::move(format)) {
  if (survey(chunkBytes))
    return;
  document.ensureUtf8();
  if (!survey(chunkBytes))
    refuseAsChanged(document.name());
}

bool RowsReader::survey(size_t chunkBytes) {
  chunks_.clear();
  columns_.clear();
  const std::string_view text = document_.text();
  // A tally is large, and a row may have thousands of columns.
  return surveyInChunks(
      text, {.stride = chunkBytes, .largestWave = 64},
      [&](size_t from) { return guessLineStart(text, from); },
      [&](size_t begin, size_t limit) { return examine(begin, limit); },
      [&](const Findings &found) {
        addChunk(found.chunk);
        columns_.resize(std::max(columns_.size(), found.columns.size()));
        for (size_t column = 0; column < found.columns.size(); ++column)
          columns_[column].add(found.columns[column]);
        return found.isUtf8;
      });
}

RowsReader::Findings RowsReader::examine(size_t begin, size_t limit) const {
  Findings found;
  found.chunk = {.begin = begin, .limit = limit};
  Splitter splitter(document_.text(), format_, begin);
  size_t column = 0;
  for (Item item; (column > 0 || splitter.position() < limit) && splitter.next(item);
       column = item.endsLine ? 0 : column + 1) {
    found.chunk.count += column == 0 ? 1 : 0;
    Tally &tally =
        column < found.columns.size() ? found.columns[column] : found.columns.emplace_back();
    if (const std::optional<double> number = item.toNumber(format_))
      tally.addNumber(item, *number);
    else if (format_.keepsText || !item.isTrailing())
      tally.addOther(item);
    else if (!tally.firstDropped)
      tally.firstDropped = item;
    if (item.isQuoted)
      tally.checkQuotes(item, document_.text(), format_);
  }
  found.reached = splitter.position();
  found.checkBytes(document_);
  return found;
}

void RowsReader::produce(const Chunk &chunk, Value *elements) const {
  Splitter splitter(document_.text(), format_, chunk.begin);
  for (Value &element : std::span(elements, chunk.count)) {
    ListBuilder row(std::min<int64_t>(std::ssize(columns_), 16));
    Item item;
    for (size_t column = 0; !item.endsLine && splitter.next(item); ++column) {
      if (column == columns_.size())
        refuseAsChanged(document_.name());
      if (columns_[column].others > 0)
        row.add(item.toText(chunk.isAscii));
      else if (const std::optional<double> number = item.toNumber(format_))
        row.add(item.toValue(*number, format_));
    }
    element = row.finish().leak();
  }
}

} // namespace ltn::rt
