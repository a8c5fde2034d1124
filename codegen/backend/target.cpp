#include "codegen/backend/target.h"

#include "runtime/platform/error.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/MC/MCSubtargetInfo.h>
#include <llvm/MC/TargetRegistry.h>
#include <llvm/Support/TargetSelect.h>
#include <llvm/TargetParser/Host.h>

namespace ltn::backend {
namespace {

std::string hostFeatures() {
  std::vector<std::string> features;
  for (const auto &feature : llvm::sys::getHostCPUFeatures())
    features.push_back((feature.getValue() ? "+" : "-") + feature.getKey().str());
  llvm::sort(features);
  return llvm::join(features, ",");
}

void requireProcessor(const llvm::Target &target, const llvm::Triple &triple,
                      const std::string &cpu) {
  const auto describe = [&](const std::string &name) {
    return std::unique_ptr<llvm::MCSubtargetInfo>(
        target.createMCSubtargetInfo(triple.str(), name, ""));
  };
  if (!describe("")->isCPUStringValid(cpu))
    rt::refuse("--cpu: LLVM knows no processor named ", cpu, "; try native");
  if (triple.isX86() && !describe(cpu)->checkFeatures("+64bit"))
    rt::refuse("--cpu: ", cpu, " is not a 64-bit processor");
}

} // namespace

std::string describeHost() {
  return concat(llvm::sys::getHostCPUName().str(), ' ', hostFeatures());
}

std::unique_ptr<llvm::TargetMachine> makeTargetMachine(const Options &options) {
  llvm::InitializeNativeTarget();
  llvm::InitializeNativeTargetAsmPrinter();
  const llvm::Triple triple(llvm::sys::getProcessTriple());
  std::string problem;
  const llvm::Target *target = llvm::TargetRegistry::lookupTarget(triple.str(), problem);
  if (target == nullptr)
    rt::fail("LLVM cannot compile for this machine: ", problem);

  const bool isNative = options.cpu == "native";
  const std::string cpu = isNative ? llvm::sys::getHostCPUName().str() : options.cpu;
  if (!isNative && !cpu.empty())
    requireProcessor(*target, triple, cpu);

  llvm::TargetOptions settings;
  settings.AllowFPOpFusion = llvm::FPOpFusion::Strict; // A fused multiply-add rounds differently.
  settings.MCOptions.AsmVerbose = true;
  return std::unique_ptr<llvm::TargetMachine>(target->createTargetMachine(
      triple.str(), cpu.empty() && triple.isX86() ? "x86-64" : cpu, isNative ? hostFeatures() : "",
      settings, llvm::Reloc::PIC_, std::nullopt,
      llvm::CodeGenOpt::getLevel(options.level).value_or(llvm::CodeGenOptLevel::Default)));
}

} // namespace ltn::backend
