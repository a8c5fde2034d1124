// A constant alphabet is the characters of a constant Text. As that it cannot fail, and so is
// hoisted out of any nest of loops, and searching it needs no List.
#include "frontend/ir/builder.h"
#include "frontend/ir/walk.h"
#include "frontend/ltn/library/primitives.h"
#include "frontend/ltn/passes/passes.h"
#include "runtime/ltn/functions.h"
#include "runtime/value/text.h"

namespace ltn::listen {

void spellAlphabets(ir::Version &version) {
  constexpr double mostLetters = 64;
  ir::forEachNodeOfVersion(version, [&](ir::Node &node) {
    if (!node.calls(op::alphabet))
      return;
    const double which = version.constantNumber(node.operands[0]).value_or(-1);
    const double count = version.constantNumber(node.operands[1]).value_or(-1);
    const bool suits =
        which >= 0 && which < rt::listen::alphabetCount && count >= 0 && count <= mostLetters;
    if (!suits)
      return;
    rt::TextBuilder text;
    for (const rt::Owned letters = rt::listen::alphabet(which, count);
         const rt::Value letter : letters->list())
      text.add(letter.text());
    node.operation = ir::Call{&op::characters};
    node.operands = {version.addConstant(text.finish())};
  });
}

} // namespace ltn::listen
