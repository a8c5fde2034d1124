#include "runtime/table/json_table.h"

#include "runtime/input/json_members.h"
#include "runtime/input/mapped_file.h"
#include "runtime/table/cell_buffer.h"
#include "runtime/table/column_advice.h"
#include "runtime/value/compare.h"

namespace ltn::rt {

JsonTable::JsonTable(Document &document, ExactParser parseExact, Owned watched, Query &query,
                     size_t chunkBytes)
    : JsonReader(
          document,
          {.isTable = true, .parseExact = parseExact, .watchedKeys = watched->list().items()},
          chunkBytes),
      watched_(std::move(watched)), query_(query) {}

std::unique_ptr<JsonTable> JsonTable::read(Document &document, const ReadOptions &options,
                                           Query &query, size_t chunkBytes) {
  const Values fields = query.fields();
  Owned watched = makeList(fields.first(std::min(fields.size(), JsonCensus::mostWatchedKeys)));
  std::unique_ptr<JsonTable> table(
      new JsonTable(document, options.parseExact, std::move(watched), query, chunkBytes));
  if (table->fault() != nullptr)
    refuseAsBrokenJson(document, table->fault());
  adviseOnLosses(document, table->census().tally);
  return table;
}

bool JsonTable::holdsNumbersUnder(Value name) const {
  const Values watched = watched_->list().items();
  const auto found = std::ranges::find_if(watched, [&](Value key) { return areEqual(key, name); });
  return found != watched.end() && (census().keysOfOthers >> (found - watched.begin()) & 1) == 0;
}

class JsonTable::Batch final : public RowBatch, public JsonObserver {
public:
  Batch(const JsonTable &table, Values keys) : table_(table), keys_(keys), isFound_(keys.size()) {}

  // As an observer.
  void open(const char *bracket) {
    if (Value *slot = std::exchange(slot_, nullptr))
      CellBuffer::replace(*slot, build(bracket));
    ++depth_;
  }
  void close() { --depth_; }
  void key(JsonString name) {
    if (depth_ == 1)
      member(tagOf(name));
  }
  /// The position of a key among those that are wanted, or else their number.
  uint64_t tagOf(JsonString name) {
    const auto found = std::ranges::find_if(keys_, [&](Value key) {
      return name.hasEscapes ? areEqual(JsonScalars::unescaped(name), key)
                             : name.raw == key.text().view();
    });
    const size_t which = found - keys_.begin();
    if (found != keys_.end() && std::exchange(isFound_[which], 1) == 0)
      table_.query_.noteFound(*found);
    return which;
  }
  [[gnu::always_inline]] void member(uint64_t tag) {
    if (tag == keys_.size())
      return;
    slot_ = row_ + tag;
    lastRowWith_[tag] = row_;
  }
  void restart() {
    slot_ = nullptr;
    depth_ = 0;
  }
  [[gnu::always_inline]] void string(JsonString text) {
    if (Value *slot = std::exchange(slot_, nullptr); slot != nullptr && text.hasEscapes)
      CellBuffer::replace(*slot, JsonScalars::unescaped(text));
    else if (slot != nullptr)
      CellBuffer::replaceByView(*slot, text.raw, scalars_.texts == TextSource::Ascii);
  }
  [[gnu::always_inline]] void number(std::string_view spelling) {
    if (Value *slot = std::exchange(slot_, nullptr))
      CellBuffer::replace(*slot, scalars_.ofNumber(spelling));
  }
  void word(const char *letter) {
    if (Value *slot = std::exchange(slot_, nullptr))
      CellBuffer::replace(*slot, JsonScalars::ofWord(*letter));
  }

private:
  const Value *load(const Chunk &chunk) override {
    first_ = chunk.first;
    scalars_ = table_.scalarsOf(chunk);
    builder_.emplace(scalars_);
    starts_.resize(chunk.count);
    lastRowWith_.assign(keys_.size(), nullptr);
    Value *const cells = row_ = cells_.withRoomFor(chunk.count * keys_.size());
    const char *position = table_.document().text().data() + chunk.begin;
    for (const char *&start : starts_) {
      JsonScanner scanner(start = position, closers_);
      if (!forecast_.scan(scanner, *this))
        refuseAsChanged(table_.document().name());
      for (size_t which = 0; which < keys_.size(); ++which) {
        if (lastRowWith_[which] != row_)
          CellBuffer::replace(row_[which], {});
      }
      row_ += keys_.size();
      position = afterGap(scanner.position());
    }
    return cells;
  }

  Owned record(int64_t position) override {
    Owned record = build(starts_[position - first_]);
    if (!record->isRecord())
      refuseAsChanged(table_.document().name());
    return record;
  }

  Owned build(const char *start) { return builder_.value().build(start); }

  const JsonTable &table_;
  Values keys_;
  Vector<uint8_t> isFound_;
  JsonScalars scalars_ = {};
  std::optional<JsonBuilder> builder_;
  Vector<char> closers_;
  MemberForecast forecast_;

  // Of the chunk.
  int64_t first_ = 0;
  Vector<const char *> starts_;
  CellBuffer cells_;
  /// For each key, the cells of the last row that had it.
  Vector<const Value *> lastRowWith_;

  // Of the row that is being scanned.
  Value *row_ = nullptr;
  /// Where the next value goes, if it is wanted.
  Value *slot_ = nullptr;
  int64_t depth_ = 0;
};

std::unique_ptr<RowBatch> JsonTable::makeRowBatch(Values keys) const {
  return std::make_unique<Batch>(*this, keys);
}

} // namespace ltn::rt
