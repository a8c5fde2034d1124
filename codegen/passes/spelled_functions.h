// The functions of a List, for one of characters or digits that is held as the Text that spells it.
#pragma once

#include "frontend/ir/builder.h"

#include <optional>

namespace ltn::passes {

struct Spelling {
  ir::ValueId text;
  bool isDigits;
};

/// What does the same to a Text, for a function of one List that rearranges it; otherwise null.
const ir::Primitive *counterpartOnText(const ir::Primitive &rearrangement);

/// Whether `call` cuts, rotates or pads its first operand.
bool reshapesList(const ir::Node &call);
/// The Text for what such a call gives, if its other operands are constants that suit.
std::optional<ir::ValueId> reshapedText(ir::Builder &builder, const ir::Node &call, Spelling list);

/// The maximum or the minimum of a Text's characters.
ir::ValueId extremeCharacter(ir::Builder &builder, ir::ValueId text, const ir::Primitive &extreme);
/// The first pair of a tally.
ir::ValueId commonestPair(ir::Builder &builder, Spelling list);

} // namespace ltn::passes
