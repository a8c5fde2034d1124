#include "codegen/lower/lower.h"

#include "codegen/abi.h"
#include "codegen/lower/lowering.h"

#include <llvm/IR/Module.h>

namespace ltn::lower {
namespace {

llvm::Value *assumptionHolds(Code &code, const ir::Version &version, int64_t input) {
  if (version.assumption.contents == ir::Contents::Integers) {
    return abi::inputHoldsIntegersWithin(
        code, code.integer(input),
        code.number(static_cast<double>(version.assumption.integerBound)));
  }
  const rt::KindSet kinds =
      version.assumption.contents == ir::Contents::Texts ? rt::Kind::Text : rt::numberKinds;
  return abi::inputHoldsOnly(code, code.integer(input), code.getInt8(kinds.bits()));
}

/// Calls `function` and returns, if the assumption of `version` holds.
void tryVersion(Code &code, const ir::Version &version, llvm::Function *function) {
  llvm::BasicBlock *next = code.newBlock("not." + function->getName());
  // The last input first: if it is missing, the first may be standard input, and is left unread.
  for (const int64_t input : llvm::reverse(version.assumption.inputs))
    code.exitIf(code.CreateNot(assumptionHolds(code, version, input)), next, function->getName());
  code.CreateCall(function);
  code.CreateRetVoid();
  code.continueIn(next);
}

void defineMain(Code &code, const abi::Function &start, llvm::Function *program,
                llvm::Constant *source) {
  auto *type =
      llvm::FunctionType::get(code.getInt32Ty(), {code.getInt32Ty(), code.getPtrTy()}, false);
  llvm::Function *main = code.define("main", type, [&](llvm::Function &function) {
    function.getArg(0)->setName("argc");
    function.getArg(1)->setName("argv");
    code.CreateRet(start.call(code, {function.getArg(0), function.getArg(1), program, source}));
  });
  main->setLinkage(llvm::Function::ExternalLinkage);
}

} // namespace

void lowerModule(const ir::Module &module, const SourceFile &source, Locations locations,
                 llvm::Module &output) {
  Code code(output, module.versions.front().isExact());
  Constants constants(code, source);
  DebugInfo debugInfo(output, source, locations);
  auto *procedure = llvm::FunctionType::get(code.getVoidTy(), false);

  std::vector<llvm::Function *> functions;
  for (const ir::Version &version : module.versions) {
    const size_t defined = output.size();
    functions.push_back(code.define(ir::nameOf(version.assumption.contents), procedure,
                                    [&](llvm::Function &function) {
                                      function.addFnAttr(llvm::Attribute::NoInline);
                                      Lowering(version, code, constants, debugInfo).lowerVersion();
                                      code.CreateRetVoid();
                                    }));
    for (llvm::Function &function : llvm::drop_begin(output, defined)) {
      if (!function.isDeclaration())
        function.addFnAttr(versionAttribute, std::to_string(functions.size() - 1));
    }
  }

  llvm::Function *program = code.define("program", procedure, [&](llvm::Function &) {
    constants.makeBigNumbers();
    for (const auto &[version, function] : llvm::zip(module.versions, functions))
      tryVersion(code, version, function);
    code.CreateUnreachable();
  });
  defineMain(
      code, abi::functionNamed(code.isExact() ? module.library->exactStart : module.library->start),
      program, constants.string(source.text().substr(source.programStart())));
  debugInfo.finish();
}

} // namespace ltn::lower
