// CSV and its kin: a row for each element, under a header if there are Records. A cell that came
// from delimited text is copied as it was spelled, and so is never parsed.
#include "runtime/input/mapped_file.h"
#include "runtime/output/styles.h"
#include "runtime/output/writer.h"
#include "runtime/value/record.h"
#include "runtime/value/show.h"

#include <cmath>

namespace ltn::rt {
namespace {

/// A spreadsheet runs such a cell, unless a `'` comes first.
bool startsFormula(std::string_view text) { return text.find_first_of("=+-@\t\r") == 0; }

/// Rows that have been sorted lie all over their file.
void prefetchCells(Values values, size_t position) {
  if (position >= values.size() || !values[position].isRecord() ||
      values[position].record().length == 0)
    return;
  const Record &record = values[position].record();
  if (const Column *column = record.shape()[0].column)
    __builtin_prefetch(column->spellingOf(RawCell(record.slots()[0])).data());
}

/// Spells rows. Each thread has its own.
class RowSpeller {
public:
  RowSpeller(Delimiting delimiting, NumberStyle numbers, TextBuilder &out)
      : separator_(delimiting.separator), isForExcel_(delimiting.isForExcel), numbers_(numbers),
        out_(out) {}

  void addHeader(const Shape &header) {
    addRow(0, header.size(), [&](int64_t column) { addValue(header[column].name); });
  }

  void addList(Values cells) {
    addRow(0, std::ssize(cells), [&](int64_t column) { addValue(cells[column]); });
  }

  void addRecord(const Record &record, const Shape &header) {
    if (&record.shape() != mappedShape_)
      map(record.shape(), header);
    // Cells that still stand as they did in their file are copied in one piece.
    const std::string_view run = leadingRun(record);
    if (!run.empty())
      out_.addPadded(run);
    addRow(run.empty() ? 0 : runLength_, header.size(), [&](int64_t column) {
      if (const int64_t position = positions_[column]; position != absent)
        addSlot(record.slots()[position], record.shape()[position].column);
    });
  }

private:
  static constexpr int64_t absent = -1;

  void map(const Shape &shape, const Shape &header) {
    positions_.assign(header.size(), absent);
    for (int64_t position = 0; position < shape.size(); ++position) {
      const std::optional<int64_t> column =
          &shape == &header ? position : header.find(shape[position].name);
      if (!column)
        fail("a Record has the key ", preview(shape[position].name),
             ", which the first one lacks, so the header has no place for it; pick the same keys "
             "of all with ⊆, or use --jsonl");
      positions_[*column] = position;
    }
    const auto mayBeInRun = [&](int64_t position) {
      const Column *column = shape[position].column;
      return positions_[position] == position && column != nullptr &&
             column->separator() == separator_ && column->sharesFileWith(*shape[0].column);
    };
    for (runLength_ = 0; !isForExcel_ && runLength_ < shape.size() && mayBeInRun(runLength_);)
      ++runLength_;
    mappedShape_ = &shape;
  }

  /// The first `runLength_` cells, if they lie side by side in their file and need no quotes.
  std::string_view leadingRun(const Record &record) const {
    if (runLength_ == 0 || !RawCell::areBareNeighbours(record.slots().first(runLength_)))
      return {};
    const Column &column = *record.shape()[0].column;
    return {column.spellingOf(RawCell(record.slots()[0])).begin(),
            column.spellingOf(RawCell(record.slots()[runLength_ - 1])).end()};
  }

  void addRow(int64_t first, int64_t width, const auto &addCell) {
    for (int64_t column = first; column < width; ++column) {
      if (column > 0)
        out_.add(separator_);
      addCell(column);
    }
    if (isForExcel_)
      out_.add('\r');
    out_.add('\n');
  }

  void addSlot(Value slot, const Column *column) {
    if (column == nullptr) {
      addValue(slot);
      return;
    }
    const RawCell cell(slot);
    const std::string_view spelling = column->spellingOf(cell);
    if (isForExcel_ && startsFormula(spelling) && !column->isNumeric())
      addDefused(spelling);
    else if (cell.isBare() && column->separator() == separator_)
      out_.addPadded(spelling);
    else
      addText(spelling);
  }

  [[gnu::noinline]] void addValue(Value value) {
    if (value.isText() && isForExcel_ && startsFormula(value.text().view())) {
      addDefused(value.text().view());
    } else if (value.isText()) {
      addText(value.text().view());
    } else if (depthOf(value) > 0) {
      TextBuilder json;
      showAsJson(json, value, numbers_);
      addText(json.view());
    } else if (!value.isFloat() || !std::isnan(value.number())) {
      show(out_, value, numbers_);
    }
  }

  [[gnu::cold]] void addDefused(std::string_view formula) {
    TextBuilder defused;
    defused.add('\'');
    defused.add(formula);
    addText(defused.view());
  }

  bool needsQuotes(std::string_view text) const {
    for (int64_t start = 0; start < std::ssize(text); start += ShortBytes::size) {
      const ShortBytes::Lanes bytes =
          ShortBytes(&text[start]).first(std::min(std::ssize(text) - start, ShortBytes::size));
      if (ShortBytes::maskOf(bytes == static_cast<uint8_t>(separator_) | bytes == '"' |
                             bytes == '\n' | bytes == '\r') != 0)
        return true;
    }
    return false;
  }

  /// `text` must be padded like a Text.
  [[gnu::noinline]] void addText(std::string_view text) {
    if (!needsQuotes(text)) {
      out_.addPadded(text);
      return;
    }
    out_.add('"');
    for (const char byte : text) {
      if (byte == '"')
        out_.add('"');
      out_.add(byte);
    }
    out_.add('"');
  }

  char separator_;
  bool isForExcel_;
  NumberStyle numbers_;
  TextBuilder &out_;
  /// For each column, where Records of that shape have its cell.
  const Shape *mappedShape_ = nullptr;
  Vector<int64_t> positions_;
  int64_t runLength_ = 0;
};

class DelimitedPrinter final : public Consumer {
public:
  DelimitedPrinter(Delimiting delimiting, NumberStyle numbers, bool holdsBack)
      : delimiting_(delimiting), numbers_(numbers), writer_(holdsBack) {}

private:
  /// Leaves nothing if it needs the header, and that is not known yet.
  void format(Values values, TextBuilder &prepared) const override {
    const Shape *header = header_;
    RowSpeller speller(delimiting_, numbers_, prepared);
    for (size_t position = 0; position < values.size(); ++position) {
      prefetchAhead(values, position);
      prefetchCells(values, position + 8);
      if (const Value value = values[position]; !value.isRecord()) {
        speller.addList(value.isList() ? value.list().items() : Values(&value, 1));
      } else if (header != nullptr) {
        speller.addRecord(value.record(), *header);
      } else {
        prepared.clear();
        return;
      }
    }
  }

  void accept(Values values, std::string_view prepared) override {
    if (values.empty())
      return;
    if (std::exchange(isEmpty_, false) && delimiting_.isForExcel)
      writer_.addToStart("\xEF\xBB\xBF");
    if (!prepared.empty()) {
      writer_.write(prepared);
      return;
    }
    if (header_ == nullptr)
      takeHeaderFrom(std::ranges::find_if(values, &Value::isRecord)->record());
    TextBuilder rows;
    format(values, rows);
    writer_.write(rows.view());
  }

  void takeHeaderFrom(const Record &first) {
    firstRecord_ = Value(first);
    header_ = &first.shape();
    TextBuilder line;
    RowSpeller(delimiting_, numbers_, line).addHeader(first.shape());
    writer_.addToStart(line.view());
  }

  void passOn() override { writer_.flush(); }

  Owned result() override {
    MappedFile::requireAllUnchanged();
    writer_.flush();
    return {};
  }

  Delimiting delimiting_;
  NumberStyle numbers_;
  Writer writer_;
  bool isEmpty_ = true;
  /// Keeps the header alive.
  Owned firstRecord_;
  std::atomic<const Shape *> header_ = nullptr;
};

} // namespace

std::unique_ptr<Consumer> makeDelimitedPrinter(Delimiting delimiting, NumberStyle numbers,
                                               bool holdsBack) {
  return std::make_unique<DelimitedPrinter>(delimiting, numbers, holdsBack);
}

} // namespace ltn::rt
