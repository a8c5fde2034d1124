// A program in table mode tells the runtime of the names that it uses before it starts; see
// runtime/table/schema.h. They are listed apart from the code, as even one that never runs counts.
#pragma once

#include "runtime/table/schema.h"

#include <set>

namespace ltn::ir {

struct TableUse {
  std::set<std::string> fields = {};
  std::set<std::string> assigns = {};

  void declareTo(rt::Schema &schema) const;
};

} // namespace ltn::ir
