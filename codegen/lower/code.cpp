#include "codegen/lower/code.h"

#include <llvm/IR/Dominators.h>
#include <llvm/IR/MDBuilder.h>
#include <llvm/IR/Module.h>
#include <llvm/Transforms/Utils/BasicBlockUtils.h>
#include <llvm/Transforms/Utils/PromoteMemToReg.h>

namespace ltn::lower {
namespace {

/// Leaves the function as a person would have written it, whatever the optimisation level.
void tidy(llvm::Function &function) {
  llvm::EliminateUnreachableBlocks(function);
  llvm::SmallVector<llvm::AllocaInst *> variables;
  for (llvm::Instruction &instruction : function.getEntryBlock()) {
    auto *slot = llvm::dyn_cast<llvm::AllocaInst>(&instruction);
    if (slot != nullptr && llvm::isAllocaPromotable(slot))
      variables.push_back(slot);
  }
  llvm::DominatorTree dominators(function);
  llvm::PromoteMemToReg(variables, dominators);
}

} // namespace

llvm::Function *Code::define(const llvm::Twine &name, llvm::FunctionType *type,
                             llvm::function_ref<void(llvm::Function &)> buildBody) {
  llvm::Function *function = declare(name, type);
  fill(*function, buildBody);
  return function;
}

llvm::Function *Code::declare(const llvm::Twine &name, llvm::FunctionType *type) {
  auto *function = llvm::Function::Create(type, llvm::Function::InternalLinkage, name, module_);
  function->setUWTableKind(llvm::UWTableKind::Default); // Errors unwind through it.
  return function;
}

void Code::fill(llvm::Function &function, llvm::function_ref<void(llvm::Function &)> buildBody) {
  const InsertPointGuard resumption(*this);
  SetInsertPoint(llvm::BasicBlock::Create(getContext(), "entry", &function));
  SetCurrentDebugLocation({});
  buildBody(function);
  tidy(function);
}

llvm::AllocaInst *Code::allocate(const llvm::Twine &name, llvm::Type *type) {
  llvm::BasicBlock &entry = GetInsertBlock()->getParent()->getEntryBlock();
  return llvm::IRBuilder<>(&entry, entry.begin()).CreateAlloca(type, nullptr, name);
}

Variable Code::variable(const llvm::Twine &name, llvm::Value *initial) {
  const Variable variable(allocate(name, initial->getType()));
  variable.set(*this, initial);
  return variable;
}

Variable Code::flag(const llvm::Twine &name) {
  llvm::AllocaInst *slot = allocate(name, getInt1Ty());
  llvm::IRBuilder<>(slot->getParent(), std::next(slot->getIterator()))
      .CreateStore(getFalse(), slot);
  return Variable(slot);
}

llvm::AllocaInst *Code::frameMemory(const llvm::Twine &name, uint64_t bytes) {
  llvm::AllocaInst *memory =
      allocate(name, llvm::ArrayType::get(getInt64Ty(), llvm::divideCeil(bytes, 8)));
  memory->setAlignment(llvm::Align(alignof(std::max_align_t)));
  return memory;
}

llvm::Value *Code::zeroedMemory(const llvm::Twine &name, uint64_t bytes) {
  llvm::Value *memory = frameMemory(name, bytes);
  CreateMemSet(memory, getInt8(0), bytes, llvm::Align(8));
  return memory;
}

llvm::GlobalVariable *Code::global(const llvm::Twine &name, llvm::Type *type) {
  return new llvm::GlobalVariable(module_, type, /*isConstant=*/false,
                                  llvm::GlobalValue::InternalLinkage,
                                  llvm::Constant::getNullValue(type), name);
}

llvm::BasicBlock *Code::newBlock(const llvm::Twine &name) {
  return llvm::BasicBlock::Create(getContext(), name, GetInsertBlock()->getParent());
}

void Code::continueIn(llvm::BasicBlock *block) {
  block->moveAfter(&block->getParent()->back());
  SetInsertPoint(block);
}

void Code::ifThen(llvm::Value *condition, const llvm::Twine &name, Body body) {
  llvm::BasicBlock *end = newBlock(name + ".end");
  llvm::BasicBlock *then = newBlock(name);
  CreateCondBr(condition, then, end);
  continueIn(then);
  body();
  CreateBr(end);
  continueIn(end);
}

void Code::ifElse(llvm::Value *condition, const llvm::Twine &thenName, Body thenBody,
                  const llvm::Twine &elseName, Body elseBody) {
  // An `i1` constant comes from a type that already decides; only one side can then be built.
  if (const auto *constant = llvm::dyn_cast<llvm::ConstantInt>(condition)) {
    (constant->isOne() ? thenBody : elseBody)();
    return;
  }
  llvm::BasicBlock *then = newBlock(thenName);
  llvm::BasicBlock *otherwise = newBlock(elseName);
  llvm::BasicBlock *end = newBlock(thenName + ".end");
  CreateCondBr(condition, then, otherwise);
  for (const auto &[block, body] : {std::pair(then, thenBody), std::pair(otherwise, elseBody)}) {
    continueIn(block);
    body();
    CreateBr(end);
  }
  continueIn(end);
}

void Code::loop(const llvm::Twine &name, llvm::function_ref<void(llvm::BasicBlock *)> body) {
  const llvm::DebugLoc location = getCurrentDebugLocation();
  llvm::BasicBlock *header = newBlock(name + ".loop");
  llvm::BasicBlock *exit = newBlock(name + ".done");
  CreateBr(header);
  continueIn(header);
  body(exit);
  SetCurrentDebugLocation(location);
  lastBackEdge_ = CreateBr(header);
  if (location) // This is where LLVM's remarks on the loop point.
    describeLastLoop({});
  continueIn(exit);
}

void Code::exitIf(llvm::Value *condition, llvm::BasicBlock *exit, const llvm::Twine &otherwise) {
  llvm::BasicBlock *next = newBlock(otherwise);
  CreateCondBr(condition, exit, next);
  continueIn(next);
}

void Code::exitUnlessLikely(llvm::Value *condition, llvm::BasicBlock *exit,
                            const llvm::Twine &holds) {
  llvm::BasicBlock *next = newBlock(holds);
  CreateCondBr(condition, next, exit, llvm::MDBuilder(getContext()).createLikelyBranchWeights());
  continueIn(next);
}

void Code::describeLastLoop(llvm::ArrayRef<llvm::Metadata *> hints) {
  llvm::SmallVector<llvm::Metadata *> parts = {nullptr};
  if (const llvm::DebugLoc &location = lastBackEdge_->getDebugLoc())
    parts.push_back(location.getAsMDNode());
  parts.append(hints.begin(), hints.end());
  llvm::MDNode *identity = llvm::MDNode::getDistinct(Context, parts);
  identity->replaceOperandWith(0, identity);
  lastBackEdge_->setMetadata(llvm::LLVMContext::MD_loop, identity);
}

void Code::keepLastLoopNarrow() {
  // A hint of its width would also allow LLVM to add doubles in another order.
  describeLastLoop(
      llvm::MDNode::get(Context, {llvm::MDString::get(Context, "llvm.loop.interleave.count"),
                                  llvm::ConstantAsMetadata::get(getInt32(1))}));
}

void Code::countedLoop(const llvm::Twine &name, llvm::Value *begin, llvm::Value *end,
                       llvm::function_ref<llvm::Value *()> isDone,
                       llvm::function_ref<void(llvm::Value *)> body) {
  const Variable counter = variable("position", begin);
  loop(name, [&](llvm::BasicBlock *exit) {
    llvm::Value *position = counter.get(*this);
    llvm::Value *isOver = CreateICmpSGE(position, end, "at.end");
    if (llvm::Value *done = isDone())
      isOver = CreateOr(isOver, done, "is.over");
    exitIf(isOver, exit, name + ".element");
    body(position);
    counter.set(*this, CreateNSWAdd(position, integer(1), "position.next"));
  });
}

void Code::markUnreachable() {
  CreateUnreachable();
  continueIn(newBlock("unreachable"));
}

} // namespace ltn::lower
