// Making values of JSON that has been checked: arrays become Lists, objects Records, and null NaN.
#pragma once

#include "runtime/input/json_scanner.h"
#include "runtime/input/options.h"
#include "runtime/value/record.h"
#include "runtime/value/short_number.h"
#include "runtime/value/text.h"

namespace ltn::rt {

/// What the Texts of an input are made of.
enum class TextSource : uint8_t {
  /// Views of its bytes, which must then outlive them.
  Ascii,
  Utf8,
  Copies,
};

/// Makes the value of each scalar token.
struct JsonScalars {
  TextSource texts;
  ExactParser parseExact;

  Owned ofString(JsonString text) const {
    return text.hasEscapes || texts == TextSource::Copies
               ? unescaped(text)
               : borrowText(text.raw, texts == TextSource::Ascii);
  }
  [[gnu::always_inline]] Owned ofNumber(std::string_view spelling) const {
    const std::optional<Value> number = shortNumberIn(spelling, '.', parseExact != nullptr);
    return number ? Owned(*number) : ofLongNumber(spelling);
  }
  static Value ofWord(char letter) { return letter == 'n' ? NAN : Value::ofBool(letter == 't'); }
  /// Always a copy.
  static Owned unescaped(JsonString text);

private:
  Owned ofLongNumber(std::string_view spelling) const;
};

class JsonBuilder : public JsonObserver {
public:
  explicit JsonBuilder(JsonScalars scalars) : scalars_(scalars) {}

  /// The value at `position`, which moves past it. None if it is not valid after all.
  Owned build(const char *&position);

  // As an observer.
  void open(const char *bracket) {
    open_.push_back({values_.size(), keys_.size(), *bracket == '{'});
  }
  void close();
  void key(JsonString name) { keys_.push_back(name); }
  void string(JsonString text) { values_.add(scalars_.ofString(text)); }
  void number(std::string_view spelling) { values_.add(scalars_.ofNumber(spelling)); }
  void word(const char *letter) { values_.add(JsonScalars::ofWord(*letter)); }

private:
  /// An array or an object, and where its parts start on the two stacks.
  struct Container {
    int64_t firstValue;
    size_t firstKey;
    bool isObject;
  };

  JsonScalars scalars_;
  Vector<char> closers_;
  Vector<Container> open_;
  ListBuilder values_;
  Vector<JsonString> keys_;
};

} // namespace ltn::rt
