#include "runtime/output/printer.h"

#include "runtime/input/feed.h"
#include "runtime/input/table_mode.h"
#include "runtime/output/styles.h"
#include "runtime/stream/loop.h"
#include "runtime/value/compare.h"
#include "runtime/value/record.h"

#include <unistd.h>

namespace ltn::rt {
namespace {

OutputOptions chosenOutput;

/// `first` is None if there are no elements.
std::unique_ptr<Consumer> printerFor(bool mayFail, KeysToCome keys, Value first) {
  using enum OutputStyle;
  const TableFormat input =
      TableMode::current != nullptr ? TableMode::current->format() : TableFormat();
  auto [style, numbers] = chosenOutput;
  if (style == Table && isatty(STDOUT_FILENO) != 0 && !inputIsLive)
    style = Pretty;
  else if (style == Table && input.firstIsJson && depthOf(first) > 0)
    style = JsonLines;

  const bool keysMayDiffer =
      keys == KeysToCome::Any || (keys == KeysToCome::SameUnlessJson && input.anyIsJson);
  const auto delimited = [&](char separator) {
    return makeDelimitedPrinter({.separator = separator, .isForExcel = style == Excel}, numbers,
                                (mayFail || keysMayDiffer) && !inputIsLive);
  };
  switch (style) {
  case Table: return delimited(input.separator);
  case Csv:
  case Excel: return delimited(',');
  case Tsv: return delimited('\t');
  case Pretty: return makePrettyPrinter(numbers);
  case Chart: return makeChartPrinter(numbers);
  case First:
  case Last: return makeElementPrinter(/*wantsFirst=*/style == First, numbers);
  case Joined:
  case Commas:
  case Lines:
  case Json:
  case JsonLines: return makeListPrinter(style, numbers, mayFail && !inputIsLive);
  }
  __builtin_unreachable();
}

/// Stands in for a printer that can be chosen only once the input has been read, and the first
/// element has come. Under `--live`, it also flushes whenever the program is about to wait.
class DeferredPrinter final : public Consumer {
public:
  DeferredPrinter(bool mayFail, KeysToCome keys) : mayFail_(mayFail), keys_(keys) {
    beforeWaiting = [this] { flush(); };
  }
  ~DeferredPrinter() override { beforeWaiting = nullptr; }

private:
  void format(Values values, TextBuilder &prepared) const override {
    if (isChosen_)
      printer_->prepare(values, prepared);
  }

  void accept(Values values, std::string_view prepared) override {
    if (values.empty())
      return;
    choose(values.front());
    TextBuilder preparedLate;
    if (prepared.empty())
      printer_->prepare(values, preparedLate);
    printer_->consume(values, prepared.empty() ? preparedLate.view() : prepared);
  }

  void passOn() override {
    if (isChosen_)
      printer_->flush();
  }

  Owned result() override {
    choose({});
    return printer_->finish();
  }

  void choose(Value first) {
    if (isChosen_)
      return;
    printer_ = printerFor(mayFail_, keys_, first);
    isChosen_ = true;
  }

  bool mayFail_;
  KeysToCome keys_;
  std::unique_ptr<Consumer> printer_;
  /// Other threads may be preparing later batches when it is set.
  std::atomic<bool> isChosen_ = false;
};

KeysToCome keysIn(const List &list) {
  const Shape *last = nullptr;
  for (int64_t position = 0; list.kinds.overlaps(Kind::Record) && position < list.length;
       ++position) {
    prefetchAhead(list.items(), position);
    if (!list[position].isRecord())
      return KeysToCome::Any;
    // Each thread makes shapes of its own.
    const Shape &shape = list[position].record().shape();
    if (last != nullptr && last != &shape &&
        !std::ranges::equal(last->keys(), shape.keys(), areEqual, &Shape::Key::name,
                            &Shape::Key::name))
      return KeysToCome::Any;
    last = &shape;
  }
  return KeysToCome::Same;
}

} // namespace

void setOutputOptions(const OutputOptions &options) { chosenOutput = options; }

OutputStyle outputStyle() { return chosenOutput.style; }

std::unique_ptr<Consumer> makePrinter(bool mayFail, KeysToCome keys) {
  if (TableMode::current != nullptr || inputIsLive)
    return std::make_unique<DeferredPrinter>(mayFail, keys);
  return printerFor(mayFail, keys, {});
}

void print(const List &result) {
  // Lists that share their elements can take far more memory to show than to hold.
  const bool isNested = result.depth > 1;
  const std::unique_ptr<Consumer> printer =
      makePrinter(/*mayFail=*/result.depth > 2, keysIn(result));
  runLoop({.consumer = printer.get(), .isHeavy = isNested}, result);
  printer->finish();
}

} // namespace ltn::rt
