#include "codegen/lower/folds.h"

#include "codegen/abi.h"
#include "codegen/lower/array_accumulators.h"

namespace ltn::lower {
namespace {

/// One accumulator of a fold whose body is inlined.
class Carried {
public:
  Carried(Lowering &lowering, LoopState &state, const ir::Sink &sink, size_t which)
      : code_(lowering.code()) {
    const ir::Version &version = lowering.version();
    const ir::ValueInfo &info = version[sink.body.value().accumulator(which)];
    const Lowered seed = lowering.take(sink.operands[which]);
    if (info.type.is(ir::Kind::Float) && info.range) {
      integer_ = &state.add("accumulator", asInteger(code_, seed));
      return;
    }
    value_ = state.addTyped("accumulator", info.type);
    if (!isUpdatedAsArray(version, sink.body.value(), which)) {
      value_->replace(code_, seed);
      return;
    }
    lowering.enter(sink.origin);
    const Lowered list =
        fromBits(code_, abi::unshareList(code_, own(code_, seed).value), info.type);
    value_->set(code_, list);
    const auto [items, length] = asSequence(code_, list);
    items_ = &state.add("array", items);
    length_ = &state.add("array.length", length);
  }

  /// With its reference.
  Lowered get() const {
    return value_ ? value_->get(code_, /*isOwned=*/true)
                  : Lowered::ofInteger(code_, integer_->get(code_));
  }

  /// The body takes it over, so that it can change it in place.
  Lowered forBody() const {
    if (items_ == nullptr)
      return get();
    Lowered array = Lowered::ofWindow(items_->get(code_), length_->get(code_),
                                      ir::Type::listOf(ir::Kind::Float));
    array.isArray = true;
    return array;
  }

  void set(const Lowered &next) const {
    if (!value_)
      integer_->set(code_, asInteger(code_, next));
    else if (items_ == nullptr)
      value_->set(code_, own(code_, next));
  }

private:
  Code &code_;
  /// It is one of these two.
  std::optional<TypedVariable> value_;
  const Variable *integer_ = nullptr;
  /// Null unless the value is an array.
  const Variable *items_ = nullptr;
  const Variable *length_ = nullptr;
};

class InlinedFold final : public FoldReceiver {
public:
  InlinedFold(Lowering &lowering, LoopState &state, const ir::Sink &sink)
      : lowering_(lowering), sink_(sink) {
    for (size_t which = 0; which < sink.operands.size(); ++which)
      accumulators_.emplace_back(lowering, state, sink, which);
  }

  void accept(const Element &element) override {
    std::vector arguments = {element.value, Lowered::ofInteger(lowering_.code(), element.index)};
    for (const Carried &accumulator : accumulators_)
      arguments.push_back(accumulator.forBody());
    const std::vector<Lowered> next =
        lowering_.lowerBody(sink_, sink_.body.value(), arguments, nullptr, /*firstOwned=*/2);
    for (const auto &[value, accumulator] : llvm::zip(next, accumulators_))
      accumulator.set(value);
  }

  std::vector<Lowered> results() override {
    std::vector<Lowered> values(accumulators_.size());
    std::ranges::transform(accumulators_, values.begin(), &Carried::get);
    return values;
  }

private:
  Lowering &lowering_;
  const ir::Sink &sink_;
  std::vector<Carried> accumulators_;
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
