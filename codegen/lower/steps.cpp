#include "codegen/lower/steps.h"

#include "codegen/abi.h"
#include "codegen/lower/aggregation.h"
#include "codegen/lower/calls.h"
#include "codegen/lower/recurrence.h"
#include "codegen/lower/regrouping.h"
#include "codegen/lower/sources.h"
#include "frontend/ir/effects.h"
#include "frontend/ir/library/primitives.h"
#include "frontend/ir/walk.h"

namespace ltn::lower {
namespace {

using ir::Kind;
using ir::StepKind;

class Map final : public StepReceiver {
public:
  using StepReceiver::StepReceiver;
  bool isBranchless() const override { return isBranchless_; }

  void accept(const Element &element) override {
    if (!element.bodyValue && lowering_.yieldsScratch(step_)) {
      lowering_.lendBodyValue(step_, element.value, element.index, [&](const Lowered &text) {
        next_.accept({.value = text, .index = element.index});
      });
      return;
    }
    if (const std::optional<Lowered> value = bodyValue(element))
      next_.adopt(code_, {.value = *value, .index = element.index, .isLive = element.isLive});
  }

private:
  bool isBranchless_ = canSpeculate();
};

/// For a body whose value is a new pair: gives the two as a window, which most steps read where it
/// lies, and which LLVM then keeps in registers.
class PairingStep final : public StepReceiver {
public:
  static bool suits(const ir::Step &step) {
    if (!step.yieldsPair())
      return false;
    const std::vector<ir::ValueId> &halves = step.body.value().nodes.back().operands;
    return halves[0] != halves[1] || halves[0] == step.body->element();
  }

  explicit PairingStep(const Link &link) : StepReceiver(link), halves_(step_.body.value()) {
    halves_.yields = halves_.nodes.back().operands;
    halves_.nodes.pop_back();
  }

  void accept(const Element &element) override {
    lowering_.moveTo(step_.origin);
    std::vector<Lowered> halves = lowering_.lowerBody(
        step_, halves_, {element.value, Lowered::ofInteger(code_, element.index)});
    for (Lowered &half : halves)
      half = built(code_, half);
    const Lowered pair = windowInFrame(code_, "pair", halves, step_.output);
    if (step_.kind == StepKind::Map)
      next_.accept({.value = pair, .index = element.index});
    else
      emitElementLoop(code_, {.items = pair.value, .count = pair.windowLength}, step_, next_,
                      "flatten");
    for (const Lowered &half : halves)
      release(code_, half);
  }

private:
  ir::Block halves_;
};

/// Also `Where`.
class Filter final : public StepReceiver {
public:
  using StepReceiver::StepReceiver;
  bool isBranchless() const override { return isBranchless_; }

  void accept(const Element &element) override {
    passIf(passes(element), element,
           step_.kind == StepKind::Where ? Lowered::ofInteger(code_, element.index)
                                         : element.value);
  }

private:
  bool isBranchless_ = canSpeculate();
};

class FlatMap final : public StepReceiver {
public:
  using StepReceiver::StepReceiver;

  void accept(const Element &element) override {
    const std::optional<Lowered> list =
        lowering_.lowerBody(step_, element.value, element.index, &next_);
    if (!list)
      return;
    const auto [items, length] = asSequence(code_, *list);
    emitElementLoop(code_, {.items = items, .count = length}, step_, next_, "flatten");
    release(code_, *list);
  }
};

/// `TakeWhile` and `DropWhile`.
class While final : public StepReceiver {
public:
  explicit While(const Link &link)
      : StepReceiver(link), allPassed_(link.state.add("all.passed", code_.getTrue())) {}

  void accept(const Element &element) override {
    llvm::Value *holds = code_.CreateAnd(passes(element), allPassed_.get(code_), "still.passes");
    allPassed_.set(code_, holds);
    passIf(takes() ? holds : code_.CreateNot(holds), element, element.value,
           takes() ? element.index : nullptr);
  }

private:
  bool takes() const { return step_.kind == StepKind::TakeWhile; }
  llvm::Value *passesNoMore() override {
    return takes() ? code_.CreateNot(allPassed_.get(code_)) : nullptr;
  }

  const Variable &allPassed_;
};

/// `RequireAll` and `RequireAny`.
class Require final : public StepReceiver {
public:
  Require(const Link &link, const Variable &verdict) : StepReceiver(link), verdict_(verdict) {}

  bool isBranchless() const override { return isBranchless_; }

  void accept(const Element &element) override {
    llvm::Value *decides = needsAll() ? code_.CreateNot(passes(element)) : passes(element);
    if (element.isLive != nullptr)
      decides = code_.CreateAnd(decides, element.isLive, "decides");
    llvm::Value *verdict = verdict_.get(code_);
    verdict_.set(code_, needsAll() ? code_.CreateAnd(verdict, code_.CreateNot(decides), "verdict")
                                   : code_.CreateOr(verdict, decides, "verdict"));
    next_.accept({.value = element.value, .index = element.index, .isLive = element.isLive});
  }

  /// Until the verdict is certain, it needs every element, whatever later steps need.
  llvm::Value *isDone() override {
    if (isObservable())
      return nullptr;
    if (needsAll())
      return code_.CreateNot(verdict_.get(code_), "is.void");
    llvm::Value *later = next_.isDone();
    return later != nullptr ? code_.CreateAnd(verdict_.get(code_), later, "is.done") : nullptr;
  }
  llvm::Value *isSated() override { return nullptr; }

private:
  bool needsAll() const { return step_.kind == StepKind::RequireAll; }

  const Variable &verdict_;
  bool isBranchless_ = canSpeculate();
};

/// `Take` and `Drop`.
class Cut final : public StepReceiver {
public:
  explicit Cut(const Link &link)
      : StepReceiver(link), seen_(link.state.add("seen", code_.integer(0))) {}

  void accept(const Element &element) override {
    llvm::Value *index = seen_.get(code_);
    llvm::Value *isPast = isPastCount();
    seen_.set(code_, code_.CreateNSWAdd(index, code_.integer(1), "seen.next"));
    passIf(takes() ? code_.CreateNot(isPast) : isPast, element, element.value,
           takes() ? index : nullptr);
  }

private:
  bool takes() const { return step_.kind == StepKind::Take; }
  llvm::Value *isPastCount() {
    return code_.CreateICmpSGE(seen_.get(code_), asInteger(code_, valueOf(step_.count())),
                               "is.past");
  }
  llvm::Value *passesNoMore() override { return takes() ? isPastCount() : nullptr; }

  const Variable &seen_;
};

class Deltas final : public StepReceiver {
public:
  explicit Deltas(const Link &link)
      : StepReceiver(link), previous_(link.state.add("previous", code_.number(0))),
        hasPrevious_(link.state.add("has.previous", code_.getFalse())) {}

  void accept(const Element &element) override {
    llvm::Value *current = asDouble(code_, element.value);
    llvm::Value *hasPrevious = hasPrevious_.get(code_);
    llvm::Value *previous = code_.CreateSelect(hasPrevious, previous_.get(code_), current);
    llvm::Value *delta = code_.CreateFSub(current, previous, "delta");
    previous_.set(code_, current);
    hasPrevious_.set(code_, code_.getTrue());
    passIf(hasPrevious, element, Lowered::ofDouble(delta));
  }

private:
  const Variable &previous_;
  const Variable &hasPrevious_;
};

class Scan final : public StepReceiver {
public:
  explicit Scan(const Link &link)
      : StepReceiver(link), accumulator_(lowering_, link.state, step_, "accumulator"),
        hasStarted_(link.state.add("has.started",
                                   hasKind(code_, valueOf(step_.start()), rt::KindSet::any()))) {
    const Lowered start = valueOf(step_.start());
    code_.ifElse(
        hasKind(code_, start, Kind::None), "no.start", [] {}, "start",
        [&] { accumulator_.replace(narrow(code_, start, start.type.without(Kind::None))); });
  }

  void accept(const Element &element) override {
    const bool mayLackStart = lowering_.version()[step_.start()].type.mayBe(Kind::None);
    code_.ifElse(
        mayLackStart ? hasStarted_.get(code_) : code_.getTrue(), "accumulate",
        [&] { accumulator_.advance(element.index, element.value); }, "first.element",
        [&] { accumulator_.replace(element.value); });
    hasStarted_.set(code_, code_.getTrue());
    next_.accept({.value = accumulator_.get(), .index = element.index});
  }

  void finish() override {
    release(code_, accumulator_.get(/*isOwned=*/true));
    next_.finish();
  }

private:
  Recurrence accumulator_;
  const Variable &hasStarted_;
};

class IndexCounter final : public Receiver {
public:
  IndexCounter(Code &code, LoopState &state, Receiver &next)
      : code_(code), count_(state.addCounter("index")), next_(next) {}

  void accept(const Element &element) override {
    Element counted = element;
    counted.index = count_.get(code_);
    count_.set(code_, code_.CreateNSWAdd(counted.index, element.weight(code_), "index.next"));
    next_.accept(counted);
  }

  void finish() override { next_.finish(); }
  bool isBranchless() const override { return next_.isBranchless(); }
  llvm::Value *isDone() override { return next_.isDone(); }
  llvm::Value *isSated() override { return next_.isSated(); }

private:
  Code &code_;
  const Variable &count_;
  Receiver &next_;
};

std::unique_ptr<Receiver> makeMapping(const Link &link) {
  if (PairingStep::suits(link.step))
    return std::make_unique<PairingStep>(link);
  if (link.step.kind == StepKind::Map)
    return std::make_unique<Map>(link);
  return std::make_unique<FlatMap>(link);
}

bool keepsIndices(const ir::Step &step) {
  return llvm::is_contained({StepKind::Map, StepKind::TakeWhile, StepKind::RequireAll,
                             StepKind::RequireAny, StepKind::Take, StepKind::Scan},
                            step.kind);
}

/// Whether `part` uses the index of its elements, if only for an error message.
bool needsIndex(const ir::Version &version, const ir::Part &part) {
  return part.body && (ir::uses(*part.body, part.body->index()) ||
                       (part.namesIndex && ir::effectsOf(version, *part.body).mayFail));
}

} // namespace

StepChain::StepChain(Lowering &lowering, LoopState &state, std::span<const ir::Step> steps,
                     bool indexIsGiven, Receiver &end, const ir::Part *next)
    : code_(lowering.code()), first_(&end) {
  std::vector<bool> isCounted;
  bool hasIndex = indexIsGiven;
  for (const ir::Step &step : steps) {
    isCounted.push_back(!hasIndex &&
                        (step.kind == StepKind::Where || needsIndex(lowering.version(), step)));
    hasIndex = (hasIndex || isCounted.back()) && keepsIndices(step);
  }

  const auto prepend = [&](std::unique_ptr<Receiver> receiver) {
    first_ = receivers_.emplace_back(std::move(receiver)).get();
  };
  if (!hasIndex && next != nullptr && needsIndex(lowering.version(), *next))
    prepend(std::make_unique<IndexCounter>(code_, state, end));
  for (size_t position = steps.size(); position-- > 0;) {
    const Link link{.lowering = lowering, .state = state, .step = steps[position], .next = *first_};
    switch (link.step.kind) {
    case StepKind::Map:
    case StepKind::FlatMap: prepend(makeMapping(link)); break;
    case StepKind::Filter:
    case StepKind::Where: prepend(std::make_unique<Filter>(link)); break;
    case StepKind::TakeWhile:
    case StepKind::DropWhile: prepend(std::make_unique<While>(link)); break;
    case StepKind::RequireAll:
    case StepKind::RequireAny:
      verdicts_.push_back(
          &state.add("verdict", code_.getInt1(link.step.kind == StepKind::RequireAll)));
      prepend(std::make_unique<Require>(link, *verdicts_.back()));
      break;
    case StepKind::DistinctBy: prepend(makeDistinctBy(link)); break;
    case StepKind::Take:
    case StepKind::Drop: prepend(std::make_unique<Cut>(link)); break;
    case StepKind::Deltas: prepend(std::make_unique<Deltas>(link)); break;
    case StepKind::Runs: prepend(makeRuns(link)); break;
    case StepKind::Slide: prepend(makeSlide(link)); break;
    case StepKind::Scan: prepend(std::make_unique<Scan>(link)); break;
    case StepKind::Aggregate:
      prepend(makeAggregation(lowering, state, link.step, link.next));
      break;
    case StepKind::Regroup: prepend(makeRegrouping(link)); break;
    }
    if (isCounted[position])
      prepend(std::make_unique<IndexCounter>(code_, state, *first_));
  }
}

llvm::Value *StepChain::resultStands() const {
  llvm::Value *stands = nullptr;
  for (const Variable *verdict : verdicts_)
    stands = stands != nullptr ? code_.CreateAnd(stands, verdict->get(code_)) : verdict->get(code_);
  return stands;
}

bool neverAddsElements(std::span<const ir::Step> steps) {
  return llvm::none_of(steps, [](const ir::Step &step) { return step.kind == StepKind::FlatMap; });
}

} // namespace ltn::lower
