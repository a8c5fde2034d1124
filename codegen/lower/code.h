// LLVM's IRBuilder has only blocks and jumps. This adds variables, branches and loops, so that
// lowering reads like the code that it emits.
#pragma once

#include <llvm/IR/IRBuilder.h>

namespace ltn::lower {

/// A mutable local. All are promoted to SSA values when their function is finished.
class Variable {
public:
  Variable() = default;
  explicit Variable(llvm::AllocaInst *slot) : slot_(slot) {}

  llvm::Type *type() const { return slot_->getAllocatedType(); }
  llvm::StringRef name() const { return slot_->getName(); }
  llvm::Value *get(llvm::IRBuilderBase &code) const { return code.CreateLoad(type(), slot_); }
  void set(llvm::IRBuilderBase &code, llvm::Value *value) const { code.CreateStore(value, slot_); }
  /// For an integer.
  void increase(llvm::IRBuilderBase &code, llvm::Value *amount) const {
    set(code, code.CreateAdd(get(code), amount, name() + ".next"));
  }

private:
  llvm::AllocaInst *slot_ = nullptr;
};

class Code : public llvm::IRBuilder<> {
public:
  Code(llvm::Module &module, bool isExact)
      : IRBuilder(module.getContext()), module_(module), isExact_(isExact) {}

  llvm::Module &module() const { return module_; }
  /// Whether Numbers are exact, so that an integer in a register is an Integer, and not a Float.
  bool isExact() const { return isExact_; }

  /// Whether changes to reference counts are worth inlining.
  bool inlinesCounts = true;

  llvm::ConstantInt *integer(int64_t value) { return getInt64(static_cast<uint64_t>(value)); }
  llvm::Constant *number(double value) { return llvm::ConstantFP::get(getDoubleTy(), value); }
  llvm::Constant *null() { return llvm::ConstantPointerNull::get(getPtrTy()); }

  /// Builds a function, and then goes on where it was.
  llvm::Function *define(const llvm::Twine &name, llvm::FunctionType *type,
                         llvm::function_ref<void(llvm::Function &)> buildBody);

  /// The same in two steps, for functions that call one another.
  llvm::Function *declare(const llvm::Twine &name, llvm::FunctionType *type);
  void fill(llvm::Function &function, llvm::function_ref<void(llvm::Function &)> buildBody);

  Variable variable(const llvm::Twine &name, llvm::Value *initial);
  /// A flag that is false from the start of the function, wherever it is first needed.
  Variable flag(const llvm::Twine &name);
  /// Uninitialised memory in the function's frame.
  llvm::AllocaInst *frameMemory(const llvm::Twine &name, uint64_t bytes);
  /// The same, set to all zeros here.
  llvm::Value *zeroedMemory(const llvm::Twine &name, uint64_t bytes);
  llvm::GlobalVariable *global(const llvm::Twine &name, llvm::Type *type);

  llvm::BasicBlock *newBlock(const llvm::Twine &name);
  /// Goes on in `block`, which is moved to the end so that blocks stand in the order of their code.
  void continueIn(llvm::BasicBlock *block);

  using Body = llvm::function_ref<void()>;
  void ifThen(llvm::Value *condition, const llvm::Twine &name, Body body);
  void ifElse(llvm::Value *condition, const llvm::Twine &thenName, Body thenBody,
              const llvm::Twine &elseName, Body elseBody);

  /// Repeats `body` until it jumps to the block that it is given.
  void loop(const llvm::Twine &name, llvm::function_ref<void(llvm::BasicBlock *exit)> body);
  void exitIf(llvm::Value *condition, llvm::BasicBlock *exit, const llvm::Twine &otherwise);
  /// The opposite, for a condition that nearly always holds.
  void exitUnlessLikely(llvm::Value *condition, llvm::BasicBlock *exit, const llvm::Twine &holds);

  /// Runs `body` for each position from `begin` to before `end`, or until `isDone`, which may give
  /// null for never.
  void countedLoop(const llvm::Twine &name, llvm::Value *begin, llvm::Value *end,
                   llvm::function_ref<llvm::Value *()> isDone,
                   llvm::function_ref<void(llvm::Value *position)> body);

  /// Right after a loop that has few turns: has it take one vector at a time. LLVM would take
  /// several, and leave a loop that is shorter than those to its scalar code.
  void keepLastLoopNarrow();

  /// Ends the block after a call that does not return. Code that follows is dropped in the end.
  void markUnreachable();

  /// Of two conditions, each of which may be null for never.
  llvm::Value *either(llvm::Value *one, llvm::Value *other, const llvm::Twine &name) {
    if (one == nullptr || other == nullptr)
      return one != nullptr ? one : other;
    return CreateOr(one, other, name);
  }

  llvm::Value *smaller(llvm::Value *left, llvm::Value *right) {
    return CreateBinaryIntrinsic(llvm::Intrinsic::smin, left, right);
  }
  llvm::Value *larger(llvm::Value *left, llvm::Value *right) {
    return CreateBinaryIntrinsic(llvm::Intrinsic::smax, left, right);
  }

private:
  llvm::AllocaInst *allocate(const llvm::Twine &name, llvm::Type *type);
  void describeLastLoop(llvm::ArrayRef<llvm::Metadata *> hints);

  llvm::Module &module_;
  bool isExact_;
  /// The jump back to the start of the loop that was finished last.
  llvm::BranchInst *lastBackEdge_ = nullptr;
};

} // namespace ltn::lower
