#include "codegen/lower/scratch_texts.h"

#include "frontend/ir/effects.h"
#include "frontend/ir/library/primitives.h"
#include "frontend/ir/walk.h"
#include "runtime/platform/concat.h"

namespace ltn::lower {
namespace {

namespace op = ir::op;

/// Whether it gives a Text with bytes of its own.
bool copiesText(const ir::Primitive &primitive) {
  return llvm::is_contained({&op::digitCharacters, &op::placeCharacters, &op::reversedCharacters,
                             &op::sortedCharacters, &op::distinctCharacters, &op::upper, &op::lower,
                             &op::squeezedCharacters, &op::repeatedCharacters,
                             &op::sharedCharacters, &op::unsharedCharacters, &op::cat,
                             &op::catOfThree, &op::catOfFour, &op::repeatText},
                            &primitive);
}

/// Whether it may give the bytes of its first operand.
bool slicesText(const ir::Primitive &primitive) {
  return llvm::is_contained({&op::substring, &op::trim, &op::firstPiece, &op::lastPiece,
                             &op::pieceAt, &op::words, &op::split, &op::replace},
                            &primitive);
}

/// Whether it gives a part of a List with no Lists or Records in it, where that lies.
bool slicesList(const ir::Version &version, const ir::Node &call) {
  return (call.calls(op::take) || call.calls(op::drop)) &&
         !version[call.operands[0]].type.element().mayBe(rt::KindSet(ir::Kind::List) |
                                                         ir::Kind::Record);
}

/// Whether its result is, or is made of, its operands or their elements, which it does not keep.
bool passesOn(const ir::Primitive &primitive) {
  return primitive.has(ir::Rearranges) ||
         llvm::is_contained(
             {&op::choose, &op::item, &op::at, &op::first, &op::last, &op::maximum, &op::minimum},
             &primitive);
}

bool joinsInPlace(const ir::Pipeline &pipeline) {
  const ir::Sink &sink = pipeline.sink;
  return !pipeline.schedule && sink.kind == ir::SinkKind::Reduce &&
         (sink.reduction == rt::Reduction::Join || sink.reduction == rt::Reduction::JoinCodes);
}

void noteLenders(const ir::Node &call, ScratchTexts &found) {
  const auto restsInFrame = [&](ir::ValueId operand) { return found.lenders.contains(operand); };
  if (found.makers.contains(call.result()))
    found.lenders[call.result()].assign(copiesText(call.primitive()) ? 0 : 1, call.operands[0]);
  else if (passesOn(call.primitive()) && llvm::any_of(call.operands, restsInFrame))
    found.lenders[call.result()].assign(call.operands.begin(), call.operands.end());
}

/// A List escapes if it, or any of its elements, may be kept.
class EscapeAnalysis {
public:
  explicit EscapeAnalysis(const ir::Version &version) : version_(version) {}

  /// Backwards, so that all uses of a value are seen before it is made. `isKept` is about what the
  /// block yields, or emits.
  void visit(const ir::Block &block, bool isInLoop, bool isKept = true) {
    for (const ir::ValueId yielded : block.yields)
      noteUse(yielded, isKept);
    for (const ir::Node &node : llvm::reverse(block.nodes)) {
      if (node.as<ir::Call>() != nullptr) {
        visitCall(node, isInLoop);
      } else if (const auto *pipeline = node.as<ir::Pipeline>()) {
        if (joinsInPlace(*pipeline) && isInLoop && !escapes_[node.result()])
          found.makers[node.result()] = &abi::functionNamed("scratch::joined");
        visitPipeline(*pipeline, isKept);
      } else {
        ir::forEachBlock(node,
                         [&](const ir::Block &inner) { visit(inner, isInLoop || node.repeats()); });
        for (const ir::ValueId operand : node.operands)
          noteUse(operand, node.as<ir::Guard>() == nullptr);
      }
    }
  }

  ScratchTexts found;

private:
  void noteUse(ir::ValueId value, bool keeps) { escapes_[value] = escapes_[value] || keeps; }

  /// Says whether it keeps its element.
  bool visitBody(const std::optional<ir::Block> &body, bool valueIsKept = true) {
    if (body)
      visit(*body, /*isInLoop=*/true, valueIsKept);
    return body && escapes_[body->element()];
  }

  void visitPipeline(const ir::Pipeline &pipeline, bool emittedAreKept) {
    const ir::Sink &sink = pipeline.sink;
    const std::optional<ir::Schedule> &schedule = pipeline.schedule;
    const bool copies = schedule ? schedule->lendsOutput : joinsInPlace(pipeline);
    bool isKept = sink.kind == ir::SinkKind::Emit ? emittedAreKept : !copies;
    if (sink.body)
      isKept = visitBody(sink.body);
    // What one kernel passes to the next waits there for the end of its batch.
    const bool hasHandover = schedule && !schedule->hasParallelSink && !schedule->sharesGroups;
    for (size_t position = pipeline.steps.size(); position-- > 0;) {
      const bool isLastAhead = hasHandover && position + 1 == schedule->parallelSteps +
                                                                  size_t{schedule->precomputesBody};
      isKept = visitStep(pipeline.steps[position], isKept || isLastAhead, isLastAhead) ||
               (isLastAhead && schedule->precomputesBody);
    }
    visitSource(pipeline.source, isKept);
    ir::forEachPart(pipeline, [&](const ir::Part &part) {
      visitBody(part.integerBody);
      for (const ir::ValueId operand : llvm::drop_begin(part.operands, &part == &pipeline.source))
        noteUse(operand, /*keeps=*/true);
    });
  }

  /// Says whether the elements that reach it are kept, given whether those that it passes on are.
  bool visitStep(const ir::Step &step, bool isKept, bool runsAhead) {
    if (step.kind == ir::StepKind::Aggregate) {
      // It copies the keys that it keeps.
      const bool keepsFirst =
          !step.yieldsElement() && version_[step.keepsFirst()].constant.value()->isTrue();
      const bool updateKeeps = visitBody(step.update);
      return visitBody(step.body, runsAhead) || updateKeeps || keepsFirst;
    }
    // It too copies its keys.
    if (step.kind == ir::StepKind::DistinctBy)
      return visitBody(step.body, runsAhead) || isKept;
    const bool lendsValue = step.kind == ir::StepKind::Map || (step.kind == ir::StepKind::FlatMap &&
                                                               step.body.value().yields.empty());
    return visitBody(step.body, isKept || !lendsValue) ||
           (step.passesElementsOn() ? isKept : !step.isStateless());
  }

  void visitSource(const ir::Source &source, bool isKept) {
    using enum ir::SourceKind;
    visitBody(source.body);
    if (source.givesPieces() && !isKept)
      found.sources.insert(&source);
    isKept = isKept && ir::mayBeObject(source.output);
    noteUse(source.subject(), source.givesPieces() || source.kind == Elements
                                  ? isKept
                                  : source.kind != Characters && source.kind != Codes);
  }

  void visitCall(const ir::Node &call, bool isInLoop) {
    const ir::Primitive &primitive = call.primitive();
    const bool isScratch =
        isInLoop && !escapes_[call.result()] &&
        (copiesText(primitive) || slicesText(primitive) || slicesList(version_, call));
    if (isScratch)
      found.makers[call.result()] = &abi::functionNamed(concat("scratch::", primitive.name));
    const bool onlyPrints =
        version_[call.result()].type.is(ir::Kind::None) && primitive.traits.writes == ir::Output;
    const bool keepsNothing =
        onlyPrints || isScratch || copiesText(primitive) || call.calls(op::firstCharacter) ||
        call.calls(op::lastCharacter) || call.calls(op::join) || call.calls(op::detached) ||
        call.calls(op::commonestCharacter) || (passesOn(primitive) && !escapes_[call.result()]) ||
        (version_[call.result()].type.kinds().within(rt::numberKinds | ir::Kind::Bool) &&
         !ir::effectsOf(version_, call).hasState() && !primitive.has(ir::UsesInvocation));
    if (call.calls(op::catInPlace)) { // It copies its second operand.
      noteUse(call.operands[0], /*keeps=*/true);
      return;
    }
    // A pattern is remembered by its address.
    for (const auto &[operand, letter] : llvm::zip(call.operands, primitive.operands))
      noteUse(operand, !keepsNothing || letter == 'P');
  }

  const ir::Version &version_;
  ir::ValueMap<bool> escapes_;
};

} // namespace

ScratchTexts findScratchTexts(const ir::Version &version) {
  EscapeAnalysis analysis(version);
  ir::forEachRoot(version,
                  [&](const ir::Block &root) { analysis.visit(root, /*isInLoop=*/false); });
  ir::forEachNodeOfVersion(version, [&](const ir::Node &node) {
    if (node.as<ir::Call>() != nullptr && version[node.result()].type.mayBe(rt::sequenceKinds))
      noteLenders(node, analysis.found);
    else if (node.results.size() == 1 && analysis.found.makers.contains(node.result()))
      analysis.found.lenders[node.result()] = {};
  });
  return std::move(analysis.found);
}

bool onlyReadsLists(const ir::Version &version, const ir::Node &call) {
  const bool copies = llvm::is_contained({&op::sort, &op::reverse, &op::tally, &op::commonest,
                                          &op::runs, &op::squeeze, &op::deltas, &op::repeated},
                                         &call.primitive());
  return copies ||
         (!version[call.result()].type.mayBe(rt::KindSet(ir::Kind::List) | ir::Kind::Record) &&
          !ir::effectsOf(version, call).hasState() && call.primitive().exact.apply != nullptr);
}

} // namespace ltn::lower
