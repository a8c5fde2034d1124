#include "codegen/backend/deep_nests.h"

#include <llvm/Analysis/LoopInfo.h>
#include <llvm/IR/Dominators.h>
#include <llvm/Transforms/Utils/CodeExtractor.h>

namespace ltn::backend {
namespace {

/// More than people write, so that their programs pay for no call.
constexpr unsigned deepestNest = 8;

using Region = llvm::SmallVector<llvm::BasicBlock *>;

/// With the blocks that report its errors, each of which would otherwise be one more way out.
Region regionOf(const llvm::Loop &loop) {
  Region region(loop.getBlocks());
  Region exits;
  loop.getUniqueExitBlocks(exits);
  llvm::copy_if(exits, std::back_inserter(region), [](const llvm::BasicBlock *exit) {
    return llvm::isa<llvm::UnreachableInst>(exit->getTerminator()) &&
           exit->getSinglePredecessor() != nullptr;
  });
  return region;
}

void splitNestsOf(llvm::Function &function) {
  std::vector<Region> regions;
  const llvm::LoopInfo loops{llvm::DominatorTree(function)};
  for (const llvm::Loop *loop : loops.getLoopsInPreorder()) {
    if (loop->getLoopDepth() == deepestNest + 1)
      regions.push_back(regionOf(*loop));
  }
  for (const Region &region : regions) {
    const llvm::CodeExtractorAnalysisCache cache(function);
    if (llvm::Function *inner = llvm::CodeExtractor(region).extractCodeRegion(cache))
      inner->addFnAttr(llvm::Attribute::NoInline);
  }
}

} // namespace

void splitDeepNests(llvm::Module &module) {
  // New functions are appended, and so are split in their turn.
  for (llvm::Function &function : module) {
    if (!function.isDeclaration())
      splitNestsOf(function);
  }
}

} // namespace ltn::backend
