#include "frontend/ir/type.h"

#include "runtime/platform/concat.h"
#include "runtime/value/show.h"

#include <array>

namespace ltn::ir {
namespace {

using rt::allKinds;

/// Whether `kind` is a Number's, and not the first such among `kinds`.
bool isLaterNumber(Kind kind, KindSet kinds) {
  return rt::exactKinds.overlaps(kind) &&
         (kinds.overlaps(Kind::Float) || (kind == Kind::Fraction && kinds.overlaps(Kind::Integer)));
}

} // namespace

Type Type::of(rt::Value value, NumberModel model) {
  if (!value.isList())
    return value.kind();
  Type element;
  for (const rt::Value each : value.list())
    element = element | of(each, model);
  // The elements of an empty List have every type; this is the cheapest.
  return listOf(element.isImpossible() ? ofCounts(model) : element);
}

std::string_view irNameOf(Kind kind) {
  constexpr std::array names = {"Bool", "Float", "Integer", "Fraction",
                                "Text", "List",  "Record",  "None"};
  static_assert(names.size() == allKinds.size());
  return names[static_cast<size_t>(kind)];
}

std::string Type::spell(Type top, bool isForUsers, int level) const {
  if (top.within(*this))
    return mayBe(Kind::None) ? "Any|None" : "Any";
  std::string text;
  for (const Kind kind : allKinds) {
    if (!mayBe(kind) || (isForUsers && isLaterNumber(kind, kinds())))
      continue;
    text += concat(text.empty() ? "" : "|", isForUsers ? rt::nameOf(kind) : irNameOf(kind));
    if (kind == Kind::List && level + 1 < levelCount)
      text += concat('<', element().spell(top, isForUsers, level + 1), '>');
  }
  return text.empty() ? "Never" : text;
}

std::string describe(KindSet kinds) {
  if (kindsIn(NumberModel::Doubles).within(kinds))
    return "a value";
  std::string text;
  for (const Kind kind : allKinds) {
    if (kinds.overlaps(kind) && !isLaterNumber(kind, kinds))
      text += concat(text.empty() ? "a " : " or a ", rt::nameOf(kind));
  }
  return text;
}

} // namespace ltn::ir
