// One word or piece of a Text can be found without making the others:
//
//     %all = words %line
//     %third = at %all, 2        ─▶        %third = pieceAt %line, none, 2
#include "codegen/passes/call_replacement.h"
#include "codegen/passes/passes.h"
#include "runtime/value/number_text.h"

#include <map>

namespace ltn::passes {
namespace {

using namespace ir;

struct Splitting {
  ValueId text;
  /// None for words.
  ValueId separator;
};

std::optional<ValueId> pieceTakenBy(Builder &builder, const Node &call, Splitting from) {
  if (call.calls(op::first) || call.calls(op::last))
    return builder.call(call.calls(op::first) ? op::firstPiece : op::lastPiece,
                        {from.text, from.separator});
  const double position =
      call.calls(op::at) ? builder.version().constantNumber(call.operands[1]).value_or(-1) : -1;
  if (position < 0 || !rt::isInteger(position))
    return std::nullopt;
  return builder.call(op::pieceAt, {from.text, from.separator, call.operands[1]});
}

void pickPiecesIn(Version &version, Block &block, Substitution &replaced) {
  Builder builder(version, block);
  // Only those of this block, so that no work moves into a loop.
  std::map<ValueId, Splitting> splittings;
  const auto enter = [&](Node &node) {
    forEachBlock(node, [&](Block &inner) { pickPiecesIn(version, inner, replaced); });
    if (node.calls(op::words) || node.calls(op::split))
      splittings[node.result()] = {node.operands[0],
                                   node.calls(op::split) ? node.operands[1] : builder.none()};
  };
  appendReplacingCalls(builder, std::exchange(block.nodes, {}), replaced,
                       "works on the Text: the other pieces are not made", enter,
                       [&](const Node &call) {
                         return !call.operands.empty() && splittings.contains(call.operands[0])
                                    ? pieceTakenBy(builder, call, splittings.at(call.operands[0]))
                                    : std::nullopt;
                       });
}

} // namespace

void pickPieces(Version &version) {
  Substitution replaced;
  forEachRoot(version, [&](Block &root) { pickPiecesIn(version, root, replaced); });
}

} // namespace ltn::passes
