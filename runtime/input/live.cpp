#include "runtime/input/live.h"

#include "runtime/input/json.h"
#include "runtime/platform/error.h"
#include "runtime/value/show.h"

namespace ltn::rt {
namespace {

class LiveItems final : public LiveReader {
public:
  LiveItems(Feed &feed, const ReadOptions &options)
      : feed_(feed), format_(options, /*isFile=*/true), makesRows_(options.makesRows) {}

private:
  bool next(ListBuilder &elements) override {
    if (!feed_.takeRow(format_, items_))
      return false;
    ListBuilder row;
    for (size_t position = 0; position < items_.size(); ++position)
      add(items_[position], makesRows_ ? position : 0, makesRows_ ? row : elements);
    if (makesRows_)
      elements.add(row.finish());
    return true;
  }

  void add(const Item &item, size_t column, ListBuilder &elements) {
    const std::optional<double> number = item.toNumber(format_);
    const bool isDropped = !number && item.isTrailing() && !format_.keepsText;
    if (column == isNumeric_.size() && !isDropped)
      isNumeric_.push_back(number.has_value());
    if (column < isNumeric_.size() && !isNumeric_[column])
      elements.add(item.toCopy());
    else if (number)
      elements.add(item.toValue(*number, format_));
    else if (!isDropped)
      refuse(feed_.lineOfRow(), ": ", quoted(item.text), " is not a number, but the first item ",
             makesRows_ ? concat("of column ", column + 1, ' ') : "",
             "was; --live settles types by that, and --text reads all as Text");
  }

  KindSet kinds() const override {
    if (makesRows_)
      return Kind::List;
    return isNumeric_.empty() || isNumeric_[0] ? numberKinds : Kind::Text;
  }

  Feed &feed_;
  Format format_;
  bool makesRows_;
  Vector<Item> items_;
  /// For each column, or else for all items.
  Vector<uint8_t> isNumeric_;
};

/// Each value is an element. An array cannot wait to be seen to be the only value, so it stands for
/// its elements just if it is the first, and does not end on its first line.
class LiveJson final : public LiveReader {
public:
  LiveJson(Feed &feed, const JsonRules &rules)
      : feed_(feed), rules_(rules),
        builder_({.texts = TextSource::Copies, .parseExact = rules.parseExact}) {
    const std::string_view visible = trimmed(feed.text(), " \t\r\n");
    std::string_view rest = visible;
    const char *lineEnd = takeLine(rest).end();
    JsonScanner scanner(visible.data(), closers_);
    JsonObserver none;
    isInArray_ = visible.starts_with('[') && !rules.wrapsLoneArray &&
                 (scanner.scanValue(none), scanner.position() > lineEnd);
    if (isInArray_)
      feed.consume(visible.data() + 1);
  }

private:
  bool next(ListBuilder &elements) override {
    while (true) {
      const std::string_view text = feed_.text();
      const char *start = text.data() + std::min(text.find_first_not_of(", \t\r\n"), text.size());
      if (isInArray_ && *start == ']') {
        isInArray_ = false;
        feed_.consume(start + 1);
        continue;
      }
      JsonScanner scanner(start, closers_);
      if (JsonCensus census(&rules_); scanner.scanValue(census)) {
        census.requireValues(feed_.document());
        if (!holdsLists_)
          holdsLists_ = *start == '[';
        if (*holdsLists_ && *start != '[')
          refuse(feed_.document().lineOf(start),
                 ": this is not an array, but the first value was; --live settles types by that");
        elements.add(builder_.build(start));
        feed_.consume(start);
        return true;
      }
      const bool isBetweenValues = start == text.end();
      if (scanner.position() < text.end() || (feed_.hasEnded() && (isInArray_ || !isBetweenValues)))
        refuseAsBrokenJson(feed_.document(), scanner.position());
      if (isBetweenValues)
        feed_.consume(start);
      if (!feed_.fill())
        return false;
    }
  }

  KindSet kinds() const override {
    return holdsLists_.value_or(false) ? Kind::List : KindSet::any();
  }

  Feed &feed_;
  JsonRules rules_;
  JsonBuilder builder_;
  Vector<char> closers_;
  bool isInArray_ = false;
  std::optional<bool> holdsLists_;
};

} // namespace

bool awaitJson(Feed &feed, bool isTable) {
  while (trimmed(feed.text(), " \t\r\n").empty() && feed.fill()) {
  }
  if (isTable || !mayBeJson(feed.text()))
    return mayBeJson(feed.text(), isTable);

  // Many a line of a log starts with a bracket, and is not meant as JSON.
  Vector<char> closers;
  JsonScanner scanner(feed.text().data(), closers);
  JsonObserver none;
  if (!scanner.scanValue(none))
    return scanner.position() >= feed.text().end();
  const std::string_view rest = trimmed({scanner.position(), feed.text().end()});
  return rest.empty() || rest[0] == ',' || isLineBreak(rest[0]);
}

std::unique_ptr<LiveReader> followItems(Feed &feed, const ReadOptions &options) {
  return std::make_unique<LiveItems>(feed, options);
}

std::unique_ptr<LiveReader> followJson(Feed &feed, const JsonRules &rules) {
  return std::make_unique<LiveJson>(feed, rules);
}

} // namespace ltn::rt
