#include "codegen/lower/lowered.h"

#include "codegen/abi.h"
#include "codegen/lower/checked_integers.h"
#include "codegen/lower/records.h"

#include <llvm/IR/PatternMatch.h>

namespace ltn::lower {
namespace {

using ir::Kind;

using ir::mayBeObject;

bool isBoxedExact(const Lowered &value) {
  return value.form == Form::Boxed && value.type.mayBe(rt::exactKinds);
}

llvm::Value *asBool(Code &code, const Lowered &value) {
  return value.form == Form::Bool ? value.value
                                  : code.CreateTrunc(value.value, code.getInt1Ty(), "bool");
}

llvm::Value *isOfKind(Code &code, llvm::Value *bits, Kind kind) {
  const auto hasTag = [&](uint64_t tag, const char *name) {
    return code.CreateICmpEQ(code.CreateLShr(bits, rt::Value::tagShift, "tag"),
                             code.getInt64(tag >> rt::Value::tagShift), name);
  };
  switch (kind) {
  case Kind::Float: return code.CreateICmpULT(bits, code.getInt64(rt::Value::boolTag), "is.number");
  case Kind::Bool:
    return code.CreateICmpEQ(code.CreateAnd(bits, ~uint64_t{1}), code.getInt64(rt::Value::boolTag),
                             "is.bool");
  case Kind::Integer:
  case Kind::Fraction: {
    const bool isFraction = kind == Kind::Fraction;
    llvm::Value *isUnboxed =
        hasTag(isFraction ? rt::Value::decimalTag : rt::Value::integerTag, "is.unboxed");
    llvm::Value *isBig =
        code.CreateICmpEQ(code.CreateAnd(bits, ~rt::Value::addressMask),
                          code.getInt64(rt::Value::bigTag | uint64_t{isFraction}), "is.big");
    return code.CreateOr(isUnboxed, isBig, isFraction ? "is.fraction" : "is.integer");
  }
  case Kind::Text: return hasTag(rt::Value::textTag, "is.text");
  case Kind::List: return hasTag(rt::Value::listTag, "is.list");
  case Kind::Record: return hasTag(rt::Value::recordTag, "is.record");
  case Kind::None: return code.CreateICmpEQ(bits, code.getInt64(rt::Value::noneBits), "is.none");
  }
  llvm_unreachable("unknown kind");
}

/// Calls `retain` or `release`. Inlined, those are most of the code of a program that passes its
/// values about a lot, while they do nothing at all for a small Integer.
void changeCount(Code &code, const abi::Callee<1> &change, const Lowered &value) {
  const bool isInteger = value.type.is(Kind::Integer);
  if (!isInteger && code.inlinesCounts) {
    change(code, value.value);
    return;
  }
  const auto call = [&] { change(code, value.value)->addFnAttr(llvm::Attribute::NoInline); };
  if (!value.type.mayBe(rt::numberKinds | Kind::None)) {
    call();
    return;
  }
  llvm::BasicBlock *counted = code.newBlock("counted");
  llvm::BasicBlock *isObject = code.newBlock("is.object");
  code.exitUnlessLikely(isInteger
                            ? code.CreateNot(isBigInteger(code, value.value))
                            : code.CreateICmpULT(value.value, code.getInt64(rt::Value::bigTag)),
                        isObject, "is.scalar");
  code.CreateBr(counted);
  code.continueIn(isObject);
  call();
  code.CreateBr(counted);
  code.continueIn(counted);
}

} // namespace

llvm::Value *kindOfFlatList(Code &code, ir::Type list) {
  const ir::Type element = list.element();
  return element.is(Kind::Float) || element.is(Kind::Integer) || element.is(Kind::Text)
             ? code.getInt8(element.kinds().bits())
             : nullptr;
}

llvm::Value *asDouble(Code &code, const Lowered &number) {
  if (number.form == Form::Integer)
    return code.CreateSIToFP(number.value, code.getDoubleTy(), "as.double");
  if (isBoxedExact(number))
    return abi::exact::toDouble(code, number.value);
  return code.CreateBitCast(number.value, code.getDoubleTy(), "number");
}

llvm::Value *asInteger(Code &code, const Lowered &number, unsigned bits) {
  if (number.form == Form::Integer)
    return code.CreateSExtOrTrunc(number.value, code.getIntNTy(bits), "resized");
  if (isBoxedExact(number))
    return code.CreateTrunc(abi::exact::toInt64(code, number.value), code.getIntNTy(bits),
                            "resized");
  return code.CreateFPToSI(asDouble(code, number), code.getIntNTy(bits), "as.integer");
}

llvm::Value *asBits(Code &code, const Lowered &value) {
  LTN_ASSERT(!value.isUnbuilt());
  if (value.form == Form::Boxed)
    return value.value;
  if (value.type.is(Kind::Integer))
    return code.CreateOr(code.CreateAnd(asInteger(code, value), rt::Value::payloadMask),
                         rt::Value::integerTag, "boxed");
  if (value.form == Form::Bool)
    return code.CreateOr(code.CreateZExt(value.value, code.getInt64Ty()), rt::Value::boolTag,
                         "boxed");
  return code.CreateBitCast(asDouble(code, value), code.getInt64Ty(), "boxed");
}

llvm::Value *asTaggedBits(Code &code, const Lowered &value) {
  if (!value.type.is(Kind::Text))
    return asBits(code, value);
  return code.CreateOr(code.CreateAnd(value.value, rt::Value::addressMask), rt::Value::textTag,
                       "tagged");
}

llvm::Value *asObject(Code &code, const Lowered &value) {
  // LLVM cannot see through the tag, and so would not know what a constant holds.
  using namespace llvm::PatternMatch;
  if (llvm::Value *address = nullptr;
      match(value.value, m_Or(m_PtrToInt(m_Value(address)), m_ConstantInt())))
    return address;
  // Not `payloadMask`: for that LLVM picks `bzhi`, and writes its count to a byte of a register,
  // which makes it wait for whatever that register held before.
  return code.CreateIntToPtr(code.CreateAnd(value.value, rt::Value::addressMask, "address"),
                             code.getPtrTy(), "object");
}

Sequence asSequence(Code &code, const Lowered &value) {
  if (value.form == Form::Window)
    return {.data = value.value, .length = value.windowLength};
  llvm::Value *object = asObject(code, value);
  return {.data = abi::Object::data.load(code, object),
          .length = abi::Object::length.load(code, object)};
}

llvm::Value *truthOf(Code &code, const Lowered &value) {
  if (value.type.is(Kind::Bool))
    return asBool(code, value);
  if (value.form == Form::Integer)
    return code.CreateIsNotNull(value.value, "is.true");
  if (value.type.is(Kind::Float))
    return code.CreateFCmpUNE(asDouble(code, value), code.number(0), "is.true");
  if (value.type.is(Kind::Integer))
    return code.CreateICmpNE(value.value, code.getInt64(rt::Value::ofSmall(0).bits()), "is.true");
  if (value.type.kinds().within(rt::sequenceKinds))
    return code.CreateIsNotNull(asSequence(code, value).length, "is.true");
  return abi::fn::isTrue(code, value.value);
}

llvm::Value *hasKind(Code &code, const Lowered &value, rt::KindSet kinds) {
  const rt::KindSet wanted = value.type.kinds() & kinds;
  const rt::KindSet others = value.type.kinds() - kinds;
  if (wanted.empty() || others.empty())
    return code.getInt1(others.empty());

  const bool testsOthers = std::popcount(others.bits()) < std::popcount(wanted.bits());
  llvm::Value *matches = nullptr;
  for (const Kind kind : rt::allKinds) {
    if (!(testsOthers ? others : wanted).overlaps(kind))
      continue;
    llvm::Value *test = isOfKind(code, value.value, kind);
    matches = matches != nullptr ? code.CreateOr(matches, test) : test;
  }
  return testsOthers ? code.CreateNot(matches) : matches;
}

Lowered fromBits(Code &code, llvm::Value *bits, ir::Type type, bool isOwned) {
  const Lowered boxed{.value = bits, .type = type, .isOwned = isOwned && mayBeObject(type)};
  if (type.is(Kind::Float))
    return Lowered::ofDouble(asDouble(code, boxed));
  return type.is(Kind::Bool) ? Lowered::ofBool(asBool(code, boxed)) : boxed;
}

Lowered objectAt(Code &code, llvm::Value *header, ir::Type type) {
  const uint64_t tag = type.is(Kind::Text) ? rt::Value::textTag : rt::Value::listTag;
  return {.value = code.CreateOr(code.CreatePtrToInt(header, code.getInt64Ty()), tag, "in.frame"),
          .type = type};
}

Lowered withRange(Code &code, const Lowered &value, ir::Type type, ir::MaybeRange range) {
  if (!type.is(Kind::Integer) || !range)
    return value;
  if (value.form == Form::Integer)
    return {.form = Form::Integer, .value = value.value, .type = type, .isWide = !range->isSmall()};
  if (!range->isSmall() || value.form != Form::Boxed)
    return value;
  // Flipping the sign bit and subtracting it extends the sign, and the same flip clears the tag.
  // Vectors have no 64-bit arithmetic shift before AVX-512. Both vanish if only 32 bits are used.
  constexpr uint64_t signBit = uint64_t{1} << (rt::Value::tagShift - 1);
  llvm::Value *biased = code.CreateXor(value.value, rt::Value::integerTag | signBit, "biased");
  return Lowered::ofInteger(code, code.CreateSub(biased, code.getInt64(signBit), "unboxed"));
}

Lowered loadElement(Code &code, llvm::Value *items, llvm::Value *position, ir::Type type) {
  llvm::Type *stored = type.is(Kind::Float) ? code.getDoubleTy() : code.getInt64Ty();
  llvm::Value *address = code.CreateInBoundsGEP(stored, items, position, "element.at");
  return fromBits(code, code.CreateLoad(stored, address, "element"), type);
}

Lowered windowInFrame(Code &code, const llvm::Twine &name, llvm::ArrayRef<Lowered> values,
                      ir::Type type) {
  llvm::Value *items = code.frameMemory(name, values.size() * sizeof(rt::Value));
  for (const auto &[place, value] : llvm::enumerate(values))
    code.CreateStore(asBits(code, value),
                     code.CreateConstInBoundsGEP1_64(code.getInt64Ty(), items, place));
  return Lowered::ofWindow(items, code.getInt64(values.size()), type);
}

bool canLieInFrame(const Lowered &value) {
  return value.form == Form::Window &&
         !value.type.element().mayBe(rt::KindSet(Kind::List) | Kind::Record);
}

Lowered listInFrame(Code &code, const Lowered &window) {
  llvm::Value *header = code.frameMemory("window.header", abi::Object::size);
  abi::scratch::flatList(code, header, window.value, window.windowLength,
                         code.getInt8(window.type.element().kinds().bits()));
  return objectAt(code, header, window.type);
}

Lowered narrow(Code &code, const Lowered &value, ir::Type type) {
  return value.form == Form::Boxed ? fromBits(code, value.value, type) : value.borrowed();
}

Lowered own(Code &code, const Lowered &value) {
  if (value.form == Form::Record) {
    Lowered built = buildRecord(code, *value.record);
    release(code, value);
    return built;
  }
  if (value.form == Form::Window) {
    llvm::Value *kind = kindOfFlatList(code, value.type);
    return fromBits(code,
                    kind != nullptr
                        ? abi::copyToFlatList(code, value.value, value.windowLength, kind)
                        : abi::copyToList(code, value.value, value.windowLength),
                    value.type, true);
  }
  if (value.isWide)
    return fromBits(code, abi::exact::ofInt64(code, asInteger(code, value)), value.type, true);
  if (value.isOwned || value.form != Form::Boxed || !mayBeObject(value.type))
    return value;
  changeCount(code, abi::retain, value);
  return fromBits(code, value.value, value.type, true);
}

void release(Code &code, const Lowered &value) {
  if (value.isOwned && value.form == Form::Record)
    releaseParts(code, *value.record);
  else if (value.isOwned)
    changeCount(code, abi::release, value);
}

llvm::Constant *TypedVariable::blank(Code &code, ir::Type type) {
  if (type.is(Kind::Float))
    return code.number(0);
  return type.is(Kind::Bool) ? code.getFalse() : code.getInt64(rt::Value::noneBits);
}

llvm::Value *TypedVariable::encode(Code &code, const Lowered &value, ir::Type type) {
  if (type.is(Kind::Float))
    return asDouble(code, value);
  return type.is(Kind::Bool) ? asBool(code, value) : asBits(code, value);
}

Lowered TypedVariable::decode(Code &code, llvm::Value *held, ir::Type type, bool isOwned) {
  if (type.is(Kind::Float))
    return Lowered::ofDouble(held);
  return type.is(Kind::Bool) ? Lowered::ofBool(held) : fromBits(code, held, type, isOwned);
}

void TypedVariable::replace(Code &code, const Lowered &value) const {
  const Lowered kept = own(code, value);
  release(code, get(code, true));
  set(code, kept);
}

} // namespace ltn::lower
