#include "codegen/lower/recurrence.h"

namespace ltn::lower {
namespace {

constexpr int64_t outsideAnyGuess = INT64_MIN;

} // namespace

llvm::Value *integerIfWhole(Code &code, const Lowered &number) {
  if (number.form == Form::Integer)
    return asInteger(code, number);
  if (code.isExact()) {
    if (number.form != Form::Boxed)
      return code.integer(outsideAnyGuess);
    llvm::Value *isSmall = code.CreateICmpEQ(code.CreateAnd(number.value, ~rt::Value::payloadMask),
                                             code.getInt64(rt::Value::integerTag), "is.small");
    const ir::Range anySmall{.low = 0, .high = rt::Value::largestSmall};
    return code.CreateSelect(isSmall, withRange(code, number, ir::Kind::Integer, anySmall).value,
                             code.integer(outsideAnyGuess));
  }
  llvm::Value *exact = asDouble(code, number);
  llvm::Value *integer = code.CreateIntrinsic(code.getInt64Ty(), llvm::Intrinsic::fptosi_sat,
                                              {exact}, nullptr, "truncated");
  llvm::Value *isWhole =
      code.CreateFCmpOEQ(code.CreateSIToFP(integer, code.getDoubleTy()), exact, "is.whole");
  return code.CreateSelect(isWhole, integer, code.integer(outsideAnyGuess));
}

llvm::Value *tryIntegerBody(Lowering &lowering, const ir::Part &part, size_t carriedParameter,
                            const BodyArguments &arguments, llvm::BasicBlock *failed) {
  Code &code = lowering.code();
  const ir::Block &body = part.integerBody.value();
  const ir::Range guess = lowering.version()[body.parameters[carriedParameter]].range.value();
  llvm::Value *offset = code.CreateSub(arguments[carriedParameter].value, code.integer(guess.low));
  code.exitUnlessLikely(
      code.CreateICmpULE(offset, code.integer(guess.high - guess.low), "is.within.guess"), failed,
      "in.integers");

  const std::vector<Lowered> yields = lowering.lowerBody(part, body, arguments);
  code.exitUnlessLikely(truthOf(code, yields[1]), failed, "is.exact");
  return asInteger(code, yields[0]);
}

Recurrence::Recurrence(Lowering &lowering, LoopState &state, const ir::Part &part,
                       size_t carriedParameter, const llvm::Twine &name)
    : lowering_(lowering), code_(lowering.code()), part_(part), carriedParameter_(carriedParameter),
      value_(state.addTyped(name, part.output)) {
  if (part.integerBody)
    integer_ = &state.add(name + ".integer", code_.integer(outsideAnyGuess));
}

void Recurrence::replace(const Lowered &value) {
  value_.replace(code_, value);
  if (integer_ != nullptr)
    integer_->set(code_, integerIfWhole(code_, value));
}

void Recurrence::advance(llvm::Value *index, const Lowered &other) {
  BodyArguments arguments = {other, Lowered::ofInteger(code_, index), other};
  llvm::BasicBlock *done = code_.newBlock("advanced");
  if (part_.integerBody) {
    llvm::BasicBlock *inGeneral = code_.newBlock("in.general");
    arguments[carriedParameter_] = Lowered::ofInteger(code_, integer_->get(code_));
    replace(Lowered::ofInteger(
        code_, tryIntegerBody(lowering_, part_, carriedParameter_, arguments, inGeneral)));
    code_.CreateBr(done);
    code_.continueIn(inGeneral);
    // There is no way back, since a loop that kept changing over would be slower than either body.
    integer_->set(code_, code_.integer(outsideAnyGuess));
  }
  arguments[carriedParameter_] = get();
  const std::vector<Lowered> yields = lowering_.lowerBody(part_, part_.body.value(), arguments);
  if (!yields.empty())
    value_.replace(code_, yields[0]);
  code_.CreateBr(done);
  code_.continueIn(done);
}

} // namespace ltn::lower
