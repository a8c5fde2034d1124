// What checking JSON notes on the way, besides that it is valid: what the language has no value
// for, what loses digits, and what types there are.
#pragma once

#include "runtime/input/document.h"
#include "runtime/input/json_scanner.h"
#include "runtime/input/tally.h"
#include "runtime/platform/limits.h"

namespace ltn::rt {

struct JsonRules {
  /// In table mode, objects and null have values, and values need nothing between them.
  bool isTable = false;
  /// Whether one array is a List with one element, and not itself the List.
  bool wrapsLoneArray = false;
  ExactParser parseExact = nullptr;
  /// Texts, for `JsonCensus::keysOfOthers`.
  Values watchedKeys = {};
};

class JsonCensus : public JsonObserver {
public:
  static constexpr size_t mostWatchedKeys = 64;

  explicit JsonCensus(const JsonRules *rules = nullptr) : rules_(rules) {}

  /// Refuses the first thing that is valid JSON, but cannot be a value.
  void requireValues(const Document &document) const;
  /// Adds the census of later elements.
  void add(const JsonCensus &later);

  /// Of the elements.
  KindSet kinds;
  /// If they are all integers, they have no more digits than this.
  size_t mostDigits = 0;
  /// A bit for each watched key that has, at any depth, a value that is neither a number nor null.
  uint64_t keysOfOthers = 0;
  /// Has only the losses.
  Tally tally;

  // As an observer.
  void open(const char *bracket) {
    noteOther(*bracket == '[' ? Kind::List : Kind::Record);
    if (++depth_ >= maxListDepth || (*bracket == '{' && !rules_->isTable))
      object(bracket);
  }
  void close() {
    --depth_;
    key_ = {};
    tag_ = 0;
  }
  void key(JsonString name) {
    key_ = name;
    tag_ = 0;
  }
  /// The bits of `keysOfOthers` for it.
  uint64_t tagOf(JsonString name) const;
  void member(uint64_t tag) {
    key_ = {};
    tag_ = tag;
  }
  void restart() {
    depth_ = 0;
    key_ = {};
    tag_ = 0;
  }
  void string(JsonString /*text*/) { noteOther(Kind::Text); }
  void number(std::string_view spelling) {
    // Only a long number, or one that ends in an exponent of three digits, can lose anything.
    if (depth_ == 0 || spelling.size() > 15 || (spelling.size() > 4 && hasLongExponent(spelling)))
      examineNumber(spelling);
  }
  void word(const char *letter);
  void halfCharacter(const char *backslash) { object(backslash); }

private:
  static bool hasLongExponent(std::string_view spelling) {
    const int64_t size = std::ssize(spelling);
    return ShortBytes::maskOf((ShortBytes(spelling.data()).first(size) | ' ') == 'e') != 0;
  }

  [[gnu::always_inline]] void noteOther(Kind kind) {
    if (depth_ == 0)
      kinds = kinds | kind;
    keysOfOthers |= key_.raw.data() != nullptr ? tagOf(key_) : tag_;
    member(0);
  }

  void examineNumber(std::string_view spelling);
  void object(const char *place) { objection_ = objection_ != nullptr ? objection_ : place; }

  const JsonRules *rules_;
  int64_t depth_ = 0;
  /// That of the member whose value comes next, if any.
  JsonString key_;
  /// Or else its tag.
  uint64_t tag_ = 0;
  const char *objection_ = nullptr;
};

} // namespace ltn::rt
