#include "codegen/abigen/descriptors.h"

#include "runtime/platform/invariant.h"

#include <llvm/IR/Module.h>

namespace ltn::abi {
namespace {

constexpr llvm::StringLiteral symbolAttribute = "ltn.symbol";

/// The caller widens these to a full register.
bool isNarrow(Type type) { return type == Type::Bool || type == Type::Int8 || type == Type::Int16; }

constexpr auto allFunctions = std::to_array<std::pair<std::string_view, Function>>({
#include "codegen/abi_table.inc"
});

llvm::Function *declare(llvm::Module &module, const Function &function) {
  llvm::LLVMContext &context = module.getContext();
  llvm::SmallVector<llvm::Type *> parameters;
  for (size_t index = 0; index < function.parameterCount; ++index)
    parameters.push_back(lowerType(context, function.parameters[index]));
  auto *type = llvm::FunctionType::get(lowerType(context, function.result), parameters, false);
  auto *declared =
      llvm::Function::Create(type, llvm::Function::ExternalLinkage, function.name, module);

  declared->addFnAttr(symbolAttribute, function.symbol);
  declared->setDSOLocal(true);
  for (size_t index = 0; index < function.parameterCount; ++index) {
    if (isNarrow(function.parameters[index]))
      declared->addParamAttr(index, llvm::Attribute::ZExt);
  }
  if (isNarrow(function.result))
    declared->addRetAttr(llvm::Attribute::ZExt);
  if (!function.mayThrow())
    declared->setDoesNotThrow();
  if ((function.attributes & NoReturn) != 0) {
    declared->setDoesNotReturn();
    declared->addFnAttr(llvm::Attribute::Cold);
  }
  if ((function.attributes & (ReadsNothing | OnlyReads)) != 0) {
    declared->setWillReturn();
    declared->setMemoryEffects((function.attributes & ReadsNothing) != 0
                                   ? llvm::MemoryEffects::none()
                                   : llvm::MemoryEffects::readOnly());
  }
  return declared;
}

llvm::Value *addressOf(llvm::IRBuilderBase &builder, llvm::Value *base, const Field &field) {
  if (field.offset == 0)
    return base;
  return builder.CreateConstInBoundsGEP1_64(builder.getInt8Ty(), base, field.offset,
                                            llvm::Twine(field.name) + ".at");
}

} // namespace

llvm::Type *lowerType(llvm::LLVMContext &context, Type type) {
  switch (type) {
  case Type::Void: return llvm::Type::getVoidTy(context);
  case Type::Bool: return llvm::Type::getInt1Ty(context);
  case Type::Int8: return llvm::Type::getInt8Ty(context);
  case Type::Int16: return llvm::Type::getInt16Ty(context);
  case Type::Int32: return llvm::Type::getInt32Ty(context);
  case Type::Int64:
  case Type::Value:
  case Type::Owned: return llvm::Type::getInt64Ty(context);
  case Type::Double: return llvm::Type::getDoubleTy(context);
  case Type::Pointer:
  case Type::Object: return llvm::PointerType::getUnqual(context);
  }
  llvm_unreachable("unknown ABI type");
}

llvm::LoadInst *Field::load(llvm::IRBuilderBase &builder, llvm::Value *base) const {
  return builder.CreateLoad(lowerType(builder.getContext(), type), addressOf(builder, base, *this),
                            name);
}

void Field::store(llvm::IRBuilderBase &builder, llvm::Value *base, llvm::Value *value) const {
  // In memory, a bool is a whole byte.
  builder.CreateStore(type == Type::Bool ? builder.CreateZExt(value, builder.getInt8Ty()) : value,
                      addressOf(builder, base, *this));
}

llvm::CallInst *Function::call(llvm::IRBuilderBase &builder,
                               llvm::ArrayRef<llvm::Value *> arguments) const {
  llvm::Module &module = *builder.GetInsertBlock()->getModule();
  llvm::Function *callee = module.getFunction(name);
  llvm::CallInst *call =
      builder.CreateCall(callee != nullptr ? callee : declare(module, *this), arguments);
  if (result != Type::Void)
    call->setName(llvm::StringRef(name).split('.').second);
  return call;
}

const Function &functionNamed(std::string_view name) {
  const auto *found =
      std::ranges::find_if(allFunctions, [&](const auto &entry) { return entry.first == name; });
  LTN_ASSERT(found != allFunctions.end());
  return found->second;
}

void useLinkerNames(llvm::Module &module) {
  for (llvm::Function &function : module) {
    if (function.hasFnAttribute(symbolAttribute)) {
      function.setName(function.getFnAttribute(symbolAttribute).getValueAsString());
      function.removeFnAttr(symbolAttribute);
    }
  }
}

} // namespace ltn::abi
