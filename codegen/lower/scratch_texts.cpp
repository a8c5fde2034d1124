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
                             &op::sortedCharacters, &op::distinctCharacters, &op::upper,
                             &op::lower},
                            &primitive);
}

bool slicesText(const ir::Primitive &primitive) {
  return &primitive == &op::substring || &primitive == &op::trim;
}

class EscapeAnalysis {
public:
  explicit EscapeAnalysis(const ir::Version &version) : version_(version) {}

  /// Backwards, so that all uses of a value are seen before it is made.
  void visit(const ir::Block &block, bool isInLoop) {
    for (const ir::ValueId yielded : block.yields)
      escapes_[yielded] = true;
    for (const ir::Node &node : llvm::reverse(block.nodes)) {
      ir::forEachBlock(node,
                       [&](const ir::Block &inner) { visit(inner, isInLoop || node.repeats()); });
      if (node.as<ir::Call>() != nullptr)
        visitCall(node, isInLoop);
      else
        ir::forEachOperand(node, [&](const ir::ValueId &operand) {
          escapes_[operand] = escapes_[operand] || !isReadByCharacter(node, operand);
        });
    }
  }

  ScratchTexts found;

private:
  static bool isReadByCharacter(const ir::Node &node, const ir::ValueId &operand) {
    const auto *pipeline = node.as<ir::Pipeline>();
    return pipeline != nullptr && &operand == pipeline->source.operands.data() &&
           (pipeline->source.kind == ir::SourceKind::Characters ||
            pipeline->source.kind == ir::SourceKind::Codes);
  }

  void visitCall(const ir::Node &call, bool isInLoop) {
    const ir::Primitive &primitive = call.primitive();
    const bool isScratch =
        isInLoop && (copiesText(primitive) || slicesText(primitive)) && !escapes_[call.result()];
    if (isScratch)
      found[call.result()] = &abi::functionNamed(concat("scratch::", primitive.name));
    const bool onlyPrints =
        version_[call.result()].type.is(ir::Kind::None) && primitive.traits.writes == ir::Output;
    const bool keepsNothing =
        onlyPrints || isScratch || copiesText(primitive) || call.calls(op::firstCharacter) ||
        call.calls(op::lastCharacter) || call.calls(op::cat) ||
        (version_[call.result()].type.kinds().within(rt::numberKinds | ir::Kind::Bool) &&
         !ir::effectsOf(version_, call).hasState());
    // A pattern is remembered by its address.
    for (const auto &[operand, letter] : llvm::zip(call.operands, primitive.operands))
      escapes_[operand] = escapes_[operand] || !keepsNothing || letter == 'P';
  }

  const ir::Version &version_;
  ir::ValueMap<bool> escapes_;
};

} // namespace

ScratchTexts findScratchTexts(const ir::Version &version) {
  EscapeAnalysis analysis(version);
  ir::forEachRoot(version,
                  [&](const ir::Block &root) { analysis.visit(root, /*isInLoop=*/false); });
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
