// `--pretty`: aligned columns, with Numbers to the right. Every key of any Record gets a column.
//
//     city    sum
//     ────  ─────
//     Oslo  18.75
#include "runtime/output/display.h"
#include "runtime/output/styles.h"
#include "runtime/value/record.h"

#include <cmath>

namespace ltn::rt {
namespace {

class PrettyPrinter final : public LayoutPrinter {
public:
  explicit PrettyPrinter(NumberStyle numbers) : numbers_(numbers) {}

private:
  /// One cell that is wider still sticks out, rather than widen every row.
  static constexpr int64_t widestColumn = 200;
  static constexpr std::string_view gap = "  ";

  struct Layout {
    int64_t width = 0;
    bool hasOnlyNumbers = true;
  };

  struct Entry {
    Owned shown = Value(NAN);
    bool isNumber = true;
  };

  void layOut(Values elements) override {
    for (const Value element : elements)
      measure(entriesOf(element));
    Vector<Entry> header;
    for (const Value key : keys_.values())
      header.push_back({.shown = key, .isNumber = columns_[header.size()].hasOnlyNumbers});
    measure(header);
    if (!header.empty()) {
      writeRow(header);
      writeRule(header.size());
    }
    for (const Value element : elements)
      writeRow(entriesOf(element));
  }

  Vector<Entry> entriesOf(Value element) {
    Vector<Entry> entries;
    if (!element.isRecord()) {
      for (const Value value : element.isList() ? element.list().items() : Values(&element, 1))
        entries.push_back({.shown = value, .isNumber = value.isNumber()});
      return entries;
    }
    const Record &record = element.record();
    for (int64_t position = 0; position < record.length; ++position) {
      const size_t column = keys_.insert(record.keyAt(position)).number;
      entries.resize(std::max(entries.size(), column + 1));
      Entry &entry = entries[column];
      entry.shown = record.valueAt(position);
      entry.isNumber = entry.shown->isNumber();
      // Prices keep their last zero, and so line up.
      if (const Column *source = record.shape()[position].column;
          source != nullptr && entry.isNumber && !numbers_.decimals)
        entry.shown = makeText(trimmed(source->spellingOf(RawCell(record.slots()[position]))));
    }
    return entries;
  }

  void measure(const Vector<Entry> &entries) {
    columns_.resize(std::max(columns_.size(), entries.size()));
    for (size_t column = 0; column < entries.size(); ++column) {
      Layout &layout = columns_[column];
      layout.width =
          std::clamp(Label(entries[column].shown, numbers_).width(), layout.width, widestColumn);
      layout.hasOnlyNumbers = layout.hasOnlyNumbers && entries[column].isNumber;
    }
  }

  void writeRow(const Vector<Entry> &entries) {
    for (size_t column = 0; column < entries.size(); ++column) {
      Label(entries[column].shown, numbers_)
          .addTo(line_, columns_[column].width, entries[column].isNumber);
      line_.add(gap);
    }
    writeLine(line_);
  }

  void writeRule(size_t columnCount) {
    for (const Layout &layout : std::span(columns_).first(columnCount)) {
      for (int64_t filled = 0; filled < layout.width; ++filled)
        line_.add("─");
      line_.add(gap);
    }
    writeLine(line_);
  }

  NumberStyle numbers_;
  ValueIndex keys_;
  Vector<Layout> columns_;
  TextBuilder line_;
};

} // namespace

std::unique_ptr<Consumer> makePrettyPrinter(NumberStyle numbers) {
  return std::make_unique<PrettyPrinter>(numbers);
}

} // namespace ltn::rt
