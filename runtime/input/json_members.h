// The objects of a log or an export nearly all have the same keys, in the same order, spelled and
// spaced alike. So what led up to each value in one object is expected again in the next:
//
//     {"id": 17, "city": "Oslo"}
//     ───────  ──────────      ─
//
// Comparing that is much quicker than scanning it, and what a key means is worked out only once.
#pragma once

#include "runtime/input/json_scanner.h"

namespace ltn::rt {

/// Its observer needs two more methods. `tagOf(name)` gives a number for a key, and `member(tag)`
/// then stands in for `key(name)`.
class MemberForecast {
public:
  /// Like `JsonScanner::scanValue`, but the observer may be told of some members twice. It must
  /// have a method `restart` for that.
  [[gnu::always_inline]] bool scan(JsonScanner &scanner, auto &observer) {
    const char *start = scanner.position();
    if (!members_.empty() && scanAsExpected(scanner, observer)) [[likely]]
      return true;
    observer.restart();
    scanner.moveTo(start);
    return scanAnew(scanner, observer);
  }

private:
  /// Bytes that are expected next.
  class Literal {
  public:
    explicit Literal(std::string_view bytes)
        : bytes_(bytes), head_(ShortBytes(bytes.data()).lanes()),
          headMask_((1U << std::min<size_t>(bytes.size(), ShortBytes::size)) - 1) {}

    [[gnu::always_inline]] bool takeFrom(JsonScanner &scanner) const {
      const char *at = scanner.position();
      if ((ShortBytes::maskOf(ShortBytes(at).lanes() != head_) & headMask_) != 0 ||
          // This stops at the zero that ends the text.
          (bytes_.size() > ShortBytes::size && std::strncmp(at, bytes_.data(), bytes_.size()) != 0))
        return false;
      scanner.moveTo(at + bytes_.size());
      return true;
    }

  private:
    std::string_view bytes_;
    ShortBytes::Lanes head_;
    uint32_t headMask_;
  };

  struct Member {
    Literal leadIn;
    uint64_t tag;
  };

  [[gnu::always_inline]] bool scanAsExpected(JsonScanner &scanner, auto &observer) const {
    if (*scanner.position() != '{')
      return false;
    observer.open(scanner.position());
    for (const Member &member : members_) {
      if (!member.leadIn.takeFrom(scanner))
        return false;
      observer.member(member.tag);
      const char first = *scanner.position();
      if (!((first | ' ') == '{' ? scanNested(scanner, observer) : scanner.scanScalar(observer)))
        return false;
    }
    if (!scanner.take('}'))
      return false;
    observer.close();
    return true;
  }

  /// Works on a copy, which lets the caller's scanner stay in a register.
  [[gnu::always_inline]] static bool scanNested(JsonScanner &scanner, auto &observer) {
    JsonScanner copy = scanner;
    const bool isValid = scanOutOfLine(copy, observer);
    scanner.moveTo(copy.position());
    return isValid;
  }

  [[gnu::noinline]] static bool scanOutOfLine(JsonScanner &scanner, auto &observer) {
    JsonScanner own = scanner;
    const bool isValid = own.scanValue(observer);
    scanner.moveTo(own.position());
    return isValid;
  }

  [[gnu::always_inline]] bool scanAnew(JsonScanner &scanner, auto &observer) {
    // Where keys keep changing, learning them each time would only double the work.
    constexpr int missesPerLesson = 32;
    const JsonScanner atStart = scanner;
    if (!scanNested(scanner, observer))
      return false;
    if (*atStart.position() == '{' && misses_++ % missesPerLesson == 0)
      learn(atStart, observer);
    return true;
  }

  /// For an object that is valid.
  [[gnu::noinline]] void learn(JsonScanner scanner, auto &observer) {
    struct KeyTaker : JsonObserver {
      JsonString name;
      void key(JsonString key) { name = key; }
    } taker;
    JsonObserver none;
    members_.clear();
    for (const char *start = scanner.position();
         scanner.take(members_.empty() ? '{' : ',') && scanner.scanKey(taker);
         start = scanner.position()) {
      scanner.skipSpace();
      members_.push_back({Literal({start, scanner.position()}), observer.tagOf(taker.name)});
      scanner.scanValue(none);
    }
  }

  Vector<Member> members_;
  unsigned misses_ = 0;
};

} // namespace ltn::rt
