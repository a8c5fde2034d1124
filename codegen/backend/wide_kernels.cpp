#include "codegen/backend/wide_kernels.h"

#include "codegen/abi.h"
#include "codegen/lower/lower.h"

#include <llvm/TargetParser/Triple.h>
#include <llvm/Transforms/Utils/BasicBlockUtils.h>
#include <llvm/Transforms/Utils/Cloning.h>

namespace ltn::backend {
namespace {

void addWideCopy(llvm::Function &kernel) {
  llvm::ValueToValueMapTy unused;
  llvm::Function *wide = llvm::CloneFunction(&kernel, unused);
  wide->setName(kernel.getName() + ".avx2");
  wide->addFnAttr("target-cpu", "x86-64-v3");

  llvm::Instruction *start = &*kernel.getEntryBlock().getFirstNonPHIOrDbgOrAlloca();
  llvm::IRBuilder<> code(start);
  if (llvm::DISubprogram *scope = kernel.getSubprogram())
    code.SetCurrentDebugLocation(llvm::DILocation::get(code.getContext(), 0, 0, scope));
  llvm::Instruction *handOver =
      llvm::SplitBlockAndInsertIfThen(abi::hasWideVectors(code), start, /*Unreachable=*/true);
  handOver->getParent()->setName("has.avx2");
  start->getParent()->setName("baseline");
  code.SetInsertPoint(handOver->getParent(), handOver->getIterator());
  code.CreateRet(code.CreateCall(wide, {kernel.getArg(0)}));
  handOver->eraseFromParent();
}

} // namespace

void widenHeavyKernels(llvm::Module &module, bool isPortable) {
  if (!llvm::Triple(module.getTargetTriple()).isX86())
    return;
  llvm::SmallVector<llvm::Function *> kernels;
  for (llvm::Function &function : module) {
    if (function.hasFnAttribute(lower::heavyKernelAttribute) &&
        function.getFnAttributeAsParsedInteger(lower::versionAttribute) == 0)
      kernels.push_back(&function);
  }
  for (llvm::Function *kernel : kernels) {
    // LLVM shies from AVX-512 as it lowers the clock, which only a short loop does not make up for.
    if (isPortable)
      addWideCopy(*kernel);
    else
      kernel->addFnAttr("prefer-vector-width", "512");
  }
}

} // namespace ltn::backend
