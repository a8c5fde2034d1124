#include "codegen/lower/checked_integers.h"

#include "codegen/lower/arithmetic.h"

namespace ltn::lower {
namespace {

constexpr uint64_t spareBits = 64 - rt::Value::tagShift;

class CheckedIntegers {
  using enum ir::Instruction;

public:
  CheckedIntegers(Code &code, const ir::Version &version, const ir::Node &node,
                  llvm::ArrayRef<Lowered> operands)
      : code_(code), instruction_(node.primitive().instruction), type_(version[node.result()].type),
        divisor_(version[node.operands[1]].range), operands_(operands) {}

  bool applies() const {
    if (instruction_ == Modulo || instruction_ == FlooredQuotient)
      return divisor_ && divisor_->low > 0;
    return comparisonOf(instruction_) ||
           llvm::is_contained({Add, Subtract, Multiply, BitAnd, BitOr, BitXor}, instruction_);
  }

  Lowered lower(llvm::function_ref<Lowered()> inGeneral) {
    const std::optional<Comparison> comparison = comparisonOf(instruction_);
    // A number has only one form, so a small one equals only its own bits.
    if ((instruction_ == Equal || instruction_ == Unequal) &&
        llvm::any_of(operands_, [](const Lowered &each) { return each.form == Form::Integer; })) {
      llvm::Value *left = asBits(code_, operands_[0]);
      return Lowered::ofBool(
          code_.CreateICmp(comparison->ofIntegers, left, asBits(code_, operands_[1]), "same"));
    }

    llvm::BasicBlock *general = code_.newBlock("not.small");
    llvm::BasicBlock *done = code_.newBlock("checked");
    llvm::Value *tags = code_.getInt64(0);
    for (const Lowered &operand : operands_)
      tags = operand.form == Form::Boxed ? code_.CreateOr(operand.value, tags) : tags;
    code_.exitUnlessLikely(code_.CreateNot(isBigInteger(code_, tags)), general, "small");
    llvm::Value *left = raised(operands_[0]);
    llvm::Value *right = raised(operands_[1]);
    llvm::Value *quick =
        comparison ? code_.CreateICmp(comparison->ofIntegers, left, right)
                   : code_.CreateOr(code_.CreateLShr(compute(left, right, general), spareBits),
                                    rt::Value::integerTag, "boxed");
    // Not a variable: turning each of thousands into a phi takes LLVM quadratic time.
    auto *result = llvm::PHINode::Create(quick->getType(), 2, "checked", done);
    result->addIncoming(quick, code_.CreateBr(done)->getParent());

    code_.continueIn(general);
    llvm::Value *slow = TypedVariable::encode(code_, inGeneral(), type_);
    result->addIncoming(slow, code_.CreateBr(done)->getParent());
    code_.continueIn(done);
    return TypedVariable::decode(code_, result, type_, /*isOwned=*/true);
  }

private:
  llvm::Value *raised(const Lowered &operand) {
    return code_.CreateShl(operand.form == Form::Boxed ? operand.value : asInteger(code_, operand),
                           spareBits, "raised");
  }
  llvm::Value *lowered(llvm::Value *raised) {
    return code_.CreateAShr(raised, spareBits, "small", /*isExact=*/true);
  }

  /// From raised operands to a raised result.
  llvm::Value *compute(llvm::Value *left, llvm::Value *right, llvm::BasicBlock *overflowed) {
    const auto checked = [&](llvm::Intrinsic::ID operation, llvm::Value *second) {
      llvm::Value *pair = code_.CreateBinaryIntrinsic(operation, left, second);
      code_.exitUnlessLikely(code_.CreateNot(code_.CreateExtractValue(pair, 1)), overflowed,
                             "fits");
      return code_.CreateExtractValue(pair, 0);
    };
    switch (instruction_) {
    case Add: return checked(llvm::Intrinsic::sadd_with_overflow, right);
    case Subtract: return checked(llvm::Intrinsic::ssub_with_overflow, right);
    case Multiply: return checked(llvm::Intrinsic::smul_with_overflow, lowered(right));
    case BitAnd: return code_.CreateAnd(left, right);
    case BitOr: return code_.CreateOr(left, right);
    case BitXor: return code_.CreateXor(left, right);
    default: break;
    }
    llvm::Value *dividend = lowered(left);
    llvm::Value *divisor = asInteger(code_, operands_[1]);
    return code_.CreateShl(
        (instruction_ == Modulo ? flooredModulo : flooredQuotient)(code_, dividend, divisor),
        spareBits);
  }

  Code &code_;
  ir::Instruction instruction_;
  ir::Type type_;
  ir::MaybeRange divisor_;
  llvm::ArrayRef<Lowered> operands_;
};

} // namespace

llvm::Value *isBigInteger(Code &code, llvm::Value *bits) {
  return code.CreateIsNotNull(code.CreateAnd(bits, rt::Value::bigTag & ~rt::Value::integerTag),
                              "is.big");
}

std::optional<Lowered> lowerCheckedIntegers(Code &code, const ir::Version &version,
                                            const ir::Node &call, llvm::ArrayRef<Lowered> operands,
                                            llvm::function_ref<Lowered()> inGeneral) {
  const auto suits = [](const Lowered &each) {
    return each.type.is(ir::Kind::Integer) && !each.isWide;
  };
  if (operands.size() != 2 || !llvm::all_of(operands, suits) ||
      version[call.result()].type.is(ir::Kind::Float))
    return std::nullopt;
  CheckedIntegers checked(code, version, call, operands);
  return checked.applies() ? std::optional(checked.lower(inGeneral)) : std::nullopt;
}

} // namespace ltn::lower
