// A List that a body makes only to test it, search it or compare it with another need not be built.
// This restates that as something that fusion can join to what makes the List:
//
//     isTrue %divisors        ─▶  isTrue (length (take %divisors, 1))
//     contains 7, %digits     ─▶  isGreater (occurrences %digits, 7), 0
//     isEqual %sorted, %list  ─▶  isEqual (elements %sorted | fold (count the matches)), length
#include "codegen/passes/passes.h"
#include "codegen/passes/producers.h"
#include "frontend/ir/library/expansions.h"

#include <set>

namespace ltn::passes {
namespace {

using namespace ir;

/// Whether `other` has that element at that index.
ValueId matchesAt(Builder &builder, ValueId other, ValueId length, const Block &body) {
  If choice{.arms = std::vector<Block>(2)};
  choice.arms[0].yields = {builder.inside(choice.arms[0], [&] {
    return builder.call(op::isEqual,
                        {body.element(), builder.call(op::item, {other, body.index()})});
  })};
  choice.arms[1].yields = {builder.constant(rt::Value::ofBool(false))};
  return builder.append(std::move(choice), {builder.call(op::isLess, {body.index(), length})},
                        Kind::Bool);
}

/// The fold counts the elements for as long as all have matched, and then stays at −1.
void appendComparison(Builder &builder, const Primitive &test, ValueId made, ValueId other) {
  const Type count = builder.version().countType();
  const ValueId length = builder.call(op::length, {other});
  Pipeline pipeline = builder.from(SourceKind::Elements, {made});
  builder.fold(pipeline, {builder.count(0)}, {&count, 1}, [&](const Block &body) {
    const ValueId allMatch =
        builder.call(op::both, {matchesAt(builder, other, length, body),
                                builder.call(op::isEqual, {body.accumulator(), body.index()})});
    return std::vector{
        builder.call(op::choose, {allMatch, builder.call(op::add, {body.index(), builder.count(1)}),
                                  builder.count(-1)})};
  });
  builder.call(test, {builder.append(std::move(pipeline), {}, count), length});
}

/// The Lists of a block that a loop could make as it goes.
struct Candidates {
  std::set<ValueId> fusible;
  /// Those that come from the characters or the digits of one value.
  std::set<ValueId> few;
  /// That of a body, if it is a List of doubles. To count in that vectorises, where a search does
  /// not.
  std::optional<ValueId> element;

  void note(Uses &uses, const Node &node) {
    const Role role = roleOf(uses.version, node);
    if ((role != Role::Producer && role != Role::Transformer && !node.endsIn(SinkKind::Collect)) ||
        uses.count[node.result()] != 1)
      return;
    fusible.insert(node.result());
    const auto *pipeline = node.as<Pipeline>();
    if (pipeline != nullptr
            ? pipeline->source.takesApart() || few.contains(pipeline->source.subject())
            : few.contains(node.operands[0]) || node.calls(op::characters) ||
                  node.calls(op::codePoints) || node.calls(op::digits))
      few.insert(node.result());
  }
};

/// Returns false if it has appended nothing.
bool appendRestated(Builder &builder, const Node &node, const Candidates &candidates) {
  const std::set<ValueId> &fusible = candidates.fusible;
  if ((node.calls(op::isTrue) || node.calls(op::negation)) && fusible.contains(node.operands[0])) {
    // To go through a few in a vector is quicker than to stop at the first.
    const ValueId enough = candidates.few.contains(node.operands[0])
                               ? node.operands[0]
                               : builder.call(op::take, {node.operands[0], builder.count(1)});
    builder.call(node.primitive(), {builder.call(op::length, {enough})});
    return true;
  }
  if (node.calls(op::contains) &&
      (fusible.contains(node.operands[1]) || candidates.element == node.operands[1])) {
    builder.call(
        op::isGreater,
        {builder.call(op::occurrences, {node.operands[1], node.operands[0]}), builder.count(0)});
    return true;
  }
  const auto isList = [&](ValueId value) {
    return builder.typeOf(value).is(Kind::List) && !builder.typeOf(value).element().isImpossible();
  };
  if ((!node.calls(op::isEqual) && !node.calls(op::isUnequal)) ||
      !std::ranges::all_of(node.operands, isList))
    return false;
  const size_t made = fusible.contains(node.operands[1]) ? 1 : 0;
  if (fusible.contains(node.operands[made]))
    appendComparison(builder, node.primitive(), node.operands[made], node.operands[1 - made]);
  return fusible.contains(node.operands[made]);
}

void restateIn(Uses &uses, Block &block) {
  Candidates candidates;
  if (!block.parameters.empty() && uses.version[block.element()].type == Type::listOf(Kind::Float))
    candidates.element = block.element();
  Builder builder(uses.version, block);
  for (Node &node : std::exchange(block.nodes, {})) {

    builder.setOrigin(node.origin);
    if (appendRestated(builder, node, candidates)) {
      block.nodes.back().results = node.results;
      continue;
    }
    candidates.note(uses, node);
    block.nodes.push_back(std::move(node));
  }
}

} // namespace

void compareInLoops(Version &version) {
  Uses uses(version);
  forEachBlockInLoops(version, [&](Block &block) { restateIn(uses, block); });
}

} // namespace ltn::passes
