#include "codegen/lower/arithmetic.h"

#include "frontend/ir/effects.h"

#include <cmath>

namespace ltn::lower {
namespace {

using ir::Instruction;
using Predicate = llvm::CmpInst::Predicate;

/// Whether a truncating division rounded up.
llvm::Value *roundedUp(Code &code, llvm::Value *rest, llvm::Value *divisor) {
  llvm::Value *signsDiffer = code.CreateIsNeg(code.CreateXor(rest, divisor), "signs.differ");
  return code.CreateAnd(code.CreateIsNotNull(rest), signsDiffer);
}

const llvm::APInt *asPowerOfTwo(llvm::Value *divisor) {
  const auto *constant = llvm::dyn_cast<llvm::ConstantInt>(divisor);
  return constant != nullptr && !constant->isNegative() && constant->getValue().isPowerOf2()
             ? &constant->getValue()
             : nullptr;
}

class Arithmetic {
  using enum Instruction;

public:
  Arithmetic(Code &code, const ir::Version &version, const ir::Node &node,
             llvm::ArrayRef<Lowered> operands)
      : code_(code), version_(version), node_(node), operands_(operands),
        instruction_(node.primitive().instruction) {}

  std::optional<Lowered> lower() {
    if (const std::optional<unsigned> bits = integerBits()) {
      if (const std::optional<Lowered> result = inIntegers(staysWide() ? 64 : *bits))
        return result;
    }
    return inDoubles();
  }

private:
  /// The width that holds all operands and the result, if all are known to be whole.
  std::optional<unsigned> integerBits() const {
    int64_t magnitude = 0;
    for (const ir::ValueId value : llvm::concat<const ir::ValueId>(node_.operands, node_.results)) {
      const ir::ValueInfo &info = version_[value];
      if (!info.range && !info.type.is(ir::Kind::Bool))
        return std::nullopt;
      magnitude = std::max(magnitude, info.range ? info.range->magnitude() : 0);
    }
    return ir::effectsOf(version_, node_).mayFail ? std::nullopt
                                                  : std::optional(bitsFor(magnitude));
  }

  /// Adding and comparing are as quick in 64 bits, so exact elements, which come in those, are not
  /// worth narrowing for them.
  bool staysWide() const {
    return version_.isExact() &&
           (instruction_ == Add || instruction_ == Subtract || comparisonOf(instruction_)) &&
           llvm::all_of(llvm::zip(node_.operands, operands_), [&](const auto &operand) {
             const auto &[id, lowered] = operand;
             return version_.constantNumber(id) || lowered.value->getType()->isIntegerTy(64);
           });
  }

  /// Whether all operands are whole and not negative.
  bool areNatural() const {
    return llvm::all_of(node_.operands, [&](ir::ValueId value) {
      const std::optional<ir::Range> &range = version_[value].range;
      return range && range->low >= 0;
    });
  }

  std::optional<Lowered> inIntegers(unsigned bits) {
    const auto operand = [&](size_t index) { return asInteger(code_, operands_[index], bits); };
    const auto binary = [&](llvm::Instruction::BinaryOps operation) {
      llvm::Value *left = operand(0);
      return Lowered::ofInteger(
          code_, code_.CreateBinOp(operation, left, operand(1), node_.primitive().name));
    };

    switch (instruction_) {
    case KeepWhole:
    case RoundUp: return operands_[0];
    case KeepNatural:
      return Lowered::ofInteger(code_, code_.larger(operand(0), code_.getIntN(bits, 0)));
    case Quotient: return binary(areNatural() ? llvm::Instruction::UDiv : llvm::Instruction::SDiv);
    case FlooredQuotient:
      return areNatural()
                 ? binary(llvm::Instruction::UDiv)
                 : Lowered::ofInteger(code_, flooredQuotient(code_, operand(0), operand(1)));
    case Remainder: return binary(areNatural() ? llvm::Instruction::URem : llvm::Instruction::SRem);
    case Modulo:
      return areNatural() ? binary(llvm::Instruction::URem)
                          : Lowered::ofInteger(code_, flooredModulo(code_, operand(0), operand(1)));
    case BitAnd: return binary(llvm::Instruction::And);
    case BitOr: return binary(llvm::Instruction::Or);
    case BitXor: return binary(llvm::Instruction::Xor);
    case Power: {
      llvm::Value *base = factor(0, bits);
      llvm::Value *power = base;
      for (int64_t left = version_[node_.operands[1]].range.value().low; left > 1; --left)
        power = code_.CreateNSWMul(power, base, "power");
      return Lowered::ofInteger(code_, power);
    }
    default: break;
    }

    // The rest are as quick in doubles, so they are not worth a conversion.
    if (!version_.isExact() &&
        llvm::none_of(operands_, [](const Lowered &each) { return each.form == Form::Integer; }))
      return std::nullopt;
    switch (instruction_) {
    case Add: return binary(llvm::Instruction::Add);
    case Subtract: return binary(llvm::Instruction::Sub);
    case Multiply: {
      llvm::Value *left = factor(0, bits);
      return Lowered::ofInteger(code_, code_.CreateMul(left, factor(1, bits), "multiply"));
    }
    case Lesser: return Lowered::ofInteger(code_, code_.smaller(operand(0), operand(1)));
    case Greater: return Lowered::ofInteger(code_, code_.larger(operand(0), operand(1)));
    case Absolute:
      return Lowered::ofInteger(
          code_, code_.CreateBinaryIntrinsic(llvm::Intrinsic::abs, operand(0), code_.getTrue()));
    default: break;
    }
    if (const std::optional<Comparison> comparison = comparisonOf(instruction_)) {
      llvm::Value *left = operand(0);
      return Lowered::ofBool(
          code_.CreateICmp(comparison->ofIntegers, left, operand(1), node_.primitive().name));
    }
    return std::nullopt;
  }

  /// An operand, by way of its own width: vectors multiply far faster what is seen to be 32 bits.
  llvm::Value *factor(size_t index, unsigned bits) {
    const ir::MaybeRange &range = version_[node_.operands[index]].range;
    const unsigned own = range && version_.isExact() ? bitsFor(range->magnitude()) : bits;
    return code_.CreateSExt(asInteger(code_, operands_[index], own), code_.getIntNTy(bits));
  }

  std::optional<Lowered> inDoubles() {
    if (instruction_ == Power && !version_.isExact() &&
        version_.constantNumber(node_.operands[1]) == 2) {
      llvm::Value *base = asDouble(code_, operands_[0]);
      return Lowered::ofDouble(code_.CreateFMul(base, base, "square"));
    }
    const std::optional<Comparison> comparison = comparisonOf(instruction_);
    if (!comparison && !llvm::is_contained({Add, Subtract, Multiply, Divide}, instruction_))
      return std::nullopt;
    // Exact Numbers are rounded for arithmetic with a double, but not to be compared with one.
    const auto isFloat = [&](ir::ValueId value) {
      return version_[value].type.is(ir::Kind::Float);
    };
    const auto isDouble = [&](ir::ValueId value) { return ir::fitsADouble(version_[value]); };
    if (comparison ? !llvm::all_of(node_.operands, isDouble)
                   : llvm::none_of(node_.operands, isFloat))
      return std::nullopt;
    llvm::Value *left = asDouble(code_, operands_[0]);
    llvm::Value *right = asDouble(code_, operands_[1]);
    const llvm::StringRef name = node_.primitive().name;
    if (comparison)
      return Lowered::ofBool(compare(comparison->ofDoubles, left, right, name));
    switch (instruction_) {
    case Add: return Lowered::ofDouble(code_.CreateFAdd(left, right, name));
    case Subtract: return Lowered::ofDouble(code_.CreateFSub(left, right, name));
    case Multiply: return withoutNegativeZero(code_.CreateFMul(left, right, name));
    default: return withoutNegativeZero(code_.CreateFDiv(left, right, name));
    }
  }

  llvm::Value *compare(Predicate predicate, llvm::Value *left, llvm::Value *right,
                       llvm::StringRef name) {
    llvm::Value *holds = code_.CreateFCmp(predicate, left, right, name);
    const auto mayBeNaN = [&](ir::ValueId value) {
      return !version_[value].range && std::isnan(version_.constantNumber(value).value_or(NAN));
    };
    if ((instruction_ != Equal && instruction_ != Unequal) ||
        !llvm::all_of(node_.operands, mayBeNaN))
      return holds;
    // Here NaN equals NaN.
    llvm::Value *bothAreNaN = code_.CreateAnd(code_.CreateFCmpUNO(left, left),
                                              code_.CreateFCmpUNO(right, right), "both.nan");
    return code_.CreateXor(holds, bothAreNaN, name);
  }

  Lowered withoutNegativeZero(llvm::Value *result) {
    const auto enlarges = [&](ir::ValueId value) {
      return version_.constantNumber(value).value_or(0) >= 1;
    };
    const bool isSafe = node_.operands[0] == node_.operands[1] || areNatural() ||
                        (instruction_ == Multiply && llvm::any_of(node_.operands, enlarges));
    return Lowered::ofDouble(
        isSafe ? result : code_.CreateFAdd(result, code_.number(0), "no.negative.zero"));
  }

  Code &code_;
  const ir::Version &version_;
  const ir::Node &node_;
  llvm::ArrayRef<Lowered> operands_;
  Instruction instruction_;
};

} // namespace

std::optional<Comparison> comparisonOf(Instruction instruction) {
  using enum Instruction;
  switch (instruction) {
  case Less: return Comparison{Predicate::ICMP_SLT, Predicate::FCMP_OLT};
  case GreaterThan: return Comparison{Predicate::ICMP_SGT, Predicate::FCMP_OGT};
  case AtMost: return Comparison{Predicate::ICMP_SLE, Predicate::FCMP_OLE};
  case AtLeast: return Comparison{Predicate::ICMP_SGE, Predicate::FCMP_OGE};
  case Equal: return Comparison{Predicate::ICMP_EQ, Predicate::FCMP_OEQ};
  case Unequal: return Comparison{Predicate::ICMP_NE, Predicate::FCMP_UNE};
  default: return std::nullopt;
  }
}

llvm::Value *flooredModulo(Code &code, llvm::Value *dividend, llvm::Value *divisor) {
  if (const llvm::APInt *power = asPowerOfTwo(divisor))
    return code.CreateAnd(dividend, *power - 1, "modulo");
  llvm::Value *rest = code.CreateSRem(dividend, divisor, "remainder");
  return code.CreateSelect(roundedUp(code, rest, divisor), code.CreateAdd(rest, divisor), rest,
                           "modulo");
}

llvm::Value *flooredQuotient(Code &code, llvm::Value *dividend, llvm::Value *divisor) {
  if (const llvm::APInt *power = asPowerOfTwo(divisor))
    return code.CreateAShr(dividend, power->logBase2(), "quotient");
  llvm::Value *excess = roundedUp(code, code.CreateSRem(dividend, divisor, "remainder"), divisor);
  return code.CreateSub(code.CreateSDiv(dividend, divisor),
                        code.CreateZExt(excess, dividend->getType()), "quotient");
}

unsigned bitsFor(int64_t magnitude) { return magnitude <= INT32_MAX ? 32 : 64; }

std::optional<Lowered> lowerArithmetic(Code &code, const ir::Version &version, const ir::Node &call,
                                       llvm::ArrayRef<Lowered> operands) {
  if (operands.empty() ||
      !llvm::all_of(operands, [](const Lowered &each) { return each.type.isNumber(); }))
    return std::nullopt;
  return Arithmetic(code, version, call, operands).lower();
}

} // namespace ltn::lower
