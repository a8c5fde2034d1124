// Sorting a List only to take its first or last few elements needs neither the List nor the sort:
//
//     %keys = elements %list | map key | collect         %few = elements %list
//     %sorted = sortBy %list, %keys               ─▶       | leastby 10 key | collect
//     %few = take %sorted, 10
#include "codegen/passes/passes.h"
#include "codegen/passes/producers.h"
#include "frontend/ir/library/primitives.h"

#include <map>

namespace ltn::passes {
namespace {

using namespace ir;

/// Past this, the radix sort of the whole is quicker than keeping the best so far.
constexpr double mostSelected = 10'000;

/// How many elements of its first operand `node` can depend on: from the front, or if that is
/// negative from the back.
std::optional<int64_t> lengthNeededBy(const Version &version, const Node &node) {
  if (node.calls(op::first) || node.calls(op::last))
    return node.calls(op::first) ? 1 : -1;
  if (!node.calls(op::take) && !node.calls(op::at))
    return std::nullopt;
  const double operand = std::trunc(version.constantNumber(node.operands[1]).value_or(NAN));
  const double count = node.calls(op::at) && operand >= 0 ? operand + 1 : operand;
  return count != 0 && std::fabs(count) <= mostSelected ? std::optional(static_cast<int64_t>(count))
                                                        : std::nullopt;
}

void keepLeast(Version &version, Step &keys, int64_t length, Type element) {
  keys.kind = StepKind::Regroup;
  keys.regrouping = length > 0 ? rt::Regrouping::LeastBy : rt::Regrouping::GreatestBy;
  keys.operands = {version.addCount(std::abs(length))};
  keys.output = element;
  version.remark(keys.origin, length > 0 ? "not sorted whole: only its first few elements are kept"
                                         : "not sorted whole: only its last few elements are kept");
}

/// For a plain sort, each element is its own key.
void selectInPlaceOf(Version &version, Node &sort, int64_t length) {
  Block unused;
  Builder builder(version, unused);
  builder.setOrigin(sort.origin);
  Pipeline pipeline = builder.from(SourceKind::Elements, sort.operands);
  keepLeast(
      version,
      builder.addStep(pipeline, StepKind::Map, [](ValueId element, ValueId) { return element; }),
      length, pipeline.source.output);
  builder.collect(std::move(pipeline));
  sort = {std::move(unused.nodes[0].operation), sort.origin, {}, sort.results};
}

void selectIn(Uses &uses, Block &block) {
  Version &version = uses.version;
  // Of the values that have one use.
  std::map<ValueId, Node *> makers;
  for (Node &node : block.nodes) {
    forEachBlock(node, [&](Block &inner) { selectIn(uses, inner); });
    if (node.results.size() == 1 && uses.count[node.result()] == 1)
      makers[node.result()] = &node;

    std::optional<int64_t> length = lengthNeededBy(version, node);
    if (!length)
      continue;
    Node *reader = &node;
    if (Node *maker = makers[node.operands[0]]; maker != nullptr && maker->calls(op::reverse)) {
      reader = maker;
      length = -*length;
    }
    Node *sort = makers[reader->operands[0]];
    if (sort != nullptr && sort->calls(op::sort) &&
        !version[sort->operands[0]].type.element().isImpossible())
      selectInPlaceOf(version, *sort, *length);
    if (sort != nullptr && sort->calls(op::tally) && *length > 0) {
      sort->operation = Call{&op::commonest};
      sort->operands.push_back(version.addCount(*length));
      version.remark(sort->origin, "not sorted whole: only the commonest are kept");
    }
    Node *keys = sort != nullptr && sort->calls(op::sortBy) ? makers[sort->operands[1]] : nullptr;
    if (keys == nullptr || !keys->endsIn(SinkKind::Collect))
      continue;
    auto &pipeline = std::get<Pipeline>(keys->operation);
    if (pipeline.source.kind != SourceKind::Elements ||
        pipeline.source.subject() != sort->operands[0] || pipeline.steps.size() != 1 ||
        pipeline.steps[0].kind != StepKind::Map)
      continue;

    keepLeast(version, pipeline.steps[0], *length, pipeline.source.output);
    version[keys->result()].type = version[sort->result()].type;
    reader->operands[0] = keys->result(); // That leaves the sort dead.
  }
}

} // namespace

void selectLeast(Version &version) {
  Uses uses(version);
  forEachRoot(version, [&](Block &root) { selectIn(uses, root); });
}

} // namespace ltn::passes
