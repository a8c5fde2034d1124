#include "frontend/ir/table_use.h"

#include "runtime/value/text.h"

namespace ltn::ir {

void TableUse::declareTo(rt::Schema &schema) const {
  for (const std::string &name : fields)
    schema.declare(rt::NameUse::Field, rt::makeText(name)->text());
  for (const std::string &name : assigns)
    schema.declare(rt::NameUse::Assign, rt::makeText(name)->text());
}

} // namespace ltn::ir
