#include "runtime/output/printer.h"

#include "runtime/input/mapped_file.h"
#include "runtime/output/integer_printer.h"
#include "runtime/output/writer.h"
#include "runtime/platform/error.h"
#include "runtime/stream/loop.h"
#include "runtime/value/show.h"

namespace ltn::rt {
namespace {

OutputStyle chosenStyle = OutputStyle::Joined;

struct Punctuation {
  std::string_view opening = {};
  /// At most two bytes.
  std::string_view separator = {};
  std::string_view closing = "\n";
  std::string_view whenEmpty = "\n";
};

Punctuation punctuationOf(OutputStyle style) {
  switch (style) {
  case OutputStyle::Commas: return {.separator = ", "};
  case OutputStyle::Lines: return {.separator = "\n", .whenEmpty = ""};
  case OutputStyle::Json:
    return {.opening = "[", .separator = ",", .closing = "]\n", .whenEmpty = "[]\n"};
  default: return {};
  }
}

class ListPrinter final : public Consumer {
public:
  ListPrinter(OutputStyle style, bool holdsBack)
      : isJson_(style == OutputStyle::Json), punctuation_(punctuationOf(style)),
        writer_(holdsBack) {}

private:
  /// Puts a separator before every element; `accept` drops the very first.
  void format(Values values, TextBuilder &prepared) const override {
    const std::string_view separator = punctuation_.separator;
    for (size_t start = 0; start < values.size(); start += integersAtOnce) {
      const Values some = values.subspan(start, std::min(integersAtOnce, values.size() - start));
      if (some.front().isNumber() && printIntegers(some, separator, prepared))
        continue;
      for (const Value value : some) {
        for (const char byte : separator)
          prepared.add(byte);
        if (value.isText() && !isJson_)
          prepared.add(value.text());
        else
          (isJson_ ? showAsJson : show)(prepared, value, {});
      }
    }
  }

  void accept(Values values, std::string_view prepared) override {
    if (!values.empty() && std::exchange(isEmpty_, false)) {
      writer_.write(punctuation_.opening);
      prepared.remove_prefix(punctuation_.separator.size());
    }
    writer_.write(prepared);
  }

  Owned result() override {
    MappedFile::requireAllUnchanged();
    writer_.write(isEmpty_ ? punctuation_.whenEmpty : punctuation_.closing);
    writer_.finish();
    return {};
  }

  bool isJson_;
  Punctuation punctuation_;
  Writer writer_;
  bool isEmpty_ = true;
};

class ElementPrinter final : public Consumer {
public:
  explicit ElementPrinter(bool wantsFirst) : wantsFirst_(wantsFirst) {}

private:
  void accept(Values values, std::string_view /*prepared*/) override {
    if (!values.empty() && (!wantsFirst_ || chosen_->isNone()))
      chosen_ = wantsFirst_ ? values.front() : values.back();
  }

  Owned result() override {
    if (chosen_->isNone()) {
      whereabouts = {};
      fail(wantsFirst_ ? "-a prints the first" : "-o prints the last",
           " element, but the result is the empty List");
    }
    TextBuilder line;
    show(line, chosen_);
    line.add('\n');
    MappedFile::requireAllUnchanged();
    writeOutput(line.view());
    return {};
  }

  bool wantsFirst_;
  Owned chosen_;
};

} // namespace

void setOutputStyle(OutputStyle style) { chosenStyle = style; }
OutputStyle outputStyle() { return chosenStyle; }

std::unique_ptr<Consumer> makePrinter(bool holdsBack) {
  const OutputStyle style = chosenStyle;
  if (style == OutputStyle::First || style == OutputStyle::Last)
    return std::make_unique<ElementPrinter>(style == OutputStyle::First);
  return std::make_unique<ListPrinter>(style, holdsBack);
}

void print(const List &result) {
  // Lists that share their elements can take far more memory to show than to hold.
  const bool isNested = result.depth > 1;
  const std::unique_ptr<Consumer> printer = makePrinter(/*holdsBack=*/result.depth > 2);
  runLoop({.consumer = printer.get(), .isHeavy = isNested}, result);
  printer->finish();
}

} // namespace ltn::rt
