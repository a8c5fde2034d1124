// Written here rather than taken from a library because an input is not quite JSON: it may be
// several values, and text that merely starts like JSON is no error. A `null` or too deep a nest
// is therefore refused only once all the rest has proved to be JSON. Nothing here recurses.
#include "runtime/input/json.h"

#include "runtime/platform/error.h"
#include "runtime/value/list.h"
#include "runtime/value/number_text.h"

#include <charconv>

namespace ltn::rt {
namespace {

constexpr std::string_view whiteSpace = " \t\r\n";

class JsonReader {
public:
  JsonReader(const Document &document, Tally &tally, ExactParser parseExact = nullptr)
      : document_(document), tally_(tally), parseExact_(parseExact), rest_(document.text()) {}

  std::optional<Owned> read(bool wrapsLoneArray) {
    lists_.emplace_back();
    for (bool more = true; more;) {
      if (!readValue())
        return std::nullopt;
      const bool passedLineBreak = std::ranges::any_of(skipSpace(), isLineBreak);
      more = !rest_.empty();
      if (more && !take(",") && !passedLineBreak)
        return std::nullopt;
    }

    ListBuilder &values = lists_.front();
    const bool isWrapped = wrapsLoneArray || values.size() != 1;
    if (isWrapped && deepest_ != nullptr)
      object(deepest_, tooDeep());
    if (objectionPlace_ != nullptr)
      refuse(document_.lineAndColumnOf(objectionPlace_), ": ", objection_);
    return isWrapped ? values.finish() : Owned(values.items().front());
  }

  /// How far it has read.
  const char *position() const { return rest_.data(); }

private:
  static std::string tooDeep() {
    return concat("Lists nest deeper than the limit of ", maxListDepth);
  }

  /// Notes the first reason to refuse. From then on, only the syntax is followed.
  void object(const char *place, std::string reason) {
    if (objectionPlace_ == nullptr) {
      objectionPlace_ = place;
      objection_ = std::move(reason);
    }
  }

  void add(Owned value) {
    if (objectionPlace_ == nullptr)
      lists_.back().add(std::move(value));
  }

  std::string_view takeWhileAmong(std::string_view bytes) {
    const std::string_view taken = rest_.substr(0, rest_.find_first_not_of(bytes));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string_view skipSpace() { return takeWhileAmong(whiteSpace); }
  bool takeDigits() { return !takeWhileAmong("0123456789").empty(); }

  bool take(std::string_view token) {
    const bool isThere = rest_.starts_with(token);
    rest_.remove_prefix(isThere ? token.size() : 0);
    return isThere;
  }

  bool takeAfterSpace(std::string_view token) {
    skipSpace();
    return take(token);
  }

  /// One value, with all that is nested in it.
  bool readValue() {
    while (true) {
      if (!closers_.empty() && closers_.back() == '}' &&
          !(takeAfterSpace("\"") && readString() && takeAfterSpace(":")))
        return false;
      skipSpace();
      if (rest_.starts_with('[') || rest_.starts_with('{')) {
        open();
        skipSpace();
        if (!rest_.starts_with(closers_.back()))
          continue;
      } else if (!readScalar()) {
        return false;
      }
      while (!closers_.empty() && takeAfterSpace({&closers_.back(), 1}))
        close();
      if (closers_.empty())
        return true;
      if (!take(","))
        return false;
    }
  }

  void open() {
    const bool isArray = rest_[0] == '[';
    closers_.push_back(isArray ? ']' : '}');
    if (!isArray)
      object(rest_.data(), "a JSON object has no value in L=tn; only arrays do");
    if (closers_.size() == maxListDepth && deepest_ == nullptr)
      deepest_ = rest_.data();
    if (closers_.size() > maxListDepth)
      object(rest_.data(), tooDeep());
    if (objectionPlace_ == nullptr)
      lists_.emplace_back();
    rest_.remove_prefix(1);
  }

  void close() {
    closers_.pop_back();
    if (objectionPlace_ != nullptr)
      return;
    Owned list = lists_.back().finish();
    lists_.pop_back();
    add(std::move(list));
  }

  bool readScalar() {
    const char *start = rest_.data();
    if (take("\""))
      return readString();
    if (take("null"))
      object(start, "JSON's null has no value in L=tn");
    else if (take("true") || take("false"))
      add(Value::ofBool(*start == 't'));
    else
      return readNumber();
    return true;
  }

  bool readNumber() {
    const char *start = rest_.data();
    take("-");
    if ((!take("0") && !takeDigits()) || (take(".") && !takeDigits()))
      return false;
    if (take("e") || take("E")) {
      if (!take("+"))
        take("-");
      if (!takeDigits())
        return false;
    }
    const Item item{.text = {start, rest_.data()}};
    const double number = parseNumber(item.text).value_or(0);
    tally_.addNumber(item, number);
    add(parseExact_ != nullptr ? parseExact_(item.text, '.') : Owned(number));
    return true;
  }

  /// What follows an opening quote.
  bool readString() {
    TextBuilder text;
    while (!take("\"")) {
      if (rest_.empty() || static_cast<uint8_t>(rest_[0]) < ' ')
        return false;
      if (rest_[0] != '\\') {
        text.add(rest_[0]);
        rest_.remove_prefix(1);
      } else if (const std::optional<char32_t> code = readEscape()) {
        text.addCharacter(*code);
      } else {
        return false;
      }
    }
    add(text.finish());
    return true;
  }

  std::optional<char32_t> readEscape() {
    constexpr std::string_view letters = "\"\\/bfnrt";
    constexpr std::string_view meanings = "\"\\/\b\f\n\r\t";
    if (const size_t which = rest_.size() > 1 ? letters.find(rest_[1]) : std::string_view::npos;
        which != std::string_view::npos) {
      rest_.remove_prefix(2);
      return meanings[which];
    }

    const char *start = rest_.data();
    std::optional<char32_t> code = readCodeUnit();
    if (code && utf8::isHighSurrogate(*code)) {
      if (const std::optional<char32_t> low = readCodeUnit(); low && utf8::isLowSurrogate(*low))
        code = utf8::fromSurrogates(*code, *low);
    }
    if (code && !utf8::isScalar(*code))
      object(start, "this JSON escape is half of a surrogate pair, not a character");
    return code;
  }

  std::optional<char32_t> readCodeUnit() {
    uint16_t unit = 0;
    if (rest_.size() < 6 || !rest_.starts_with("\\u") ||
        std::from_chars(&rest_[2], &rest_[5] + 1, unit, 16).ptr != &rest_[5] + 1)
      return std::nullopt;
    rest_.remove_prefix(6);
    return unit;
  }

  const Document &document_;
  Tally &tally_;
  ExactParser parseExact_;
  std::string_view rest_;
  /// The bracket that closes each open array or object.
  Vector<char> closers_;
  /// The top-level values, then each open array.
  Vector<ListBuilder> lists_;
  /// The first array that is as deep as a List may be, and so too deep to be an element.
  const char *deepest_ = nullptr;
  const char *objectionPlace_ = nullptr;
  std::string objection_;
};

} // namespace

bool mayBeJson(std::string_view text) { return trimmed(text, whiteSpace).starts_with('['); }

std::optional<Owned> readJson(const Document &document, bool wrapsLoneArray, Tally &tally,
                              ExactParser parseExact) {
  return JsonReader(document, tally, parseExact).read(wrapsLoneArray);
}

const char *findJsonFault(const Document &document) {
  Tally unused;
  JsonReader reader(document, unused);
  reader.read(/*wrapsLoneArray=*/false);
  return reader.position();
}

} // namespace ltn::rt
