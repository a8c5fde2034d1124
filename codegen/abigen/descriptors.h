// The terms in which abigen describes the runtime, and the code that turns them into LLVM IR.
#pragma once

#include <array>
#include <llvm/IR/IRBuilder.h>

namespace ltn::abi {

enum class Type : uint8_t {
  Void,
  Bool,
  Int8,
  Int16,
  Int32,
  Int64,
  Double,
  Pointer,
  /// The address of a Text or a List.
  Object,
  /// The bits of a value, without and with a reference.
  Value,
  Owned,
};

llvm::Type *lowerType(llvm::LLVMContext &context, Type type);

struct Field {
  const char *name;
  uint64_t offset;
  Type type;

  llvm::LoadInst *load(llvm::IRBuilderBase &builder, llvm::Value *base) const;
  void store(llvm::IRBuilderBase &builder, llvm::Value *base, llvm::Value *value) const;
};

enum Attribute : uint8_t { NoThrow = 1, ReadsNothing = 2, OnlyReads = 4, NoReturn = 8 };

struct Function {
  /// What the IR calls it, until `useLinkerNames`.
  const char *name;
  const char *symbol;
  unsigned attributes;
  Type result;
  size_t parameterCount;
  std::array<Type, 6> parameters;

  bool mayThrow() const { return (attributes & NoThrow) == 0; }
  llvm::CallInst *call(llvm::IRBuilderBase &builder, llvm::ArrayRef<llvm::Value *> arguments) const;
};

/// A function that can be called only with its own number of arguments.
template <size_t Count> struct Callee : Function {
  template <typename... Arguments>
    requires(sizeof...(Arguments) == Count)
  llvm::CallInst *operator()(llvm::IRBuilderBase &builder, Arguments *...arguments) const {
    return call(builder, {arguments...});
  }
};

/// The function that C++ code in `ltn::rt` would call so, as in "fn::add". It must exist.
const Function &functionNamed(std::string_view name);

/// Renames the runtime's functions from their readable names to their C++ symbols.
void useLinkerNames(llvm::Module &module);

} // namespace ltn::abi
