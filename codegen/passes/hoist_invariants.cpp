// Moves out of a body what does not depend on its element, which makes `F>(Σ/l)` linear. Whatever
// can fail or takes time goes into a `Guard`, so that it still runs only if the body would have.
#include "codegen/passes/list_sizes.h"
#include "codegen/passes/passes.h"
#include "codegen/passes/running_totals.h"
#include "frontend/ir/builder.h"
#include "frontend/ir/effects.h"
#include "frontend/ir/walk.h"

#include <set>

namespace ltn::passes {
namespace {

using namespace ir;

/// Hoists from the one body of an unfused pipeline.
class Hoister {
public:
  Hoister(Version &version, ListSizes &sizes, Block &body, Effects loopEffects)
      : version_(version), sizes_(sizes), body_(body), loopEffects_(loopEffects),
        varying_(body.parameters.begin(), body.parameters.end()) {}

  /// Adds the hoisted nodes to `outside`. `guard` is an empty guard for the loop; `guardIsExact`
  /// says that the body is sure to run whenever that does.
  void run(Block &outside, Node guard, bool guardIsExact) {
    extract(body_, guardIsExact);
    std::ranges::move(unguarded_, std::back_inserter(outside.nodes));
    if (guarded_.nodes.empty())
      return;

    Substitution substitution;
    for (const ValueId value : guardedValues_) {
      guarded_.yields.push_back(value);
      guard.results.push_back(version_.addValue(version_[value].type, "hoisted"));
      substitution.replace(value, guard.results.back());
    }
    forEachUseInBlock(body_, [&](ValueId &use) { substitution.apply(use); });
    std::get<Guard>(guard.operation).block = std::move(guarded_);
    outside.nodes.push_back(std::move(guard));
  }

private:
  static bool usesAny(const Node &node, const std::set<ValueId> &values) {
    bool found = false;
    forEachUse(node, [&](ValueId used) { found = found || values.contains(used); });
    return found;
  }

  bool isInvariant(const Node &node, bool mayHoistFailure) const {
    const Effects effects = effectsOf(version_, node);
    const bool isUnchecked = node.as<Call>() != nullptr && node.primitive().has(Unchecked);
    return !node.diverges() && !isUnchecked && effects.writes.empty() &&
           !effects.conflictsWith(loopEffects_) && (mayHoistFailure || !effects.mayStop()) &&
           !usesAny(node, varying_);
  }

  void extract(Block &block, bool mayHoistFailure) {
    for (Node &node : std::exchange(block.nodes, {})) {
      if (isInvariant(node, mayHoistFailure)) {
        hoist(std::move(node));
        continue;
      }
      varying_.insert(node.results.begin(), node.results.end());
      // What an inner loop hoisted may go further, unless it must fail only if that loop runs.
      if (auto *guard = node.as<Guard>())
        extract(guard->block, false);
      if (!searchByHash(block, node) && !reduceFromRunningTotals(block, node))
        block.nodes.push_back(std::move(node));
    }
  }

  void hoist(Node node) {
    if (!node.origin.subject.empty() && node.as<Input>() == nullptr && node.as<Switch>() == nullptr)
      version_.remark(node.origin, "hoisted: computed once, before the loop");
    if (isCheap(version_, node) && !effectsOf(version_, node).mayStop() &&
        !usesAny(node, guardedValues_)) {
      unguarded_.push_back(std::move(node));
      return;
    }
    guardedValues_.insert(node.results.begin(), node.results.end());
    guarded_.nodes.push_back(std::move(node));
  }

  /// If `node` searches a List that does not vary, hashes that once and replaces the search.
  bool searchByHash(Block &block, const Node &node) {
    const bool isContains = node.calls(op::contains);
    const bool counts = node.calls(op::occurrences) && !sizes_.isShort(node.operands[0]);
    if (!isContains && !counts && !node.calls(op::find))
      return false;
    const ValueId list = node.operands[isContains ? 1 : 0];
    if (varying_.contains(list))
      return false;

    Builder builder(version_, block);
    builder.setOrigin(node.origin);
    const ValueId table = prepare(builder, [&] {
      return builder.call(isContains ? op::memberTable : op::positionTable, {list});
    });
    const ValueId sought = node.operands[isContains ? 0 : 1];
    if (counts)
      builder.call(op::countWithTables,
                   {list, table,
                    prepare(builder, [&] { return builder.call(op::countTable, {list, table}); }),
                    sought});
    else
      builder.call(isContains ? op::isMember : op::findWithTable, {list, table, sought});
    block.nodes.back().results = node.results;
    version_.remark(node.origin, "hoisted: the List is hashed once, before the loop");
    return true;
  }

  /// If `node` reduces a prefix of a List that does not vary, reduces all its prefixes once.
  bool reduceFromRunningTotals(Block &block, const Node &node) {
    if (node.calls(op::take) && !varying_.contains(node.operands[0]) &&
        !sizes_.isShort(node.operands[0]))
      prefixes_.emplace(node.result(), Prefix{.list = node.operands[0], .count = node.operands[1]});
    if (!hasRunningTotals(version_, node) || !prefixes_.contains(node.operands[0]))
      return false;
    const Prefix prefix = prefixes_.at(node.operands[0]);
    Builder builder(version_, block);
    builder.setOrigin(node.origin);
    const ValueId totals =
        prepare(builder, [&] { return runningTotalsFor(builder, node, prefix.list); });
    appendFromRunningTotals(builder, node, prefix, totals);
    version_.remark(node.origin,
                    "hoisted: it is worked out for every prefix at once, before the loop");
    return true;
  }

  /// Has `make` append its nodes before the loop.
  ValueId prepare(Builder &builder, const auto &make) {
    const ValueId made = builder.inside(guarded_, make);
    guardedValues_.insert(made);
    return made;
  }

  Version &version_;
  ListSizes &sizes_;
  Block &body_;
  Effects loopEffects_;
  std::set<ValueId> varying_;
  std::vector<Node> unguarded_;
  Block guarded_;
  std::set<ValueId> guardedValues_;
  std::map<ValueId, Prefix> prefixes_;
};

void hoistFrom(Version &version, ListSizes &sizes, Pipeline &pipeline, Block &outside) {
  Source &source = pipeline.source;
  Part &part = pipeline.steps.empty() ? static_cast<Part &>(source) : pipeline.steps[0];
  if (!part.body)
    return;

  Guard guard;
  bool isExact = source.kind != SourceKind::Iterate;
  if (!pipeline.steps.empty() && pipeline.steps[0].kind == StepKind::Scan) {
    // Without a start, a scan's body skips the first element.
    const Type start = version[pipeline.steps[0].start()].type;
    guard.skipped = start.is(Kind::None) ? 1 : 0;
    isExact = start.is(Kind::None) || !start.mayBe(Kind::None);
  }
  Hoister(version, sizes, *part.body, effectsOf(version, pipeline))
      .run(outside,
           {.operation = std::move(guard), .origin = part.origin, .operands = {source.subject()}},
           isExact);
}

void hoistIn(Version &version, ListSizes &sizes, Block &block) {
  for (Node &node : std::exchange(block.nodes, {})) {
    forEachBlock(node, [&](Block &inner) { hoistIn(version, sizes, inner); });
    if (auto *pipeline = node.as<Pipeline>())
      hoistFrom(version, sizes, *pipeline, block);
    block.nodes.push_back(std::move(node));
  }
}

} // namespace

void hoistInvariants(Version &version) {
  ListSizes sizes(version);
  forEachRoot(version, [&](Block &root) { hoistIn(version, sizes, root); });
}

} // namespace ltn::passes
