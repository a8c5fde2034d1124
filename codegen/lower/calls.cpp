#include "codegen/lower/calls.h"

#include "codegen/abi.h"
#include "codegen/lower/arithmetic.h"
#include "codegen/lower/checked_integers.h"
#include "codegen/lower/records.h"
#include "frontend/ir/effects.h"
#include "frontend/ir/library/primitives.h"

namespace ltn::lower {
namespace {

using ir::Instruction;
using ir::Kind;

class CallLowering {
public:
  CallLowering(Lowering &lowering, const ir::Node &node)
      : lowering_(lowering), code_(lowering.code()), node_(node), primitive_(node.primitive()),
        resultType_(lowering.version()[node.result()].type) {
    for (const ir::ValueId operand : node.operands)
      operands_.push_back(lowering.valueOf(operand));
  }

  Lowered lower() {
    if (!operands_.empty() && operands_[0].form == Form::Record) {
      if (const std::optional<Lowered> result = lowerOnUnbuiltRecord(lowering_, node_))
        return *result;
    }
    for (Lowered &operand : operands_)
      operand = operand.form == Form::Record ? lowering_.boxable(operand) : operand;
    if (primitive_.has(ir::WantsExact))
      lowering_.watchExactness(node_.operands[0], node_.origin);
    if (const std::optional<Lowered> result =
            lowerArithmetic(code_, lowering_.version(), node_, operands_))
      return *result;

    if (const std::optional<Lowered> result =
            lowerCheckedIntegers(code_, lowering_.version(), node_, operands_,
                                 [&] { return callRuntime(/*isRare=*/true); }))
      return *result;

    const auto truth = [&](size_t index) { return truthOf(code_, operands_[index]); };
    using enum Instruction;
    switch (primitive_.instruction) {
    case Truth: return Lowered::ofBool(truth(0));
    case And: return Lowered::ofBool(code_.CreateAnd(truth(0), truth(1), "both"));
    case Or: return Lowered::ofBool(code_.CreateOr(truth(0), truth(1), "either"));
    case Not:
      return Lowered::ofInteger(
          code_, code_.CreateZExt(code_.CreateNot(truth(0)), code_.getInt32Ty(), "not"));
    case Select: return choose(truth(0));
    case Equal:
    case Unequal: return testEquality();
    case Length: return Lowered::ofInteger(code_, asSequence(code_, operands_[0]).length);
    case Item:
      return loadElement(code_, asSequence(code_, operands_[0]).data,
                         asInteger(code_, operands_[1]), resultType_);
    case RoundUp:
      if (!code_.isExact() && operands_[0].type.is(Kind::Float))
        return Lowered::ofDouble(abi::fn::ceiling(code_, asDouble(code_, operands_[0])));
      return callRuntime();
    case First: return elementAt(code_.integer(0));
    case Last: return elementAt(code_.integer(-1));
    case At:
      if (lowering_.version()[node_.operands[1]].range)
        return elementAt(asInteger(code_, operands_[1]));
      if (!operands_[1].type.is(Kind::Float))
        return callRuntime();
      return loadElement(code_, asSequence(code_, operands_[0]).data, checkedIndex(), resultType_);
    default:
      if ((node_.calls(ir::op::maximumOf) || node_.calls(ir::op::minimumOf)) &&
          resultType_.is(Kind::Text))
        return betterText();
      return node_.calls(ir::op::set) ? update() : callRuntime();
    }
  }

private:
  Lowered callRuntime(bool isRare = false) {
    const abi::Function &function =
        abi::functionNamed(primitive_.implementationIn(lowering_.version().numbers).name);
    llvm::SmallVector<llvm::Value *> arguments;
    for (size_t index = 0; index < operands_.size(); ++index) {
      const abi::Type parameter = function.parameters[index];
      if (parameter == abi::Type::Owned)
        arguments.push_back(asBits(code_, own(code_, lowering_.take(node_.operands[index]))));
      else if (parameter == abi::Type::Double)
        arguments.push_back(doubleArgument(operands_[index], primitive_.operands[index]));
      else
        arguments.push_back(boxedArgument(operands_[index], parameter));
    }
    if (function.mayThrow())
      lowering_.enter(node_.origin);
    if (const abi::Function *maker = lowering_.scratchMakerOf(node_.result()))
      return lowering_.makeInFrame(*maker, arguments, node_.result());

    llvm::CallInst *result = function.call(code_, arguments);
    if (isRare)
      result->addFnAttr(llvm::Attribute::NoInline);
    if (function.result == abi::Type::Double)
      return resultType_.is(Kind::Integer) ? integerResult(result) : Lowered::ofDouble(result);
    return function.result == abi::Type::Bool ? Lowered::ofBool(result)
                                              : fromBits(code_, result, resultType_, true);
  }

  llvm::Value *doubleArgument(const Lowered &number, char letter) {
    const bool isExactCount =
        letter == 'C' && number.form == Form::Boxed && number.type.mayBe(rt::exactKinds);
    return isExactCount ? abi::exact::toCountingDouble(code_, number.value)
                        : asDouble(code_, number);
  }

  llvm::Value *boxedArgument(const Lowered &operand, abi::Type parameter) {
    const Lowered value = inBoxedForm(operand);
    return parameter == abi::Type::Object ? asObject(code_, value) : asTaggedBits(code_, value);
  }

  Lowered inBoxedForm(const Lowered &operand) {
    const bool isOnlyRead = kindOfFlatList(code_, operand.type) != nullptr &&
                            onlyReadsLists(lowering_.version(), node_);
    if (canLieInFrame(operand) &&
        (isOnlyRead || lowering_.scratchMakerOf(node_.result()) != nullptr))
      return listInFrame(code_, operand);
    // What is built only for an error is never released, as the program then ends.
    return isFailing_ ? own(code_, operand) : lowering_.boxable(operand);
  }

  /// For a function that gives a count as a double, where counts are Integers.
  Lowered integerResult(llvm::Value *count) {
    Lowered integer = Lowered::ofInteger(code_, asInteger(code_, Lowered::ofDouble(count)));
    integer.isWide = true;
    return lowering_.version()[node_.result()].range ? integer : own(code_, integer);
  }

  /// For the position that is the second operand, in the List that is the first.
  llvm::Value *checkedIndex() {
    llvm::Value *length = asSequence(code_, operands_[0]).length;
    llvm::Value *position = asDouble(code_, operands_[1]);
    const Variable index = code_.variable("index", asInteger(code_, operands_[1]));
    llvm::Value *isFromFront =
        lowering_.version()[node_.operands[1]].range
            ? code_.CreateICmpULT(index.get(code_), length)
            : code_.CreateAnd(
                  code_.CreateFCmpOGE(position, code_.number(0)),
                  code_.CreateFCmpOLT(position, code_.CreateSIToFP(length, code_.getDoubleTy())));
    code_.ifThen(code_.CreateNot(isFromFront), "from.end", [&] {
      lowering_.enter(node_.origin);
      index.set(code_, abi::indexAt(code_, position, length));
    });
    return index.get(code_);
  }

  /// Counting into a List of doubles spends all its time here, and seldom needs the call.
  Lowered update() {
    if (operands_[0].isArray) {
      code_.CreateStore(
          asDouble(code_, operands_[2]),
          code_.CreateInBoundsGEP(code_.getDoubleTy(), operands_[0].value, checkedIndex(), "slot"));
      return operands_[0];
    }
    if (code_.isExact() || !lowering_.version()[node_.operands[1]].range ||
        !operands_[2].type.is(Kind::Float))
      return callRuntime();
    const Lowered list = own(code_, lowering_.take(node_.operands[0]));
    const Variable result = code_.variable("updated", list.value);
    llvm::Value *isSet =
        abi::trySetting(code_, asObject(code_, list), asInteger(code_, operands_[1]),
                        asDouble(code_, operands_[2]));
    code_.ifThen(code_.CreateNot(isSet), "in.general", [&] {
      lowering_.enter(node_.origin);
      result.set(code_, abi::fn::setInGeneral(code_, list.value, asDouble(code_, operands_[1]),
                                              asBits(code_, operands_[2])));
    });
    return fromBits(code_, result.get(code_), resultType_, /*isOwned=*/true);
  }

  /// The best so far seldom changes, and no reference count does until then.
  Lowered betterText() {
    const Lowered best = own(code_, lowering_.take(node_.operands[0]));
    const Variable result = code_.variable("best", best.value);
    llvm::Value *order = abi::fn::compare(code_, asBits(code_, operands_[1]), best.value);
    llvm::Value *beats =
        code_.CreateFCmpOEQ(order, code_.number(node_.calls(ir::op::maximumOf) ? 1 : -1), "beats");
    code_.ifThen(code_.CreateOr(beats, hasKind(code_, best, Kind::None)), "takes.lead", [&] {
      result.set(code_, own(code_, operands_[1]).value);
      release(code_, best);
    });
    return fromBits(code_, result.get(code_), resultType_, /*isOwned=*/true);
  }

  Lowered testEquality() {
    if (!operands_[0].type.is(Kind::Text) || !operands_[1].type.is(Kind::Text))
      return callRuntime();
    llvm::Value *areEqual =
        abi::textsAreEqual(code_, asObject(code_, operands_[0]), asObject(code_, operands_[1]));
    return Lowered::ofBool(
        primitive_.instruction == Instruction::Equal ? areEqual : code_.CreateNot(areEqual));
  }

  Lowered choose(llvm::Value *condition) {
    Lowered ifTrue = operands_[1];
    Lowered ifFalse = operands_[2];
    const std::optional<ir::Range> &range = lowering_.version()[node_.result()].range;
    if (range && (ifTrue.form == Form::Integer || ifFalse.form == Form::Integer)) {
      const unsigned bits = bitsFor(range->magnitude());
      return Lowered::ofInteger(code_,
                                code_.CreateSelect(condition, asInteger(code_, ifTrue, bits),
                                                   asInteger(code_, ifFalse, bits), "chosen"));
    }
    ifTrue = lowering_.boxable(ifTrue);
    ifFalse = lowering_.boxable(ifFalse);
    if (resultType_.is(Kind::Bool)) {
      return Lowered::ofBool(
          code_.CreateSelect(condition, truthOf(code_, ifTrue), truthOf(code_, ifFalse), "chosen"));
    }
    if (resultType_.is(Kind::Float)) {
      return Lowered::ofDouble(code_.CreateSelect(condition, asDouble(code_, ifTrue),
                                                  asDouble(code_, ifFalse), "chosen"));
    }
    return fromBits(
        code_,
        code_.CreateSelect(condition, asBits(code_, ifTrue), asBits(code_, ifFalse), "chosen"),
        resultType_);
  }

  /// Borrows an element. If there is none, the runtime's function is called to say so.
  Lowered elementAt(llvm::Value *position) {
    const auto [items, length] = asSequence(code_, operands_[0]);
    llvm::Value *index = code_.CreateSelect(code_.CreateIsNeg(position),
                                            code_.CreateAdd(length, position), position, "index");
    code_.ifThen(code_.CreateICmpUGE(index, length), "out.of.range", [&] {
      isFailing_ = true;
      callRuntime();
      code_.markUnreachable();
    });
    return loadElement(code_, items, index, resultType_);
  }

  Lowering &lowering_;
  Code &code_;
  const ir::Node &node_;
  const ir::Primitive &primitive_;
  ir::Type resultType_;
  llvm::SmallVector<Lowered, 4> operands_;
  bool isFailing_ = false;
};

} // namespace

Lowered lowerCall(Lowering &lowering, const ir::Node &call) {
  return CallLowering(lowering, call).lower();
}

bool isSpeculatable(const ir::Version &version, const ir::Block &block) {
  const auto isScalar = [&](ir::ValueId value) {
    const ir::ValueInfo &info = version[value];
    return !ir::mayBeObject(info.type) || (info.type.is(Kind::Integer) && info.range);
  };
  return llvm::all_of(block.nodes, [&](const ir::Node &node) {
    // Only passes take an item unchecked, where every element has it.
    if (node.calls(ir::op::item) && node.operands[0] == block.element() &&
        version[node.operands[1]].constant)
      return isScalar(node.result());
    const auto *call = node.as<ir::Call>();
    const ir::Effects effects = ir::effectsOf(version, node);
    if (call == nullptr || !ir::isCheap(version, node) || call->primitive->has(ir::Unchecked) ||
        effects.mayFail || effects.hasState())
      return false;
    // The remainder of Numbers that may be fractions has branches of its own, unless it is by 1.
    const bool divides = llvm::is_contained({Instruction::Remainder, Instruction::Modulo},
                                            call->primitive->instruction);
    return llvm::all_of(node.operands, isScalar) && isScalar(node.result()) &&
           (!divides || version[node.result()].range ||
            (!version.isExact() && version.constantNumber(node.operands[1]) == 1));
  });
}

} // namespace ltn::lower
