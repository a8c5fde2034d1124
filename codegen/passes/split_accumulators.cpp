// A reduction that carries a few things makes a List of them in every turn. If that starts as a
// tuple and stays one of the same length, each element can be an accumulator of its own:
//
//     scan (pair 0, 1) (%v, %i, %both)            fold 0, 1 (%v, %i, %a, %b)
//       …                                  ─▶       %both = pair %a, %b
//       yield %next                                 …
//                                                   yield (at %next, 0), (at %next, 1)
//
// `scalarise-tuples` then finds that neither List is needed.
#include "codegen/passes/final_scans.h"
#include "codegen/passes/passes.h"
#include "frontend/ir/builder.h"
#include "frontend/ir/walk.h"

namespace ltn::passes {
namespace {

using namespace ir;

class AccumulatorSplitter {
public:
  explicit AccumulatorSplitter(Version &version) : version_(version) {}

  void visit(Block &block) {
    Builder builder(version_, block);
    for (Node &node : std::exchange(block.nodes, {})) {
      forEachBlock(node, [&](Block &inner) { visit(inner); });
      noteLengthOf(node);
      if (const Step *scan = finalScanOf(version_, node); scan != nullptr && carriesTuple(*scan))
        appendSplit(builder, std::move(node));
      else
        block.nodes.push_back(std::move(node));
    }
  }

private:
  void noteLengthOf(const Node &node) {
    if (node.calls(op::wrap))
      lengths_[node.result()] = 1;
    if (!node.calls(op::pair) && !node.calls(op::append))
      return;
    const bool isPair = node.calls(op::pair) || !version_[node.operands[0]].type.mayBe(Kind::List);
    if (const int64_t before = isPair ? 1 : lengths_[node.operands[0]]; before > 0)
      lengths_[node.result()] = before + 1;
  }

  bool carriesTuple(const Step &scan) {
    const Block &body = scan.body.value();
    const int64_t length = lengths_[scan.start()];
    return length > 1 && length <= static_cast<int64_t>(largestTuple) && !body.diverges() &&
           lengths_[body.yields[0]] == length && !scan.output.isBottomless();
  }

  static std::vector<ValueId> partsOf(Builder &builder, ValueId tuple, int64_t length) {
    std::vector<ValueId> parts(length);
    for (int64_t position = 0; position < length; ++position)
      parts[position] = builder.call(op::at, {tuple, builder.count(position)});
    return parts;
  }

  /// Makes values for the elements of `tuple`, and appends the nodes that put it together.
  std::vector<ValueId> defineFromParts(Builder &builder, ValueId tuple, int64_t length) {
    std::vector<ValueId> parts(length);
    std::ranges::generate(parts, [&] { return version_.addValue(version_[tuple].type.element()); });
    ValueId list = builder.call(op::pair, {parts[0], parts[1]});
    for (const ValueId part : std::span(parts).subspan(2))
      list = builder.call(op::append, {list, part});
    builder.block().nodes.back().results = {tuple};
    return parts;
  }

  void appendSplit(Builder &builder, Node node) {
    auto &pipeline = std::get<Pipeline>(node.operation);
    foldWithFinalScan(pipeline);
    Sink &sink = pipeline.sink;
    const int64_t length = lengths_[sink.operands[0]];
    version_.remark(sink.origin, "in registers: each element of its accumulator is carried apart");
    builder.setOrigin(sink.origin);
    sink.operands = partsOf(builder, sink.operands[0], length);

    Block &body = sink.body.value();
    builder.inside(body, [&] {
      std::vector<Node> work = std::exchange(body.nodes, {});
      const std::vector<ValueId> parts = defineFromParts(builder, body.accumulator(), length);
      body.parameters.pop_back();
      body.parameters.insert(body.parameters.end(), parts.begin(), parts.end());
      std::ranges::move(work, std::back_inserter(body.nodes));
      body.yields = partsOf(builder, body.yields[0], length);
    });

    const ValueId result = node.result();
    std::vector<Node> &nodes = builder.block().nodes;
    const size_t position = nodes.size();
    nodes.push_back(std::move(node));
    std::vector<ValueId> results = defineFromParts(builder, result, length);
    nodes[position].results = std::move(results);
  }

  Version &version_;
  /// Zero for what is no tuple.
  ValueMap<int64_t> lengths_;
};

} // namespace

void splitAccumulators(Version &version) {
  AccumulatorSplitter splitter(version);
  forEachRoot(version, [&](Block &root) { splitter.visit(root); });
}

} // namespace ltn::passes
