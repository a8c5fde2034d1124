#include "codegen/lower/folds.h"

namespace ltn::lower {
namespace {

class InlinedFold final : public FoldReceiver {
public:
  InlinedFold(Lowering &lowering, LoopState &state, const ir::Sink &sink)
      : lowering_(lowering), code_(lowering.code()), sink_(sink), body_(sink.body.value()) {
    for (const auto &[which, seed] : llvm::enumerate(sink.operands)) {
      const ir::Type type = lowering.version()[body_.accumulator(which)].type;
      accumulators_.emplace_back(state.addTyped("accumulator", type))
          .replace(code_, lowering.take(seed));
    }
  }

  void accept(const Element &element) override {
    std::vector arguments = {element.value, Lowered::ofInteger(code_, element.index)};
    for (const TypedVariable &accumulator : accumulators_)
      arguments.push_back(accumulator.get(code_, /*isOwned=*/true));
    // The body takes the accumulators over, so that it can change them in place.
    const std::vector<Lowered> next =
        lowering_.lowerBody(sink_, body_, arguments, nullptr, /*firstOwned=*/2);
    for (const auto &[value, accumulator] : llvm::zip(next, accumulators_))
      accumulator.set(code_, own(code_, value));
  }

  std::vector<Lowered> results() override {
    std::vector<Lowered> values;
    for (const TypedVariable &accumulator : accumulators_)
      values.push_back(accumulator.get(code_, /*isOwned=*/true));
    return values;
  }

private:
  Lowering &lowering_;
  Code &code_;
  const ir::Sink &sink_;
  const ir::Block &body_;
  std::vector<TypedVariable> accumulators_;
};

class KnownFold final : public FoldReceiver {
public:
  KnownFold(Lowering &lowering, LoopState &state, const ir::Node &node,
            std::vector<ir::Accumulation> accumulations, Sums sums)
      : code_(lowering.code()), accumulations_(std::move(accumulations)) {
    const ir::Version &version = lowering.version();
    // A few doubles are added more quickly than they are converted.
    constexpr int64_t fewTerms = 32;
    const bool isShort =
        version[std::get<ir::Pipeline>(node.operation).source.subject()].longest <= fewTerms;
    for (const auto &[each, result] : llvm::zip(accumulations_, node.results)) {
      const bool isProven = version[result].range && (version.isExact() || !isShort);
      if (each.isExtreme())
        accumulators_.push_back(makeExtreme(code_, state, each, version[result].type));
      else if (each.counts || (each.range && (isProven || sums == Sums::OnTrial)))
        accumulators_.push_back(makeIntegerSum(code_, state, each.range.value_or(ir::Range()),
                                               sums == Sums::OnTrial && !version.isExact()));
      else if (version.isExact())
        accumulators_.push_back(makeExactTotal(code_, state, each, version[result].type));
      else
        accumulators_.push_back(
            makeRunningTotal(code_, state, each.operation == ir::Accumulation::Operation::Product));
    }
  }

  bool isBranchless() const override { return true; }

  void accept(const Element &element) override {
    for (const auto &[each, accumulator] : llvm::zip(accumulations_, accumulators_))
      accumulator->add(each.counts
                           ? Element{.value = Lowered::ofInteger(code_, element.weight(code_))}
                           : element);
  }

  std::vector<Lowered> results() override {
    std::vector<Lowered> values;
    for (const AccumulatorPointer &accumulator : accumulators_)
      values.push_back(accumulator->result());
    return values;
  }

  llvm::Value *magnitude(size_t which) override { return accumulators_[which]->magnitude(); }

private:
  Code &code_;
  std::vector<ir::Accumulation> accumulations_;
  std::vector<AccumulatorPointer> accumulators_;
};

} // namespace

std::unique_ptr<FoldReceiver> makeFold(Lowering &lowering, LoopState &state, const ir::Node &node,
                                       Sums sums) {
  const auto &pipeline = std::get<ir::Pipeline>(node.operation);
  std::vector<ir::Accumulation> accumulations = ir::accumulationsOf(lowering.version(), pipeline);
  const auto hasOwnForm = [&](const ir::Accumulation &each) {
    const ir::Type element = pipeline.lastPart().output;
    return each.counts ||
           (element.isNumber() && !(each.isExtreme() && ir::mayBeObject(element, each.range)));
  };
  if (lowering.version().isExact() && !ir::onlySumsIntegers(lowering.version(), pipeline))
    lowering.enter(pipeline.sink.origin);
  if (accumulations.empty() || !llvm::all_of(accumulations, hasOwnForm))
    return std::make_unique<InlinedFold>(lowering, state, pipeline.sink);
  return std::make_unique<KnownFold>(lowering, state, node, std::move(accumulations), sums);
}

} // namespace ltn::lower
