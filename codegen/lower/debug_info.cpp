#include "codegen/lower/debug_info.h"

#include <llvm/BinaryFormat/Dwarf.h>
#include <llvm/IR/Module.h>
#include <llvm/Support/FileSystem.h>

namespace ltn::lower {

DebugInfo::DebugInfo(llvm::Module &module, const SourceFile &source, Locations locations)
    : source_(source), builder_(module) {
  if (locations == Locations::None)
    return;
  llvm::SmallString<128> folder;
  if (llvm::sys::fs::current_path(folder))
    folder = ".";
  file_ = builder_.createFile(source.name(), folder);
  // DWARF has no code for this language; debuggers treat C most plainly.
  builder_.createCompileUnit(llvm::dwarf::DW_LANG_C, file_, "ltn", /*isOptimized=*/true, "", 0, "",
                             locations == Locations::Dwarf ? llvm::DICompileUnit::FullDebug
                                                           : llvm::DICompileUnit::NoDebug);
  module.addModuleFlag(llvm::Module::Warning, "Debug Info Version", llvm::DEBUG_METADATA_VERSION);
  module.addModuleFlag(llvm::Module::Max, "Dwarf Version", 4);
}

void DebugInfo::moveTo(llvm::IRBuilderBase &code, Span span) {
  if (file_ == nullptr)
    return;
  const auto [line, column] = source_.lineAndColumn(span.begin);
  llvm::Function &function = *code.GetInsertBlock()->getParent();
  if (function.getSubprogram() == nullptr) {
    function.setSubprogram(builder_.createFunction(
        file_, function.getName(), "", file_, line,
        builder_.createSubroutineType(builder_.getOrCreateTypeArray({})), line,
        llvm::DINode::FlagZero, llvm::DISubprogram::SPFlagDefinition));
  }
  // Line zero is DWARF's way of saying that code belongs to no line.
  const bool isNowhere = span == Span();
  code.SetCurrentDebugLocation(llvm::DILocation::get(
      code.getContext(), isNowhere ? 0 : line, isNowhere ? 0 : column, function.getSubprogram()));
}

void DebugInfo::finish() {
  if (file_ != nullptr)
    builder_.finalize();
}

} // namespace ltn::lower
