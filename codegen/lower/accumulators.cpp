#include "codegen/lower/accumulators.h"

#include "codegen/abi.h"
#include "codegen/lower/arithmetic.h"
#include "runtime/value/numbers.h"

namespace ltn::lower {
namespace {

/// `term` for a live element, and otherwise the value that changes nothing.
llvm::Value *ifLive(Code &code, const Element &element, llvm::Value *term, llvm::Value *identity) {
  return element.isLive != nullptr ? code.CreateSelect(element.isLive, term, identity, "term")
                                   : term;
}

class RunningTotal final : public Accumulator {
public:
  RunningTotal(Code &code, LoopState &state, bool multiplies)
      : code_(code), multiplies_(multiplies),
        total_(state.add(multiplies ? "product" : "sum", identity())) {}

  void add(const Element &term) override {
    const auto operation = multiplies_ ? llvm::Instruction::FMul : llvm::Instruction::FAdd;
    llvm::Value *number = ifLive(code_, term, asDouble(code_, term.value), identity());
    total_.set(code_,
               code_.CreateBinOp(operation, total_.get(code_), number, total_.name() + ".next"));
  }

  Lowered result() override {
    // The sign of a zero changes nothing but the sign of later zeros, so it is cleared just once.
    llvm::Value *total = total_.get(code_);
    return Lowered::ofDouble(
        multiplies_ ? code_.CreateFAdd(total, code_.number(0), "no.negative.zero") : total);
  }

private:
  llvm::Value *identity() { return code_.number(multiplies_ ? 1 : 0); }

  Code &code_;
  bool multiplies_;
  const Variable &total_;
};

class IntegerSum final : public Accumulator {
public:
  IntegerSum(Code &code, LoopState &state, ir::Range terms, bool watchesMagnitude)
      : code_(code), terms_(terms), sum_(state.add("sum", code.integer(0))),
        magnitude_(watchesMagnitude && terms.low < 0 ? state.add("magnitude", code.integer(0))
                                                     : sum_) {}

  void add(const Element &element) override {
    sum_.increase(code_, ifLive(code_, element, widen(element.value), code_.integer(0)));
    if (&magnitude_ == &sum_)
      return;
    const Lowered &term = element.value;
    const Lowered size =
        term.form == Form::Integer
            ? Lowered::ofInteger(code_, code_.CreateBinaryIntrinsic(llvm::Intrinsic::abs,
                                                                    term.value, code_.getFalse()))
            : Lowered::ofDouble(
                  code_.CreateUnaryIntrinsic(llvm::Intrinsic::fabs, asDouble(code_, term)));
    magnitude_.increase(code_, ifLive(code_, element, widen(size), code_.integer(0)));
  }

  Lowered result() override {
    Lowered sum = Lowered::ofInteger(code_, sum_.get(code_));
    sum.isWide = code_.isExact();
    return sum;
  }
  llvm::Value *magnitude() override { return magnitude_.get(code_); }

private:
  llvm::Value *widen(const Lowered &term) {
    constexpr int64_t largestShifted = int64_t{1} << 51;
    if (term.form != Form::Double || terms_.magnitude() >= largestShifted)
      return asInteger(code_, term);
    llvm::Value *shifted =
        code_.CreateFAdd(asDouble(code_, term), code_.number(rt::integerShift), "shifted");
    return code_.CreateSub(code_.CreateBitCast(shifted, code_.getInt64Ty()),
                           code_.getInt64(std::bit_cast<uint64_t>(rt::integerShift)), "as.integer");
  }

  Code &code_;
  ir::Range terms_;
  const Variable &sum_;
  const Variable &magnitude_;
};

/// Leaves the work to the runtime's `ExactTotal`.
class ExactAccumulator final : public Accumulator {
public:
  ExactAccumulator(Code &code, LoopState &state, const ir::Accumulation &accumulation,
                   ir::Type type)
      : code_(code), multiplies_(accumulation.operation == ir::Accumulation::Operation::Product),
        addsIntegers_(!multiplies_ && accumulation.range), type_(type),
        total_(state.add("total", abi::exact::newTotal(code, code.getInt1(multiplies_)))) {}

  void add(const Element &term) override {
    if (addsIntegers_) {
      abi::exact::addIntegerToTotal(
          code_, total_.get(code_),
          ifLive(code_, term, asInteger(code_, term.value), code_.integer(0)));
      return;
    }
    const Lowered number = built(code_, term.value);
    llvm::Value *identity = code_.getInt64(rt::Value::ofSmall(multiplies_ ? 1 : 0).bits());
    abi::exact::addToTotal(code_, total_.get(code_),
                           ifLive(code_, term, asBits(code_, number), identity));
    release(code_, number);
  }

  Lowered result() override {
    return fromBits(code_, abi::exact::finishTotal(code_, total_.get(code_)), type_,
                    /*isOwned=*/true);
  }

private:
  Code &code_;
  bool multiplies_;
  bool addsIntegers_;
  ir::Type type_;
  const Variable &total_;
};

/// Compares integer keys that sort as the Numbers do. LLVM vectorises that, but not a comparison of
/// doubles, whose NaN has rules of its own. No Number has the key that it starts with.
class Extreme final : public Accumulator {
public:
  Extreme(Code &code, LoopState &state, const ir::Accumulation &accumulation, ir::Type type)
      : code_(code), isMaximum_(accumulation.operation == ir::Accumulation::Operation::Maximum),
        range_(accumulation.range), bits_(range_ ? bitsFor(range_->magnitude() + 1) : 64),
        type_(type), best_(state.add("best", worst())) {}

  void add(const Element &term) override {
    llvm::Value *key = ifLive(code_, term, keyOf(term.value), worst());
    llvm::Value *best = best_.get(code_);
    best_.set(code_, isMaximum_ ? code_.larger(best, key) : code_.smaller(best, key));
  }

  Lowered result() override {
    llvm::Value *key = best_.get(code_);
    if (range_ && !type_.mayBe(ir::Kind::None))
      return Lowered::ofInteger(code_, key);
    llvm::Value *number =
        range_ ? asBits(code_, Lowered::ofInteger(code_, key)) : flipIfNegative(key);
    llvm::Value *isEmpty = code_.CreateICmpEQ(key, worst(), "is.empty");
    return fromBits(code_,
                    code_.CreateSelect(isEmpty, code_.getInt64(rt::Value().bits()), number, "best"),
                    type_);
  }

private:
  llvm::Value *worst() {
    return code_.getInt(isMaximum_ ? llvm::APInt::getSignedMinValue(bits_)
                                   : llvm::APInt::getSignedMaxValue(bits_));
  }

  llvm::Value *keyOf(const Lowered &number) {
    if (range_)
      return asInteger(code_, number, bits_);
    // NaN sorts last. Read as an integer, the positive one does, just after infinity.
    llvm::Value *exact = asDouble(code_, number);
    return code_.CreateSelect(code_.CreateFCmpUNO(exact, exact, "is.nan"),
                              code_.getInt64(rt::Value(NAN).bits()),
                              flipIfNegative(asBits(code_, number)), "key");
  }

  /// A double is a sign and a size, so the bits of negative ones count the wrong way. Flipping all
  /// but the sign mends that, and flipping them again undoes it.
  llvm::Value *flipIfNegative(llvm::Value *bits) {
    return code_.CreateXor(bits, code_.CreateLShr(code_.CreateAShr(bits, 63), 1), "flipped");
  }

  Code &code_;
  bool isMaximum_;
  ir::MaybeRange range_;
  unsigned bits_;
  ir::Type type_;
  const Variable &best_;
};

} // namespace

AccumulatorPointer makeRunningTotal(Code &code, LoopState &state, bool multiplies) {
  return std::make_unique<RunningTotal>(code, state, multiplies);
}

AccumulatorPointer makeIntegerSum(Code &code, LoopState &state, ir::Range terms,
                                  bool watchesMagnitude) {
  return std::make_unique<IntegerSum>(code, state, terms, watchesMagnitude);
}

AccumulatorPointer makeExactTotal(Code &code, LoopState &state,
                                  const ir::Accumulation &accumulation, ir::Type type) {
  return std::make_unique<ExactAccumulator>(code, state, accumulation, type);
}

AccumulatorPointer makeExtreme(Code &code, LoopState &state, const ir::Accumulation &accumulation,
                               ir::Type type) {
  return std::make_unique<Extreme>(code, state, accumulation, type);
}

} // namespace ltn::lower
