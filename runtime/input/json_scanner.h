// The grammar of JSON, for all that read it: checking, building values, and picking out members.
// Each of those is an observer, which is told of the tokens of a value in turn.
//
// This is not a library's because an input is not quite a JSON document. It may be many values, it
// is read a chunk at a time without an index of it all, and numbers may have to stay exact.
#pragma once

#include "runtime/platform/memory.h"
#include "runtime/platform/short_bytes.h"

#include <bit>
#include <string_view>

namespace ltn::rt {

/// What lies between the quotes.
struct JsonString {
  std::string_view raw;
  bool hasEscapes = false;
};

/// An observer that takes no notice.
struct JsonObserver {
  void open(const char * /*bracket*/) {}
  void close() {}
  void key(JsonString /*name*/) {}
  void string(JsonString /*text*/) {}
  void number(std::string_view /*spelling*/) {}
  /// `true`, `false` or `null`, by its first letter.
  void word(const char * /*letter*/) {}
  /// An escape that is well-formed, but is half of a surrogate pair.
  void halfCharacter(const char * /*backslash*/) {}
};

struct JsonEscape {
  char32_t code = 0;
  /// Zero if it is malformed.
  int length = 0;

  static JsonEscape at(const char *backslash);
};

/// Walks through text that is padded, and ends in a zero byte. It never recurses.
class JsonScanner {
public:
  /// `closers` is room to work in.
  JsonScanner(const char *start, Vector<char> &closers) : at_(start), closers_(closers) {}

  /// After a fault, the first byte that does not fit.
  const char *position() const { return at_; }

  void moveTo(const char *position) { at_ = position; }

  /// Gives the byte that follows.
  [[gnu::always_inline]] char skipSpace() {
    while (*at_ <= ' ' && (*at_ == ' ' || *at_ == '\n' || *at_ == '\t' || *at_ == '\r'))
      ++at_;
    return *at_;
  }

  [[gnu::always_inline]] bool take(char wanted) {
    if (*at_ != wanted && skipSpace() != wanted)
      return false;
    ++at_;
    return true;
  }

  /// One value, with all that is nested in it. Returns false at a fault.
  [[gnu::always_inline]] bool scanValue(auto &observer) {
    closers_.clear();
    for (char closer = 0;;) {
      if (closer == '}' && !scanKey(observer))
        return false;
      if (const char first = skipSpace(); first == '[' || first == '{') {
        observer.open(at_++);
        if (closer != 0)
          closers_.push_back(closer);
        closer = first == '[' ? ']' : '}';
        if (skipSpace() != closer)
          continue;
      } else if (!scanScalar(observer)) {
        return false;
      }
      while (closer != 0 && !take(',')) {
        if (!take(closer))
          return false;
        observer.close();
        closer = closers_.empty() ? '\0' : closers_.back();
        if (closer != 0)
          closers_.pop_back();
      }
      if (closer == 0)
        return true;
    }
  }

  [[gnu::always_inline]] bool scanKey(auto &observer) {
    JsonString name;
    if (!take('"') || !scanString(name, observer))
      return false;
    observer.key(name);
    return take(':');
  }

  [[gnu::always_inline]] bool scanScalar(auto &observer) {
    const char *start = at_;
    if (*start == '"') {
      ++at_;
      JsonString text;
      if (!scanString(text, observer))
        return false;
      observer.string(text);
    } else if (*start > '9') {
      if (!takeWord("true") && !takeWord("false") && !takeWord("null"))
        return false;
      observer.word(start);
    } else {
      if (!skipNumber())
        return false;
      observer.number({start, at_});
    }
    return true;
  }

private:
  /// What follows an opening quote.
  [[gnu::always_inline]] bool scanString(JsonString &text, auto &observer) {
    for (const char *start = at_;;) {
      const ShortBytes::Lanes bytes = ShortBytes(at_).lanes();
      const uint16_t special = ShortBytes::maskOf(bytes == '"' | bytes == '\\' | bytes < ' ');
      if (special == 0) {
        at_ += ShortBytes::size;
        continue;
      }
      at_ += std::countr_zero(special);
      if (*at_ == '"') [[likely]] {
        text.raw = {start, at_++};
        return true;
      }
      const JsonEscape escape = JsonEscape::at(at_);
      if (escape.length == 0)
        return false;
      if (escape.code >= 0xD800 && escape.code <= 0xDFFF)
        observer.halfCharacter(at_);
      text.hasEscapes = true;
      at_ += escape.length;
    }
  }

  [[gnu::always_inline]] bool takeWord(std::string_view word) {
    const bool isThere = std::string_view(at_, word.size()) == word;
    at_ += isThere ? word.size() : 0;
    return isThere;
  }

  [[gnu::always_inline]] bool skipDigits() {
    const char *start = at_;
    for (int run = ShortBytes::size; run == ShortBytes::size; at_ += run)
      run = std::countr_one(ShortBytes::maskOf(ShortBytes(at_).lanes() - '0' < 10));
    return at_ != start;
  }

  [[gnu::always_inline]] bool skipNumber() {
    takeWord("-");
    if ((!takeWord("0") && !skipDigits()) || (takeWord(".") && !skipDigits()))
      return false;
    if ((*at_ | ' ') != 'e')
      return true;
    at_ += at_[1] == '+' || at_[1] == '-' ? 2 : 1;
    return skipDigits();
  }

  const char *at_;
  /// The bracket that closes each open array or object but the innermost.
  Vector<char> &closers_;
};

} // namespace ltn::rt
