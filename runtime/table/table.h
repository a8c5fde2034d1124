// A reader whose elements are the rows of a table, and what the schema asks of one.
#pragma once

#include "runtime/input/reader.h"

namespace ltn::rt {

/// What a table is told of the program that reads it.
class Query {
public:
  /// The key that a field or an assign of that name stands for.
  virtual Owned meaningOf(Value name) const = 0;
  /// Notes that some row has the key that `name` stands for.
  virtual void noteFound(Value name) = 0;
  /// Whether the program names that column, in any case, so that its type will be needed.
  virtual bool mentions(Value column) const = 0;
  /// The names of its fields.
  virtual Values fields() const = 0;

protected:
  ~Query() = default;
};

class Table {
public:
  /// Whether every value under the key that a field of that name stands for is a Number.
  virtual bool holdsNumbersUnder(Value name) const = 0;
  /// Warns, once, if a field of that name would find other values than its owner may think.
  virtual void adviseOn(Value /*name*/) {}

protected:
  ~Table() = default;
};

} // namespace ltn::rt
