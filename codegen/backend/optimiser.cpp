#include "codegen/backend/optimiser.h"

#include "codegen/backend/embedded.h"
#include "codegen/lower/lower.h"

#include <llvm/Bitcode/BitcodeReader.h>
#include <llvm/IR/DiagnosticInfo.h>
#include <llvm/Linker/Linker.h>
#include <llvm/Passes/PassBuilder.h>
#include <llvm/Passes/StandardInstrumentations.h>

LTN_EMBED(runtimeBitcode, LTN_RUNTIME_BITCODE)

namespace ltn::backend {
namespace {

/// Gives the module the bodies of the runtime's hot helpers, only to be inlined.
void importHelpers(llvm::Module &module) {
  std::unique_ptr<llvm::Module> helpers = llvm::cantFail(
      llvm::getLazyBitcodeModule({runtimeBitcode(), "runtime helpers"}, module.getContext()));
  for (llvm::Function &helper : *helpers) {
    if (!helper.isDeclaration() && helper.hasExternalLinkage())
      helper.setLinkage(llvm::Function::AvailableExternallyLinkage);
    // They are to be compiled for the same processor as their callers.
    for (const char *attribute :
         {"target-cpu", "target-features", "tune-cpu", "min-legal-vector-width"})
      helper.removeFnAttr(attribute);
  }
  if (llvm::Linker::linkModules(module, std::move(helpers), llvm::Linker::LinkOnlyNeeded))
    llvm::report_fatal_error("cannot import the runtime's helpers");
}

/// Some of LLVM's passes take time quadratic in the size of a function. One this large is the glue
/// between hundreds of stages, or a body that no person wrote, so it is only translated. So is a
/// cold version, short of the highest level.
void exemptFunctions(llvm::Module &module, int level) {
  constexpr unsigned mostInstructions = 4000;
  for (llvm::Function &function : module) {
    if (function.getInstructionCount() > mostInstructions ||
        (level < 3 && function.hasFnAttribute(lower::coldVersionAttribute))) {
      function.addFnAttr(llvm::Attribute::OptimizeNone);
      function.addFnAttr(llvm::Attribute::NoInline);
    }
  }
}

class VectorisationListener final : public llvm::DiagnosticHandler {
public:
  explicit VectorisationListener(LoopObserver observer) : observer_(observer) {}

  bool isAnyRemarkEnabled() const override { return true; }
  bool isPassedOptRemarkEnabled(llvm::StringRef pass) const override {
    return pass == "loop-vectorize";
  }

  bool handleDiagnostics(const llvm::DiagnosticInfo &diagnostic) override {
    const auto *remark = llvm::dyn_cast<llvm::OptimizationRemark>(&diagnostic);
    if (remark != nullptr && remark->getRemarkName() == "Vectorized" &&
        remark->getLocation().getLine() != 0) {
      observer_(remark->getFunction(), {.line = remark->getLocation().getLine(),
                                        .column = remark->getLocation().getColumn()});
    }
    return diagnostic.getSeverity() == llvm::DS_Remark;
  }

private:
  LoopObserver observer_;
};

} // namespace

void optimiseModule(llvm::Module &module, llvm::TargetMachine &machine, int level,
                    LoopObserver observer) {
  exemptFunctions(module, level);
  importHelpers(module);
  if (module.getNamedMetadata("llvm.dbg.cu") != nullptr)
    module.getContext().setDiagnosticHandler(std::make_unique<VectorisationListener>(observer));

  llvm::PipelineTuningOptions tuning;
  tuning.LoopVectorization = true;
  tuning.SLPVectorization = level > 2;
  llvm::PassInstrumentationCallbacks callbacks;
  llvm::OptNoneInstrumentation skipsExempt(/*DebugLogging=*/false);
  skipsExempt.registerCallbacks(callbacks);
  llvm::PassBuilder builder(&machine, tuning, std::nullopt, &callbacks);
  llvm::LoopAnalysisManager loops;
  llvm::FunctionAnalysisManager functions;
  llvm::CGSCCAnalysisManager callGraph;
  llvm::ModuleAnalysisManager modules;
  builder.registerModuleAnalyses(modules);
  builder.registerCGSCCAnalyses(callGraph);
  builder.registerFunctionAnalyses(functions);
  builder.registerLoopAnalyses(loops);
  builder.crossRegisterProxies(loops, functions, callGraph, modules);

  const std::array levels = {llvm::OptimizationLevel::O1, llvm::OptimizationLevel::O2,
                             llvm::OptimizationLevel::O3};
  builder.buildPerModuleDefaultPipeline(levels[level - 1]).run(module, modules);
  module.getContext().setDiagnosticHandler(std::make_unique<llvm::DiagnosticHandler>());
}

} // namespace ltn::backend
