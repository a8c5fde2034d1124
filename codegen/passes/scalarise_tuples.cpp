// A List of a few elements, whose length is known, can be those elements as separate values. They
// then stay in registers while it is sorted, turned or compared:
//
//     map (%pair)                         map (%pair)
//       %sorted = sort %pair      ─▶        %a = item %pair, 0
//       yield (first %sorted)               %b = item %pair, 1
//                                           yield (choose (%a comes after %b), %b, %a)
//
// What makes such a List stays where it is, and is left for `remove-dead-code` if nothing needs the
// List whole.
#include "codegen/passes/call_replacement.h"
#include "codegen/passes/passes.h"
#include "codegen/passes/tuple_functions.h"
#include "codegen/passes/tuples.h"
#include "frontend/ir/library/expansions.h"
#include "frontend/ir/library/primitives.h"
#include "frontend/ir/walk.h"

#include <map>

namespace ltn::passes {
namespace {

using namespace ir;

struct TupleFindings {
  Substitution replaced;
  /// For a List of tuples.
  ValueMap<KnownLength> lengthOfElements;
};

/// Rebuilds one block.
class Scalariser {
public:
  Scalariser(Version &version, Block &block, TupleFindings &findings)
      : version_(version), block_(block), builder_(version, block), findings_(findings) {}

  /// `length` is that of the element, if the block is a body.
  void run(KnownLength length) && {
    std::vector<Node> nodes = std::exchange(block_.nodes, {});
    if (length >= 1 && length <= largestTuple && !nodes.empty())
      takeElementApart(static_cast<int64_t>(*length), nodes[0].origin);
    appendReplacingCalls(
        builder_, std::move(nodes), findings_.replaced,
        "in registers: it works on the few elements, not on a List",
        [&](Node &node) { visitBlocksOf(node); }, [&](Node &call) { return visit(call); });
  }

private:
  void takeElementApart(int64_t length, const Origin &origin) {
    if (version_[block_.element()].type.element().isImpossible())
      return;
    builder_.setOrigin(origin);
    element_ = block_.element();
    for (int64_t position = 0; position < length; ++position)
      tuples_[block_.element()].push_back(
          builder_.call(op::item, {block_.element(), builder_.count(position)}));
  }

  void visitBlocksOf(Node &node) {
    auto *pipeline = node.as<Pipeline>();
    std::map<const Block *, KnownLength> lengths;
    if (pipeline != nullptr && pipeline->source.kind == SourceKind::Elements &&
        pipeline->steps.size() == 1)
      lengths[pipeline->steps[0].body ? &*pipeline->steps[0].body : nullptr] =
          findings_.lengthOfElements[pipeline->source.subject()];
    forEachBlock(
        node, [&](Block &inner) { Scalariser(version_, inner, findings_).run(lengths[&inner]); });
    if (node.calls(op::zip) || node.calls(op::cross))
      findings_.lengthOfElements[node.result()] = 2;
    if (node.calls(op::combinations))
      findings_.lengthOfElements[node.result()] =
          std::trunc(version_.constantNumber(node.operands[1]).value_or(0));
    if (!node.endsIn(SinkKind::Collect) || pipeline->source.kind != SourceKind::Elements)
      return;
    KnownLength length = findings_.lengthOfElements[pipeline->source.subject()];
    for (const Step &step : pipeline->steps)
      length = lengthAfter(version_, step, length);
    findings_.lengthOfElements[node.result()] = length;
  }

  const Tuple *tupleAt(const Node &call, size_t which) const {
    const auto found =
        which < call.operands.size() ? tuples_.find(call.operands[which]) : tuples_.end();
    return found != tuples_.end() ? &found->second : nullptr;
  }

  /// Gives what stands for the call's result, if the call can go.
  std::optional<ValueId> visit(Node &call) {
    if (call.calls(op::append) && !version_[call.operands[0]].type.mayBe(Kind::List))
      call.operation = Call{&op::pair};
    // Making a List of Lists may pass the limit on their depth.
    if ((call.calls(op::pair) || call.calls(op::wrap)) &&
        !version_[call.result()].type.isBottomless())
      tuples_[call.result()] = call.operands;
    if (call.calls(op::length) && distinctOf_.contains(call.operands[0]))
      return countDistinct(builder_, *distinctOf_.at(call.operands[0]));
    const Tuple *list = tupleAt(call, 0);
    if (list == nullptr)
      return std::nullopt;
    if (call.calls(op::distinct))
      distinctOf_[call.result()] = list;
    if (const Tuple *other = tupleAt(call, 1);
        other != nullptr && (call.calls(op::isEqual) || call.calls(op::isUnequal))) {
      const ValueId same = areEqual(builder_, *list, *other);
      return call.calls(op::isEqual) ? same : builder_.isFalse(same);
    }
    if (std::optional<Tuple> made =
            list->size() <= largestTuple && !version_[call.result()].type.isBottomless()
                ? rearranged(builder_, call, *list)
                : std::nullopt)
      tuples_[call.result()] = std::move(*made);
    // A loop reads the element where it lies, and later passes look for such loops.
    const bool becomesLoop =
        call.operands[0] == element_ && roleOf(version_, call) == Role::Consumer;
    return becomesLoop ? std::nullopt : reduced(builder_, call, *list);
  }

  Version &version_;
  Block &block_;
  Builder builder_;
  TupleFindings &findings_;
  std::optional<ValueId> element_;
  std::map<ValueId, Tuple> tuples_;
  /// For the result of `distinct`, its operand.
  std::map<ValueId, const Tuple *> distinctOf_;
};

} // namespace

void scalariseTuples(Version &version) {
  TupleFindings findings;
  forEachRoot(version, [&](Block &root) { Scalariser(version, root, findings).run(std::nullopt); });
}

} // namespace ltn::passes
