// An outermost loop never runs twice at a time, so its kernels get what they need from the function
// around them through globals, which is simpler to emit and to read than a closure.
#include "codegen/lower/batches.h"

#include "codegen/abi.h"
#include "codegen/lower/ending.h"
#include "codegen/lower/sources.h"
#include "codegen/lower/steps.h"
#include "frontend/ir/walk.h"

#include <llvm/ADT/SetVector.h>

namespace ltn::lower {
namespace {

using ir::SinkKind;
using ir::ValueId;

/// Ends a parallel kernel that runs the body of an ordered step ahead. Passes on each element, and
/// then the body's value for it.
class Precomputer final : public Receiver {
public:
  Precomputer(Lowering &lowering, const ir::Step &step, Receiver &output)
      : lowering_(lowering), step_(step), output_(output) {}

  void accept(const Element &element) override {
    if (const std::optional<Lowered> value =
            lowering_.lowerBody(step_, element.value, element.index)) {
      output_.accept({.value = element.value});
      output_.adopt(lowering_.code(), {.value = *value});
    }
  }
  void finish() override { output_.finish(); }

private:
  Lowering &lowering_;
  const ir::Step &step_;
  Receiver &output_;
};

class BatchedLoop {
public:
  BatchedLoop(Lowering &lowering, const ir::Node &node, const ir::Schedule &schedule)
      : lowering_(lowering), code_(lowering.code()),
        pipeline_(std::get<ir::Pipeline>(node.operation)), schedule_(schedule),
        name_(lowering.nextLoopName()), ending_(lowering, node),
        parallelSteps_(std::span(pipeline_.steps).first(schedule.parallelSteps)),
        orderedSteps_(std::span(pipeline_.steps).subspan(schedule.parallelSteps)) {}

  std::optional<Lowered> lower() {
    loop_ = code_.frameMemory("loop", abi::Loop::size);
    code_.CreateMemSet(loop_, code_.getInt8(0), abi::Loop::size, llvm::Align(8));
    abi::Loop::outputWidth.store(code_, loop_, code_.integer(schedule_.precomputesBody ? 2 : 1));
    abi::Loop::isHeavy.store(code_, loop_, code_.getInt1(schedule_.isHeavy));
    captureValues();
    if (hasParallelKernel())
      defineParallelKernel();
    return schedule_.hasParallelSink ? runWithParallelSink() : runWithOrderedKernel();
  }

private:
  struct Capture {
    ValueId id;
    Lowered value;
    llvm::GlobalVariable *global;
  };

  /// Whether the sink is a total that the runtime adds up from those of the batches.
  bool hasTotal() const {
    return schedule_.hasParallelSink &&
           (pipeline_.sink.kind == SinkKind::Count || pipeline_.sumsIntegers());
  }

  bool hasParallelKernel() const {
    // With nothing else to do, a consumer takes the elements of a List just as they are.
    const bool mustMakeElements =
        schedule_.hasParallelSink && pipeline_.source.kind != ir::SourceKind::Elements;
    return !parallelSteps_.empty() || schedule_.precomputesBody || hasTotal() || mustMakeElements;
  }

  void captureValues() {
    llvm::SetVector<ValueId> used(pipeline_.source.operands.begin() + 1,
                                  pipeline_.source.operands.end());
    llvm::DenseSet<ValueId> local;
    for (const ir::Step &step : pipeline_.steps) {
      used.insert(step.operands.begin(), step.operands.end());
      if (step.body) {
        ir::forEachUseInBlock(*step.body, [&](ValueId value) { used.insert(value); });
        ir::forEachDefinition(*step.body, [&](ValueId value) { local.insert(value); });
      }
    }
    for (const ValueId id : used) {
      if (local.contains(id) || lowering_.version()[id].constant)
        continue;
      const Lowered value = lowering_.binding(id);
      captures_.push_back({id, value, code_.global(name_ + ".captured", value.value->getType())});
      code_.CreateStore(value.value, captures_.back().global);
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
      for (const auto &[id, value, global] : captures_) {
        Lowered loaded = value.borrowed();
        loaded.value = code_.CreateLoad(global->getValueType(), global, "captured");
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
            .sourceLength = abi::Batch::sourceLength.load(code_, batch)};
  }

  /// The type of the elements that leave the parallel steps.
  ir::Type middleType() const {
    return parallelSteps_.empty() ? pipeline_.source.output : parallelSteps_.back().output;
  }

  SinkPointer makeParallelSink(LoopState &state, llvm::Value *batch, const Extent &extent) {
    if (hasTotal() && pipeline_.sink.kind == SinkKind::Count)
      return makeCountSink(code_, state);
    if (hasTotal())
      return makeIntegerSumSink(code_, state,
                                pipeline_.lastPart().outputRange.value_or(ir::Range()),
                                /*watchesMagnitude=*/true);
    llvm::Value *room =
        code_.CreateMul(extent.count, code_.integer(schedule_.precomputesBody ? 2 : 1), "room");
    lowering_.enter(pipeline_.sink.origin);
    return makeBuilderSink(code_, state, abi::Batch::output.load(code_, batch),
                           neverAddsElements(parallelSteps_) ? room : nullptr, middleType());
  }

  void defineParallelKernel() {
    size_t counters = 0;
    llvm::Function *kernel = defineKernel("parallel", [&](llvm::Value *batch) {
      const Extent extent = extentOf(batch);
      LoopState state(code_);
      state.takeCountersFrom(abi::Batch::counters.load(code_, batch));
      const SinkPointer sink = makeParallelSink(state, batch, extent);

      Receiver *end = sink.get();
      std::optional<Precomputer> precomputer;
      std::unique_ptr<Receiver> counter;
      if (schedule_.precomputesBody) {
        end = &precomputer.emplace(lowering_, orderedSteps_[0], *sink);
        if (!llvm::all_of(parallelSteps_, keepsIndices) &&
            needsIndex(lowering_.version(), orderedSteps_[0]))
          end = (counter = makeIndexCounter(code_, state, *end)).get();
      }
      const StepChain chain(lowering_, state, parallelSteps_, true, *end);
      emitLoop(lowering_, pipeline_.source, extent, chain.first(), loopName(pipeline_));
      chain.first().finish();

      if (const std::optional<Lowered> total = sink->result())
        abi::Batch::total.store(code_, batch, total->value);
      if (llvm::Value *magnitude = sink->magnitude())
        abi::Batch::magnitude.store(code_, batch, magnitude);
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
    const ir::Step &step = orderedSteps_.front();
    if (!schedule_.precomputesBody) {
      emitElementLoop(code_, extent, middleType(), receiver, ir::nameOf(step));
      return;
    }
    const std::vector<ValueId> &yields = step.body.value().yields;
    const ir::Type valueType =
        yields.empty() ? ir::Kind::Bool : lowering_.version()[yields[0]].type;
    code_.countedLoop(
        ir::nameOf(step), code_.integer(0), extent.count, [&] { return receiver.isDone(); },
        [&](llvm::Value *position) {
          llvm::Value *even = code_.CreateNSWMul(position, code_.integer(2), "pair");
          receiver.accept(
              {.value = loadElement(code_, extent.items, even, middleType()),
               .index = code_.CreateNSWAdd(extent.first, position, "index"),
               .bodyValue = loadElement(code_, extent.items,
                                        code_.CreateNSWAdd(even, code_.integer(1)), valueType)});
        });
  }

  /// Gives the total of the batches.
  llvm::Value *run() {
    const ir::Source &source = pipeline_.source;
    const Lowered operand = lowering_.valueOf(source.subject());
    if (source.kind == ir::SourceKind::Windows) {
      llvm::Value *size = asInteger(code_, lowering_.valueOf(source.windowSize()));
      abi::Loop::lookahead.store(code_, loop_, code_.CreateSub(size, code_.integer(1)));
    }
    if (source.kind == ir::SourceKind::Range)
      return abi::runOverRange(code_, loop_, asInteger(code_, operand));
    if (source.readsInput)
      return abi::runOverInput(code_, loop_, asInteger(code_, operand));
    return abi::runOverList(code_, loop_, asObject(code_, operand));
  }

  std::optional<Lowered> runWithParallelSink() {
    if (!hasTotal())
      abi::Loop::consumer.store(code_, loop_, ending_.makeConsumer());
    return ending_.result(Lowered::ofDouble(run()), nullptr);
  }

  std::optional<Lowered> runWithOrderedKernel() {
    LoopState state(code_);
    const SinkPointer sink = ending_.makeSink(state, nullptr);
    const StepChain chain(lowering_, state, orderedSteps_, true, *sink);
    state.storeToGlobals(name_);

    llvm::Function *kernel = defineKernel("ordered", [&](llvm::Value *batch) {
      state.loadFromGlobals();
      if (hasParallelKernel())
        emitLoopOverOutput(extentOf(batch), chain.first());
      else
        emitLoop(lowering_, pipeline_.source, extentOf(batch), chain.first(), loopName(pipeline_));
      state.storeToGlobals(name_);
      return chain.first().isDone();
    });
    abi::Loop::ordered.store(code_, loop_, kernel);
    run();

    state.loadFromGlobals();
    chain.first().finish();
    return ending_.result(sink->result(), chain.resultStands());
  }

  Lowering &lowering_;
  Code &code_;
  const ir::Pipeline &pipeline_;
  const ir::Schedule &schedule_;
  std::string name_;
  Ending ending_;
  std::span<const ir::Step> parallelSteps_;
  std::span<const ir::Step> orderedSteps_;
  std::vector<Capture> captures_;
  /// The `rt::Loop` that describes it to the runtime.
  llvm::Value *loop_ = nullptr;
};

} // namespace

std::optional<Lowered> lowerInBatches(Lowering &lowering, const ir::Node &node,
                                      const ir::Schedule &schedule) {
  return BatchedLoop(lowering, node, schedule).lower();
}

} // namespace ltn::lower
