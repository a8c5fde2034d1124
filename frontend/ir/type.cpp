#include "frontend/ir/type.h"

#include "runtime/platform/concat.h"
#include "runtime/value/show.h"

#include <array>

namespace ltn::ir {

using rt::allKinds;

Type Type::of(rt::Value value) {
  if (!value.isList())
    return value.kind();
  Type element;
  for (const rt::Value each : value.list())
    element = element | of(each);
  // The elements of an empty List have every type; Number is the cheapest.
  return listOf(element.isImpossible() ? Kind::Float : element);
}

std::string_view irNameOf(Kind kind) { return kind == Kind::Float ? "Float" : rt::nameOf(kind); }

std::string Type::spell(bool isForUsers, int level) const {
  if (any().within(*this))
    return mayBe(Kind::None) ? "Any|None" : "Any";
  std::string text;
  for (const Kind kind : allKinds) {
    if (!mayBe(kind))
      continue;
    text += concat(text.empty() ? "" : "|", isForUsers ? rt::nameOf(kind) : irNameOf(kind));
    if (kind == Kind::List && level + 1 < levelCount)
      text += concat('<', element().spell(isForUsers, level + 1), '>');
  }
  return text.empty() ? "Never" : text;
}

std::string describe(KindSet kinds) {
  if (KindSet::any().within(kinds))
    return "a value";
  std::string text;
  for (const Kind kind : allKinds) {
    if (kinds.overlaps(kind))
      text += concat(text.empty() ? "a " : " or a ", rt::nameOf(kind));
  }
  return text;
}

} // namespace ltn::ir
