#include "codegen/lower/batches.h"

#include "codegen/abi.h"
#include "codegen/lower/aggregation.h"
#include "codegen/lower/regrouping.h"
#include "codegen/lower/sink_emitter.h"
#include "codegen/lower/sources.h"
#include "codegen/lower/steps.h"
#include "frontend/ir/effects.h"
#include "frontend/ir/merges.h"
#include "frontend/ir/walk.h"

#include <llvm/ADT/SetVector.h>
#include <llvm/Support/SaveAndRestore.h>

namespace ltn::lower {
namespace {

using ir::SinkKind;
using ir::ValueId;

/// Ends a parallel kernel that runs the body of an ordered step ahead. Passes on each element, and
/// then the body's value for it.
class Precomputer final : public Receiver {
public:
  /// The step is the first of `ordered`.
  Precomputer(Lowering &lowering, LoopState &state, std::span<const ir::Step> ordered,
              Receiver &output)
      : lowering_(lowering), state_(state), step_(ordered[0]), output_(output),
        contest_(lowering, state, step_,
                 /*admitsTies=*/ordered.size() == 1 || ordered[1].kind != ir::StepKind::Take ||
                     lowering.version().constantNumber(ordered[1].count()) != 1) {}

  void accept(const Element &element) override {
    if (const std::optional<Lowered> value =
            lowering_.lowerBody(step_, element.value, element.index)) {
      contest_.enter(*value, [&] {
        output_.adopt(lowering_.code(), {.value = step_.isContest() ? state_.toKeep(element.value)
                                                                    : element.value.borrowed()});
        output_.adopt(lowering_.code(), {.value = *value});
      });
    }
  }
  void finish() override { output_.finish(); }

private:
  Lowering &lowering_;
  LoopState &state_;
  const ir::Step &step_;
  Receiver &output_;
  Contest contest_;
};

/// What takes the batches in order, and so puts their results together.
enum class Merge : uint8_t {
  /// The ordered kernel runs the remaining steps, and the sink.
  Steps,
  /// It folds one element for each batch: the best that the parallel kernel found there.
  Partials,
  // The runtime does, with no ordered kernel.
  Consumer,
  Totals,
  Groups,
};

Merge mergeOf(const ir::Version &version, const ir::Pipeline &pipeline,
              const ir::Schedule &schedule) {
  if (!schedule.hasParallelSink)
    return schedule.sharesGroups ? Merge::Groups : Merge::Steps;
  if (pipeline.sink.kind != SinkKind::Fold)
    return Merge::Consumer;
  return ir::onlySumsIntegers(version, pipeline) ? Merge::Totals : Merge::Partials;
}

class BatchedLoop {
public:
  BatchedLoop(Lowering &lowering, const ir::Node &node, const ir::Schedule &schedule)
      : lowering_(lowering), code_(lowering.code()), node_(node),
        pipeline_(std::get<ir::Pipeline>(node.operation)), schedule_(schedule),
        name_(lowering.nextLoopName()), emitter_(lowering, node), frame_(code_),
        merge_(mergeOf(lowering.version(), pipeline_, schedule)),
        parallelSteps_(std::span(pipeline_.steps).first(schedule.parallelSteps)),
        orderedSteps_(std::span(pipeline_.steps).subspan(schedule.parallelSteps)) {}

  std::vector<Lowered> lower() {
    loop_ = code_.zeroedMemory("loop", abi::Loop::size);
    abi::Loop::outputWidth.store(code_, loop_, code_.integer(schedule_.precomputesBody ? 2 : 1));
    abi::Loop::isHeavy.store(code_, loop_, code_.getInt1(schedule_.isHeavy));
    abi::Loop::usesUpInput.store(code_, loop_, code_.getInt1(schedule_.usesUpInput));
    abi::Loop::borrowsElements.store(code_, loop_, code_.getInt1(schedule_.borrowsElements));
    abi::Loop::lendsOutput.store(code_, loop_, code_.getInt1(schedule_.lendsOutput));
    abi::Loop::frame.store(code_, loop_, frame_.base());
    captureValues();
    if (hasParallelKernel())
      defineParallelKernel();
    if (merge_ == Merge::Totals)
      return runWithTotals();
    if (merge_ == Merge::Groups)
      return runWithGroups();
    return merge_ == Merge::Consumer ? runWithConsumer() : runWithOrderedKernel();
  }

private:
  struct Capture {
    ValueId id;
    Lowered value;
    size_t slot;
  };

  bool hasParallelKernel() const {
    // With nothing else to do, a consumer takes the elements of a List just as they are.
    const bool mustMakeElements =
        schedule_.hasParallelSink && pipeline_.source.kind != ir::SourceKind::Elements;
    return !parallelSteps_.empty() || schedule_.precomputesBody ||
           (merge_ != Merge::Steps && merge_ != Merge::Consumer) || mustMakeElements;
  }

  void captureValues() {
    llvm::SetVector<ValueId> used;
    llvm::DenseSet<ValueId> local;
    ir::forEachPart(pipeline_, [&](const ir::Part &part) {
      // The runtime has the source's subject.
      used.insert(part.operands.begin() + (&part == &pipeline_.source ? 1 : 0),
                  part.operands.end());
    });
    ir::forEachBlock(node_, [&](const ir::Block &body) {
      ir::forEachUseInBlock(body, [&](ValueId value) { used.insert(value); });
      ir::forEachDefinition(body, [&](ValueId value) { local.insert(value); });
    });
    for (const ValueId id : used) {
      if (local.contains(id) || lowering_.version()[id].constant)
        continue;
      const Lowered value = lowering_.binding(id);
      captures_.push_back({id, value, frame_.addSlot()});
      frame_.store(captures_.back().slot, value.value);
    }
  }

  /// `buildBody` is given the batch, and returns whether the loop can stop.
  llvm::Function *defineKernel(const char *role,
                               llvm::function_ref<llvm::Value *(llvm::Value *)> buildBody) {
    auto *type = llvm::FunctionType::get(code_.getInt1Ty(), {code_.getPtrTy()}, false);
    llvm::Function *kernel = code_.define(name_ + "." + role, type, [&](llvm::Function &function) {
      function.addRetAttr(llvm::Attribute::ZExt);
      function.getArg(0)->setName("batch");
      lowering_.moveTo(loopOrigin(pipeline_));
      const llvm::SaveAndRestore<llvm::Value *> outerBase(
          frame_.base(), abi::Batch::frame.load(code_, function.getArg(0)));
      for (const auto &[id, value, slot] : captures_) {
        Lowered loaded = value.borrowed();
        loaded.value = frame_.load(slot, value.value->getType(), "captured");
        lowering_.bind(id, loaded);
      }
      llvm::Value *isDone = nullptr;
      lowering_.givingCautions([&] { isDone = buildBody(function.getArg(0)); });
      code_.CreateRet(isDone != nullptr ? isDone : code_.getFalse());
    });
    for (const Capture &capture : captures_)
      lowering_.bind(capture.id, capture.value);
    return kernel;
  }

  Extent extentOf(llvm::Value *batch) {
    return {.items = abi::Batch::items.load(code_, batch),
            .first = abi::Batch::first.load(code_, batch),
            .count = abi::Batch::count.load(code_, batch),
            .sourceLength = abi::Batch::sourceLength.load(code_, batch),
            .rows = pipeline_.source.kind == ir::SourceKind::Rows
                        ? abi::Batch::rows.load(code_, batch)
                        : nullptr};
  }

  /// The last part that runs in parallel.
  const ir::Part &middle() const {
    return parallelSteps_.empty() ? static_cast<const ir::Part &>(pipeline_.source)
                                  : parallelSteps_.back();
  }

  /// Runs the parallel steps on the batch, into `end`, which stands for the part `next`.
  void emitParallelLoop(LoopState &state, const Extent &extent, Receiver &end,
                        const ir::Part *next) {
    const StepChain chain(lowering_, state, parallelSteps_, true, end, next);
    emitLoop(lowering_, pipeline_.source, extent, chain.first(), loopName(pipeline_));
    chain.first().finish();
  }

  void emitOutput(LoopState &state, llvm::Value *batch) {
    const Extent extent = extentOf(batch);
    llvm::Value *room =
        code_.CreateMul(extent.count, code_.integer(schedule_.precomputesBody ? 2 : 1), "room");
    lowering_.enter(pipeline_.sink.origin);
    const ReceiverPointer output =
        makeBuilderSink(code_, state, abi::Batch::output.load(code_, batch),
                        neverAddsElements(parallelSteps_) ? room : nullptr, middle());
    if (!schedule_.precomputesBody) {
      emitParallelLoop(state, extent, *output, nullptr);
      return;
    }
    Precomputer precomputer(lowering_, state, orderedSteps_, *output);
    emitParallelLoop(state, extent, precomputer, &orderedSteps_.front());
  }

  void emitSubtotals(LoopState &state, llvm::Value *batch) {
    const std::unique_ptr<FoldReceiver> fold = makeFold(lowering_, state, node_, Sums::OnTrial);
    emitParallelLoop(state, extentOf(batch), *fold, nullptr);
    llvm::Value *subtotals = abi::Batch::subtotals.load(code_, batch);
    const std::vector<Lowered> sums = fold->results();
    for (const auto &[which, sum] : llvm::enumerate(sums)) {
      llvm::Value *subtotal = code_.CreateConstInBoundsGEP1_64(code_.getInt8Ty(), subtotals,
                                                               which * abi::Subtotal::size);
      abi::Subtotal::sum.store(code_, subtotal, sum.value);
      abi::Subtotal::magnitude.store(code_, subtotal, fold->magnitude(which));
    }
  }

  void emitPartial(LoopState &state, llvm::Value *batch) {
    const std::unique_ptr<FoldReceiver> fold = makeFold(lowering_, state, node_);
    emitParallelLoop(state, extentOf(batch), *fold, nullptr);
    const Lowered best = fold->results()[0];
    code_.ifThen(hasKind(code_, best, rt::KindSet::any()), "has.partial", [&] {
      lowering_.enter(pipeline_.sink.origin);
      abi::add(code_, abi::Batch::output.load(code_, batch), asBits(code_, best));
    });
  }

  void emitGroupUpdates(LoopState &state, llvm::Value *batch) {
    const ir::Step &step = orderedSteps_.front();
    emitParallelLoop(
        state, extentOf(batch),
        *makeGroupUpdater(lowering_, state, step, abi::Batch::groups.load(code_, batch)), &step);
  }

  void defineParallelKernel() {
    size_t counters = 0;
    llvm::Function *kernel = defineKernel("parallel", [&](llvm::Value *batch) {
      LoopState state(code_, schedule_.borrowsElements);
      state.takeCountersFrom(abi::Batch::counters.load(code_, batch));
      if (merge_ == Merge::Totals)
        emitSubtotals(state, batch);
      else if (merge_ == Merge::Partials)
        emitPartial(state, batch);
      else if (merge_ == Merge::Groups)
        emitGroupUpdates(state, batch);
      else if (schedule_.lendsOutput)
        emitParallelLoop(
            state, extentOf(batch),
            *makeOutletSink(lowering_, pipeline_.sink, abi::Batch::outlet.load(code_, batch)),
            nullptr);
      else
        emitOutput(state, batch);
      counters = state.storeCounters();
      return nullptr;
    });
    if (schedule_.isHeavy && lowering_.version().assumption.contents != ir::Contents::Texts)
      kernel->addFnAttr(heavyKernelAttribute);
    abi::Loop::parallel.store(code_, loop_, kernel);
    abi::Loop::counterCount.store(code_, loop_, code_.getInt64(counters));
  }

  /// Feeds `receiver` what the parallel kernel passed on.
  void emitLoopOverOutput(const Extent &extent, Receiver &receiver) {
    if (!schedule_.precomputesBody) {
      emitElementLoop(code_, extent, middle(), receiver,
                      orderedSteps_.empty() ? ir::nameOf(pipeline_.sink)
                                            : ir::nameOf(orderedSteps_.front()));
      return;
    }
    const ir::Step &step = orderedSteps_.front();
    const std::vector<ValueId> &yields = step.body.value().yields;
    const ir::Type valueType =
        yields.empty() ? ir::Kind::Bool : lowering_.version()[yields[0]].type;
    code_.countedLoop(
        ir::nameOf(step), code_.integer(0), extent.count, [&] { return receiver.isDone(); },
        [&](llvm::Value *position) {
          llvm::Value *even = code_.CreateNSWMul(position, code_.integer(2), "pair");
          receiver.accept(
              {.value = loadElement(code_, extent.items, even, middle().output),
               .index = code_.CreateNSWAdd(extent.first, position, "index"),
               .bodyValue = loadElement(code_, extent.items,
                                        code_.CreateNSWAdd(even, code_.integer(1)), valueType)});
        });
  }

  void run() {
    const ir::Source &source = pipeline_.source;
    const Lowered operand = lowering_.valueOf(source.subject());
    if (source.looksAhead()) {
      llvm::Value *size = asInteger(code_, lowering_.valueOf(source.windowSize()));
      abi::Loop::lookahead.store(code_, loop_, code_.CreateSub(size, code_.integer(1)));
    }
    if (source.isCounted())
      abi::runOverRange(code_, loop_, asInteger(code_, operand));
    else if (source.kind == ir::SourceKind::Rows)
      runOverRows(asInteger(code_, operand));
    else if (source.readsInput)
      abi::runOverInput(code_, loop_, asInteger(code_, operand));
    else
      abi::runOverList(code_, loop_, asObject(code_, operand));
  }

  void runOverRows(llvm::Value *index) {
    std::vector<Lowered> keys;
    for (const ValueId key : pipeline_.source.rowKeys())
      keys.push_back(lowering_.valueOf(key));
    abi::Loop::keys.store(code_, loop_, windowInFrame(code_, "keys", keys).value);
    abi::Loop::keyCount.store(code_, loop_, code_.getInt64(keys.size()));
    abi::runOverRows(code_, loop_, index);
  }

  /// Whether the loop can stop after this batch, given the first of its ordered steps.
  llvm::Value *canStop(Receiver &first) {
    // A step that can fail must see every element, whichever kernel it is in.
    const bool runsAhead = llvm::any_of(parallelSteps_, [&](const ir::Step &step) {
      return ir::effectsOf(lowering_.version(), step).isObservable();
    });
    llvm::Value *isSated = schedule_.usesUpInput ? first.isSated() : nullptr;
    return code_.either(runsAhead ? nullptr : first.isDone(),
                        isSated != nullptr ? code_.CreateAnd(isSated, abi::inputsAreLive(code_))
                                           : nullptr,
                        "can.stop");
  }

  std::vector<Lowered> runWithConsumer() {
    abi::Loop::consumer.store(code_, loop_, emitter_.makeConsumer());
    run();
    return emitter_.results(nullptr);
  }

  std::vector<Lowered> runWithTotals() {
    const size_t count = node_.results.size();
    llvm::Value *totals = code_.zeroedMemory("totals", count * abi::Total::size);
    abi::Loop::totals.store(code_, loop_, totals);
    abi::Loop::totalCount.store(code_, loop_, code_.getInt64(count));
    abi::Loop::totalsAreExact.store(code_, loop_, code_.getInt1(code_.isExact()));
    run();
    std::vector<Lowered> results;
    for (size_t which = 0; which < count; ++which) {
      llvm::Value *total =
          code_.CreateConstInBoundsGEP1_64(code_.getInt8Ty(), totals, which * abi::Total::size);
      results.push_back(code_.isExact()
                            ? fromBits(code_, abi::exact::ofBatches(code_, total),
                                       ir::Kind::Integer, /*isOwned=*/true)
                            : Lowered::ofDouble(abi::Total::rounded.load(code_, total)));
    }
    return results;
  }

  std::vector<Lowered> runWithGroups() {
    const ir::Step &step = orderedSteps_.front();
    const ir::GroupMerges merges =
        ir::mergesOf(lowering_.version(), pipeline_, schedule_.parallelSteps).value();
    llvm::Value *groups = createGroups(lowering_, step);
    for (const rt::SlotMerge merge : merges.slots)
      abi::addMerge(code_, groups, code_.getInt8(static_cast<uint8_t>(merge)));
    abi::Loop::groups.store(code_, loop_, groups);
    abi::Loop::longestShared.store(code_, loop_, code_.integer(merges.longestSource));
    run();
    LoopState state(code_);
    const StepChain rest(lowering_, state, orderedSteps_.subspan(1), false,
                         emitter_.makeSink(state, nullptr), &pipeline_.sink);
    passOnGroups(lowering_, step, groups, rest.first());
    return emitter_.results(rest.resultStands());
  }

  std::vector<Lowered> runWithOrderedKernel() {
    LoopState state(code_, schedule_.borrowsElements);
    const StepChain chain(lowering_, state, orderedSteps_, true, emitter_.makeSink(state, nullptr),
                          &pipeline_.sink);
    state.storeTo(frame_);

    llvm::Function *kernel = defineKernel("ordered", [&](llvm::Value *batch) {
      state.loadFrom(frame_);
      if (hasParallelKernel())
        emitLoopOverOutput(extentOf(batch), chain.first());
      else
        emitLoop(lowering_, pipeline_.source, extentOf(batch), chain.first(), loopName(pipeline_));
      state.keepVariables();
      state.storeTo(frame_);
      return canStop(chain.first());
    });
    abi::Loop::ordered.store(code_, loop_, kernel);
    run();

    state.loadFrom(frame_);
    chain.first().finish();
    return emitter_.results(chain.resultStands());
  }

  Lowering &lowering_;
  Code &code_;
  const ir::Node &node_;
  const ir::Pipeline &pipeline_;
  const ir::Schedule &schedule_;
  std::string name_;
  SinkEmitter emitter_;
  Frame frame_;
  Merge merge_;
  std::span<const ir::Step> parallelSteps_;
  std::span<const ir::Step> orderedSteps_;
  std::vector<Capture> captures_;
  /// The `rt::Loop` that describes it to the runtime.
  llvm::Value *loop_ = nullptr;
};

} // namespace

std::vector<Lowered> lowerInBatches(Lowering &lowering, const ir::Node &node,
                                    const ir::Schedule &schedule) {
  return BatchedLoop(lowering, node, schedule).lower();
}

} // namespace ltn::lower
