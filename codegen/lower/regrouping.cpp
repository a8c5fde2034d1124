#include "codegen/lower/regrouping.h"

#include "codegen/abi.h"
#include "runtime/stream/slider.h"

namespace ltn::lower {
namespace {

using rt::Regrouping;

/// Leaves the work to the runtime's regrouper.
class Regroup final : public StepReceiver {
public:
  explicit Regroup(const Link &link)
      : StepReceiver(link), regrouper_(link.state.add("regrouper", create())),
        contest_(lowering_, link.state, step_) {}

  void accept(const Element &element) override {
    // A window is built first, so that a body whose value is the element builds no second. A
    // Record is built last, as its key can be had without, and often rules it out.
    const bool isBuiltLast = element.value.form == Form::Record;
    Element whole = element;
    whole.value = isBuiltLast ? element.value : built(code_, element.value);
    Lowered key =
        (step_.body ? bodyValue(whole) : std::nullopt).value_or(Lowered::ofBool(code_.getFalse()));
    key = built(code_, key);
    lowering_.enter(step_.origin);
    const auto push = [&] {
      const Lowered pushed = isBuiltLast ? own(code_, whole.value) : whole.value.borrowed();
      abi::pushToRegrouper(code_, regrouper_.get(code_), asBits(code_, pushed), asBits(code_, key));
      release(code_, pushed);
    };
    contest_.enter(key, [&] {
      if (isBuiltLast)
        code_.ifThen(abi::regrouperWants(code_, regrouper_.get(code_), asBits(code_, key)),
                     "wanted", push);
      else
        push();
    });
    if (!isBuiltLast)
      release(code_, whole.value);
    release(code_, key);
    if (!yieldsOnlyAtEnd())
      passOnResults();
  }

  void finish() override {
    lowering_.moveTo(step_.origin);
    lowering_.enter(step_.origin);
    abi::closeRegrouper(code_, regrouper_.get(code_));
    passOnResults();
    abi::deleteRegrouper(code_, regrouper_.get(code_));
    next_.finish();
  }

private:
  bool yieldsOnlyAtEnd() const {
    using enum Regrouping;
    return llvm::is_contained({GroupBy, MaxBy, MinBy, LeastBy, GreatestBy}, step_.regrouping);
  }

  llvm::Value *create() {
    const auto setting = [&](size_t index) {
      return index < step_.operands.size()
                 ? asBits(code_, lowering_.boxable(valueOf(step_.operands[index])))
                 : code_.getInt64(rt::Value::noneBits);
    };
    return abi::newRegrouper(code_, code_.getInt8(static_cast<uint8_t>(step_.regrouping)),
                             setting(0), setting(1), setting(2));
  }

  void passOnResults() {
    code_.loop(ir::nameOf(step_), [&](llvm::BasicBlock *exit) {
      llvm::Value *bits = abi::nextFromRegrouper(code_, regrouper_.get(code_));
      code_.exitIf(code_.CreateICmpEQ(bits, code_.getInt64(rt::Value::noneBits), "is.none"), exit,
                   ir::nameOf(step_) + llvm::Twine(".result"));
      next_.adopt(code_, {.value = fromBits(code_, bits, step_.output, true)});
    });
  }

  const Variable &regrouper_;
  Contest contest_;
};

/// Small windows, which need no List. Each element is stored twice, a size apart, so
/// that the last few always lie side by side.
class WindowRing final : public StepReceiver {
public:
  static bool suits(const ir::Version &version, const ir::Step &step) {
    if (step.regrouping != Regrouping::Windows)
      return false;
    const std::optional<double> size = version.constantNumber(step.operands[0]);
    const std::optional<rt::Owned> &keepsShort = version[step.operands[2]].constant;
    return size && *size >= 1 && *size <= ir::largestTuple && keepsShort &&
           (!(*keepsShort)->isTrue() || size == version.constantNumber(step.operands[1]));
  }

  explicit WindowRing(const Link &link)
      : StepReceiver(link),
        size_(static_cast<int64_t>(lowering_.version().constantNumber(step_.operands[0]).value())),
        ring_(link.state.add("ring", code_.frameMemory("ring", 2 * size_ * sizeof(rt::Value)))),
        oldest_(link.state.add("oldest", code_.integer(0))),
        lacking_(link.state.add("lacking", code_.integer(size_))) {
    for (int64_t place = 0; holdsObjects() && place < size_; ++place)
      code_.CreateStore(code_.getInt64(rt::Value::noneBits), addressOf(code_.integer(place)));
  }

  void accept(const Element &element) override {
    llvm::Value *place = oldest_.get(code_);
    llvm::Value *bits = asBits(code_, own(code_, element.value));
    releaseAt(place);
    code_.CreateStore(bits, addressOf(place));
    code_.CreateStore(bits, addressOf(code_.CreateNSWAdd(place, code_.integer(size_))));
    place = code_.CreateNSWAdd(place, code_.integer(1));
    oldest_.set(code_, code_.CreateSelect(code_.CreateICmpEQ(place, code_.integer(size_)),
                                          code_.integer(0), place, "oldest.next"));
    lacking_.increase(code_, code_.integer(-1));
    code_.ifThen(code_.CreateIsNull(lacking_.get(code_)), "window.full", [&] {
      lacking_.set(code_, asInteger(code_, valueOf(step_.operands[1])));
      passOn(oldest_.get(code_), code_.integer(size_));
    });
  }

  void finish() override {
    // Short windows are kept only of chunks, and the last one starts where the ring does.
    if (lowering_.version()[step_.operands[2]].constant.value()->isTrue())
      code_.ifThen(code_.CreateIsNotNull(oldest_.get(code_)), "short.chunk",
                   [&] { passOn(code_.integer(0), oldest_.get(code_)); });
    for (int64_t place = 0; place < size_; ++place)
      releaseAt(code_.integer(place));
    next_.finish();
  }

private:
  llvm::Value *addressOf(llvm::Value *place) {
    return code_.CreateInBoundsGEP(code_.getInt64Ty(), ring_.get(code_), place, "ring.at");
  }

  bool holdsObjects() const { return ir::mayBeObject(step_.output.element()); }

  void releaseAt(llvm::Value *place) {
    if (holdsObjects())
      release(code_,
              fromBits(code_, code_.CreateLoad(code_.getInt64Ty(), addressOf(place), "oldest"),
                       step_.output.element() | ir::Kind::None, /*isOwned=*/true));
  }

  void passOn(llvm::Value *start, llvm::Value *length) {
    next_.accept({.value = Lowered::ofWindow(addressOf(start), length, step_.output)});
  }

  int64_t size_;
  const Variable &ring_;
  const Variable &oldest_;
  /// How many more elements the next window needs.
  const Variable &lacking_;
};

/// Gathers each section in one buffer, and passes it on as a window.
class Sections final : public StepReceiver {
public:
  explicit Sections(const Link &link)
      : StepReceiver(link),
        gathered_(
            link.state.add("section", code_.zeroedMemory("section", abi::ListBuilder::size))) {}

  void accept(const Element &element) override {
    code_.ifElse(
        passes(element), "in.section",
        [&] {
          lowering_.enter(step_.origin);
          abi::add(code_, gathered_.get(code_), asBits(code_, own(code_, element.value)));
        },
        "between.sections", [&] { passOn(); });
  }

  void finish() override {
    passOn();
    release(code_, fromBits(code_, abi::finishList(code_, gathered_.get(code_)), step_.output,
                            /*isOwned=*/true));
    next_.finish();
  }

private:
  void passOn() {
    llvm::Value *length = abi::sizeOfBuilder(code_, gathered_.get(code_));
    code_.ifThen(code_.CreateIsNotNull(length), "has.section", [&] {
      lowering_.enter(step_.origin);
      next_.accept({.value = Lowered::ofWindow(abi::itemsOfBuilder(code_, gathered_.get(code_)),
                                               length, step_.output)});
      if (ir::mayBeObject(step_.output.element()))
        abi::clearBuilder(code_, gathered_.get(code_));
      else
        abi::commit(code_, gathered_.get(code_), code_.CreateNeg(length));
    });
  }

  const Variable &gathered_;
};

class Slide final : public StepReceiver {
public:
  explicit Slide(const Link &link)
      : StepReceiver(link),
        slider_(link.state.add("slider",
                               createSlider(lowering_, step_.operands[0], step_.operands[1]))) {}

  void accept(const Element &element) override {
    lowering_.enter(step_.origin);
    llvm::Value *summary = abi::slide(code_, slider_.get(code_), asDouble(code_, element.value));
    code_.ifThen(code_.CreateIsNotNull(summary), "window.full",
                 [&] { next_.accept({.value = summaryAt(code_, summary, step_)}); });
  }

  void finish() override {
    abi::deleteSlider(code_, slider_.get(code_));
    next_.finish();
  }

private:
  const Variable &slider_;
};

class Runs final : public StepReceiver {
public:
  explicit Runs(const Link &link)
      : StepReceiver(link), value_(link.state.addTyped("run.value", step_.output.element())),
        length_(link.state.add("run.length", code_.integer(0))) {}

  void accept(const Element &element) override {
    if (next_.isBranchless() && step_.output.element().is(ir::Kind::Float)) {
      acceptWithoutBranches(asDouble(code_, element.value));
      return;
    }
    const Lowered next = built(code_, element.value);
    code_.ifThen(code_.CreateNot(continuesRun(next)), "run.ends", [&] {
      passOn();
      value_.replace(code_, next.borrowed());
      length_.set(code_, code_.integer(0));
    });
    length_.increase(code_, code_.integer(1));
    release(code_, next);
  }

  void finish() override {
    passOn();
    release(code_, value_.get(code_, /*isOwned=*/true));
    next_.finish();
  }

private:
  llvm::Value *continuesRun(const Lowered &next) {
    // Before the first element, this compares with a blank. If that is equal, it serves as well.
    if (!next.type.is(ir::Kind::Text))
      return abi::fn::isEqual(code_, asBits(code_, value_.get(code_)), asBits(code_, next));
    llvm::Value *hasRun = code_.CreateIsNotNull(length_.get(code_), "has.run");
    llvm::Value *text = asObject(code_, next);
    llvm::Value *last = code_.CreateSelect(hasRun, asObject(code_, value_.get(code_)), text);
    return code_.CreateAnd(hasRun, abi::textsAreEqual(code_, last, text), "continues");
  }

  Lowered run() {
    const std::array halves = {value_.get(code_), Lowered::ofInteger(code_, length_.get(code_))};
    return windowInFrame(code_, "run", halves, step_.output);
  }

  void passOn() {
    code_.ifThen(code_.CreateIsNotNull(length_.get(code_)), "has.run",
                 [&] { next_.accept({.value = run()}); });
  }

  void acceptWithoutBranches(llvm::Value *number) {
    llvm::Value *last = value_.get(code_).value;
    llvm::Value *length = length_.get(code_);
    llvm::Value *differs = code_.CreateAnd(
        code_.CreateFCmpUNE(last, number),
        code_.CreateOr(code_.CreateFCmpORD(last, last), code_.CreateFCmpORD(number, number)),
        "differs");
    next_.accept(
        {.value = run(), .isLive = code_.CreateAnd(differs, code_.CreateIsNotNull(length))});
    value_.set(code_, Lowered::ofDouble(number));
    // A mask, as LLVM would make a branch of a `select` here.
    llvm::Value *kept = code_.CreateSExt(code_.CreateNot(differs), code_.getInt64Ty(), "kept");
    length_.set(code_, code_.CreateAdd(code_.CreateAnd(length, kept), code_.integer(1)));
  }

  TypedVariable value_;
  const Variable &length_;
};

} // namespace

std::unique_ptr<Receiver> makeRegrouping(const Link &link) {
  if (WindowRing::suits(link.lowering.version(), link.step))
    return std::make_unique<WindowRing>(link);
  // A List of the section might pass the limit on depth.
  if (link.step.regrouping == Regrouping::Sections && !link.next.keepsElements() &&
      !link.step.output.isBottomless())
    return std::make_unique<Sections>(link);
  return std::make_unique<Regroup>(link);
}

std::unique_ptr<Receiver> makeRuns(const Link &link) { return std::make_unique<Runs>(link); }

std::unique_ptr<Receiver> makeSlide(const Link &link) { return std::make_unique<Slide>(link); }

llvm::Value *createSlider(Lowering &lowering, ir::ValueId size, ir::ValueId wantsExtremes) {
  Code &code = lowering.code();
  return abi::newSlider(code, asInteger(code, lowering.valueOf(size)),
                        truthOf(code, lowering.valueOf(wantsExtremes)),
                        code.getInt8(static_cast<uint8_t>(lowering.version().numbers)));
}

Lowered summaryAt(Code &code, llvm::Value *summary, const ir::Part &part) {
  return Lowered::ofWindow(summary, code.integer(rt::Slider::SlotCount), part.output);
}

Contest::Contest(Lowering &lowering, LoopState &state, const ir::Step &step, bool admitsTies)
    : code_(lowering.code()),
      holdsItsOwn_(step.regrouping == Regrouping::MaxBy ? llvm::CmpInst::FCMP_UGE
                                                        : llvm::CmpInst::FCMP_ULE) {
  if (!admitsTies)
    holdsItsOwn_ = llvm::CmpInst::getStrictPredicate(holdsItsOwn_);
  if (step.isContest())
    bar_ = &state.add("bar", code_.number(NAN));
}

void Contest::enter(const Lowered &key, Code::Body admit) const {
  if (bar_ == nullptr || !key.type.is(ir::Kind::Float)) {
    admit();
    return;
  }
  // Nothing loses to NaN here, nor does NaN lose. The regrouper knows its place.
  llvm::Value *number = asDouble(code_, key);
  code_.ifThen(code_.CreateFCmp(holdsItsOwn_, number, bar_->get(code_)), "may.win", [&] {
    bar_->set(code_, number);
    admit();
  });
}

} // namespace ltn::lower
