#include "runtime/table/key_names.h"

#include "runtime/core/functions.h"
#include "runtime/platform/concat.h"
#include "runtime/value/text.h"

namespace ltn::rt {

Owned KeyNames::claim(std::string_view wanted) {
  Owned name = makeText(wanted);
  const ValueIndex::Entry first = taken_.insert(name);
  for (bool isFree = first.isNew; !isFree; isFree = taken_.insert(name).isNew)
    name = makeText(concat(wanted, '_', ++lastSuffix_[first.number]));
  lastSuffix_.push_back(1);
  return name;
}

bool mayBeRenamed(std::string_view name) {
  const size_t last = name.find_last_not_of("0123456789");
  return last != std::string_view::npos && last + 1 < name.size() && name[last] == '_';
}

bool matchIgnoringCase(std::string_view one, std::string_view other) {
  return areEqual(fn::lower(makeText(one)->text()), fn::lower(makeText(other)->text()));
}

} // namespace ltn::rt
