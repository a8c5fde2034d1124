// The styles that write each element as the language shows it, or as JSON.
#include "runtime/input/mapped_file.h"
#include "runtime/output/integer_printer.h"
#include "runtime/output/styles.h"
#include "runtime/output/writer.h"
#include "runtime/value/show.h"

namespace ltn::rt {
namespace {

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
  case OutputStyle::Lines:
  case OutputStyle::JsonLines: return {.separator = "\n", .whenEmpty = ""};
  case OutputStyle::Json:
    return {.opening = "[", .separator = ",", .closing = "]\n", .whenEmpty = "[]\n"};
  default: return {};
  }
}

class ListPrinter final : public Consumer {
public:
  ListPrinter(OutputStyle style, NumberStyle numbers, bool holdsBack)
      : isJson_(style == OutputStyle::Json || style == OutputStyle::JsonLines), numbers_(numbers),
        punctuation_(punctuationOf(style)), writer_(holdsBack, mostHeldInMemory) {}

private:
  /// To pass short elements through a scratch file can take as long as to make them.
  static constexpr int64_t mostHeldInMemory = int64_t{32} << 20;

  bool keepsElements() const override { return false; }
  bool onlyWrites() const override { return true; }
  std::optional<std::string_view> plainSeparator() const override {
    return isJson_ ? std::nullopt : std::optional(punctuation_.separator);
  }

  /// Puts a separator before every element; `accept` drops the very first.
  void format(Values values, TextBuilder &prepared) const override {
    const ShortSeparator separator(punctuation_.separator);
    for (size_t start = 0; start < values.size(); start += integersAtOnce) {
      const Values some = values.subspan(start, std::min(integersAtOnce, values.size() - start));
      if (some.front().isNumber() && printIntegers(some, punctuation_.separator, prepared))
        continue;
      if (!isJson_ && showAllShort(prepared, some, separator))
        continue;
      for (const Value value : some) {
        separator.write(prepared.reserve(ShortSeparator::room));
        prepared.commit(separator.width());
        if (value.isText() && !isJson_)
          prepared.add(value.text());
        else
          (isJson_ ? showAsJson : show)(prepared, value, numbers_);
      }
    }
  }

  void accept(Values /*values*/, std::string_view prepared) override {
    if (!prepared.empty() && std::exchange(isEmpty_, false)) {
      writer_.write(punctuation_.opening);
      prepared.remove_prefix(punctuation_.separator.size());
    }
    writer_.write(prepared);
  }

  void passOn() override {
    // A reader of lines would wait for the end of the last one. What follows then starts afresh.
    if (punctuation_.separator == punctuation_.closing && !std::exchange(isEmpty_, true))
      writer_.write(punctuation_.closing);
    writer_.flush();
  }

  Owned result() override {
    MappedFile::requireAllUnchanged();
    writer_.write(isEmpty_ ? punctuation_.whenEmpty : punctuation_.closing);
    writer_.flush();
    return {};
  }

  bool isJson_;
  NumberStyle numbers_;
  Punctuation punctuation_;
  Writer writer_;
  bool isEmpty_ = true;
};

class ElementPrinter final : public Consumer {
public:
  ElementPrinter(bool wantsFirst, NumberStyle numbers)
      : wantsFirst_(wantsFirst), numbers_(numbers) {}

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
    show(line, chosen_, numbers_);
    line.add('\n');
    MappedFile::requireAllUnchanged();
    writeOutput(line.view());
    return {};
  }

  bool wantsFirst_;
  NumberStyle numbers_;
  Owned chosen_;
};

} // namespace

std::unique_ptr<Consumer> makeListPrinter(OutputStyle style, NumberStyle numbers, bool holdsBack) {
  return std::make_unique<ListPrinter>(style, numbers, holdsBack);
}

std::unique_ptr<Consumer> makeElementPrinter(bool wantsFirst, NumberStyle numbers) {
  return std::make_unique<ElementPrinter>(wantsFirst, numbers);
}

} // namespace ltn::rt
