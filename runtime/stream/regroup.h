// The steps of a loop whose output is not one element for each element, but depends on stretches
// of them. Each is pushed elements with their keys, and yields results as soon as they are certain.
#pragma once

#include "runtime/value/list.h"

#include <memory>

namespace ltn::rt {

enum class Regrouping : uint8_t {
  /// A List for each stretch of elements with true keys.
  Sections,
  /// The elements shown, with such stretches joined. Setting: whether true keys toggle instead.
  Glue,
  /// The elements near one with a true key. Settings: how far before, and after.
  Near,
  /// Needs no keys. Settings: size, step, and whether to keep short windows.
  Windows,

  /// A List for each key.
  GroupBy,
  /// The elements with the greatest key, and with the least.
  MaxBy,
  MinBy,
  /// The first few, and the last few, once sorted by key. Setting: how many, at least one.
  LeastBy,
  GreatestBy,
};

class Regrouper : public Pooled {
public:
  virtual ~Regrouper() = default;

  virtual void push(Value element, Value key) = 0;
  /// False if an element with that key would make no difference, and so need not be built.
  virtual bool wants(Value /*key*/) const { return true; }
  /// Tells that no more elements will come.
  void close() {
    flush();
    isClosed_ = true;
  }

  /// The next result, or none until more is pushed.
  Owned next() {
    if (taken_ < ready_.size())
      return Owned::adopt(std::exchange(ready_.begin()[taken_++], Value()));
    ready_.clearUnboxed();
    taken_ = 0;
    return isClosed_ ? nextAtEnd() : Owned();
  }

protected:
  /// Yields what was waiting for more elements.
  virtual void flush() {}
  /// For results that come after all those, and are too many to make at once.
  virtual Owned nextAtEnd() { return {}; }

  void yield(Owned result) { ready_.add(std::move(result)); }

private:
  ListBuilder ready_;
  int64_t taken_ = 0;
  bool isClosed_ = false;
};

/// Settings that are counts must already have been checked.
std::unique_ptr<Regrouper> makeRegrouper(Regrouping regrouping, Values settings);

} // namespace ltn::rt
