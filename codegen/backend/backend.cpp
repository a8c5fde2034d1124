#include "codegen/backend/backend.h"

#include "codegen/abigen/descriptors.h"
#include "codegen/backend/deep_nests.h"
#include "codegen/backend/listing.h"
#include "codegen/backend/optimiser.h"
#include "codegen/backend/target.h"
#include "codegen/backend/wide_kernels.h"

#include <llvm/ADT/SmallString.h>
#include <llvm/IR/LegacyPassManager.h>
#include <llvm/IR/Module.h>
#include <llvm/IR/Verifier.h>
#include <llvm/Support/CommandLine.h>

namespace ltn::backend {
namespace {

/// Intel's Skylake family runs a loop a fifth slower if one of its jumps happens to lie across a
/// 32-byte boundary. Padding avoids that, and costs other processors next to nothing. But laying it
/// out takes time quadratic in the size of the code, so a very large program goes without.
void padJumpsIfSmall(const llvm::Module &module) {
  constexpr unsigned mostInstructions = 10'000;
  // LLVM offers this only as an option of its own command line, which has it only for x86.
  if (llvm::cl::Option *option =
          llvm::cl::getRegisteredOptions().lookup("x86-branches-within-32B-boundaries"))
    *static_cast<llvm::cl::opt<bool> *>(option) = module.getInstructionCount() <= mostInstructions;
}

} // namespace

struct Compilation::State {
  ir::Module &origin;
  const SourceFile &source;
  Options options;
  std::unique_ptr<llvm::TargetMachine> machine = makeTargetMachine(options);
  llvm::LLVMContext context = {};
  llvm::Module module{source.name(), context};

  std::string emit(llvm::CodeGenFileType type) {
    padJumpsIfSmall(module);
    llvm::SmallString<0> bytes;
    llvm::raw_svector_ostream stream(bytes);
    llvm::legacy::PassManager passes;
    if (machine->addPassesToEmitFile(passes, stream, nullptr, type))
      llvm::report_fatal_error("the target cannot emit code");
    passes.run(module);
    return std::string(bytes);
  }
};

Compilation::Compilation(ir::Module &module, const SourceFile &source, const Options &options)
    : state_(new State{.origin = module, .source = source, .options = options}) {
  state_->module.setTargetTriple(state_->machine->getTargetTriple().str());
  state_->module.setDataLayout(state_->machine->createDataLayout());
  lower::lowerModule(module, source, options.locations, state_->module);
  if (llvm::verifyModule(state_->module, &llvm::errs()))
    llvm::report_fatal_error("lowering gave invalid LLVM IR");
}

Compilation::~Compilation() = default;

void Compilation::optimise() {
  if (state_->options.level > 1)
    widenHeavyKernels(state_->module, /*isPortable=*/state_->options.cpu.empty());
  abi::useLinkerNames(state_->module);
  if (state_->options.level == 0)
    return;
  splitDeepNests(state_->module);
  const auto noteLoop = [&](const llvm::Function &function, LineAndColumn place) {
    state_->origin.versions[function.getFnAttributeAsParsedInteger(lower::versionAttribute)].remark(
        {.span = state_->source.spanAt(place)},
        "vectorised: the loop takes several elements at a time");
  };
  optimiseModule(state_->module, *state_->machine, state_->options.level, noteLoop);
}

Listing Compilation::listing() const { return listModule(state_->module, state_->source); }
std::string Compilation::assembly() { return state_->emit(llvm::CodeGenFileType::AssemblyFile); }
std::string Compilation::object() { return state_->emit(llvm::CodeGenFileType::ObjectFile); }

} // namespace ltn::backend
