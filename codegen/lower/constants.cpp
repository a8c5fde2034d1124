#include "codegen/lower/constants.h"

#include "codegen/abi.h"
#include "runtime/platform/concat.h"
#include "runtime/platform/memory.h"
#include "runtime/value/show.h"

#include <llvm/IR/Module.h>

namespace ltn::lower {

llvm::Constant *Constants::emit(const llvm::Twine &name, llvm::Constant *contents) {
  auto *global = new llvm::GlobalVariable(code_.module(), contents->getType(), /*isConstant=*/true,
                                          llvm::GlobalValue::PrivateLinkage, contents, name);
  global->setAlignment(llvm::Align(8));
  return global;
}

llvm::Constant *Constants::emitStruct(const llvm::Twine &name, uint64_t size, Fields fields) {
  std::vector<llvm::Constant *> members;
  uint64_t filled = 0;
  const auto padTo = [&](uint64_t offset) {
    if (offset > filled)
      members.push_back(
          llvm::Constant::getNullValue(llvm::ArrayType::get(code_.getInt8Ty(), offset - filled)));
  };
  for (const auto &[field, value] : fields) {
    padTo(field.offset);
    members.push_back(value);
    filled = field.offset + code_.module().getDataLayout().getTypeStoreSize(value->getType());
  }
  padTo(size);
  return emit(name, llvm::ConstantStruct::getAnon(members, /*Packed=*/true));
}

llvm::Constant *Constants::string(std::string_view text) {
  llvm::Constant *&global = strings_[std::string(text)];
  if (global == nullptr)
    global = emit("string", llvm::ConstantDataArray::getString(code_.getContext(), text));
  return global;
}

llvm::Constant *Constants::site(const ir::Origin &origin) {
  if (origin.span == Span() && origin.subject.empty())
    return code_.null();
  llvm::Constant *&global = sites_[{origin.span.begin, origin.span.end, origin.subject}];
  if (global == nullptr) {
    global = emitStruct("site", abi::Site::size,
                        {{abi::Site::location, string(source_.location(origin.span))},
                         {abi::Site::subject, string(origin.subject)},
                         {abi::Site::excerpt, string(source_.excerpt(origin.span))}});
  }
  return global;
}

llvm::Constant *Constants::emitScalars(rt::Values scalars) {
  if (std::ranges::none_of(scalars, &rt::Value::isBig)) {
    std::vector<uint64_t> bits(scalars.size());
    std::ranges::transform(scalars, bits.begin(), &rt::Value::bits);
    return emit("numbers", llvm::ConstantDataArray::get(code_.getContext(), bits));
  }
  llvm::Constant *array =
      code_.global("big.numbers", llvm::ArrayType::get(code_.getInt64Ty(), scalars.size()));
  unfilled_.emplace_back(
      array, joined(scalars, ",", [](rt::Value each) { return rt::preview(each, SIZE_MAX); }));
  return array;
}

void Constants::makeBigNumbers() {
  for (const auto &[array, text] : unfilled_)
    abi::exact::makeLiterals(code_, array, string(text));
}

llvm::Constant *Constants::emitObject(rt::Value object) {
  llvm::Constant *data = nullptr;
  if (object.isText()) {
    data = string(std::string(object.text().view()).append(rt::readablePastEnd, '\0'));
  } else { // The only constant Lists are those of OEIS terms.
    data = emitScalars(object.list().items());
  }
  const rt::Object &header = object.object();
  const std::pair<abi::Field, llvm::Constant *> contents =
      object.isText() ? std::pair(abi::Object::isAscii, code_.getInt8(header.isAscii ? 1 : 0))
                      : std::pair(abi::Object::kinds, code_.getInt8(header.kinds.bits()));
  // The fields that are left zero make it a view with no root.
  return emitStruct(object.isText() ? "text" : "list", abi::Object::size,
                    {{abi::Object::references, code_.getInt32(rt::Object::immortal)},
                     {abi::Object::depth, code_.getInt16(header.depth)},
                     contents,
                     {abi::Object::data, data},
                     {abi::Object::length, code_.integer(header.length)}});
}

Lowered Constants::of(rt::Value constant) {
  if (!constant.isObject())
    return fromBits(code_, code_.getInt64(constant.bits()), constant.kind());
  llvm::Constant *&global = objects_[constant.bits()];
  if (global == nullptr) {
    kept_.emplace_back(constant);
    global = constant.isBig() ? emitScalars({&constant, 1}) : emitObject(constant);
  }
  if (constant.isBig())
    return fromBits(code_, code_.CreateLoad(code_.getInt64Ty(), global, "literal"),
                    constant.kind());
  llvm::Value *address = code_.CreatePtrToInt(global, code_.getInt64Ty());
  return {.value = code_.CreateOr(address, constant.bits() & ~rt::Value::payloadMask, "literal"),
          .type = ir::Type::of(constant, code_.isExact() ? rt::NumberModel::Exact
                                                         : rt::NumberModel::Doubles)};
}

} // namespace ltn::lower
