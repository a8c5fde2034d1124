#include "codegen/lower/lower.h"

#include "codegen/abi.h"
#include "codegen/lower/lowering.h"
#include "frontend/ir/records.h"
#include "frontend/ir/walk.h"
#include "runtime/value/text.h"

#include <llvm/IR/Module.h>

namespace ltn::lower {
namespace {

llvm::Value *assumptionHolds(Code &code, const ir::Version &version, int64_t input) {
  if (version.assumption.contents == ir::Contents::Integers) {
    return abi::inputHoldsIntegersWithin(
        code, code.integer(input),
        code.number(static_cast<double>(version.assumption.integerBound)));
  }
  const rt::KindSet kinds = ir::kindsOf(version.assumption.contents);
  return abi::inputHoldsOnly(code, code.integer(input), code.getInt8(kinds.bits()));
}

llvm::Value *textConstant(Code &code, Constants &constants, std::string_view text) {
  return asObject(code, constants.of(rt::makeText(text)));
}

/// Calls `function` and returns, if the assumption of `version` holds.
void tryVersion(Code &code, Constants &constants, const ir::Version &version,
                llvm::Function *function) {
  llvm::BasicBlock *next = code.newBlock("not." + function->getName());
  // The last input first: if it is missing, the first may be standard input, and is left unread.
  for (const int64_t input : llvm::reverse(version.assumption.inputs))
    code.exitIf(code.CreateNot(assumptionHolds(code, version, input)), next, function->getName());
  if (const ir::Primitive *test = version.assumption.test)
    code.exitIf(code.CreateNot(abi::functionNamed(test->exact.name).call(code, {})), next,
                function->getName());
  if (version.assumption.contents == ir::Contents::Records)
    code.exitIf(code.CreateNot(abi::namesAreKnown(code)), next, "names.are.known");
  for (const std::string &key : version.assumption.numericKeys)
    code.exitIf(code.CreateNot(abi::holdsNumbersUnder(code, textConstant(code, constants, key))),
                next, "holds.numbers");
  code.CreateCall(function);
  code.CreateRetVoid();
  code.continueIn(next);
}

/// Besides the program's own names, it declares the keys that a loop may take from a batch of rows.
void enterTableMode(Code &code, Constants &constants, const ir::Module &module,
                    const ir::TableUse &table) {
  std::set<std::pair<rt::NameUse, std::string>> names;
  for (const std::string &name : table.fields)
    names.emplace(rt::NameUse::Field, name);
  for (const std::string &name : table.assigns)
    names.emplace(rt::NameUse::Assign, name);
  for (const ir::Version &version : module.versions) {
    ir::forEachNodeOfVersion(version, [&](const ir::Node &node) {
      if (const std::optional<ir::LookUp> lookUp = ir::lookUpOf(version, node))
        names.emplace(lookUp->use, lookUp->name->text().view());
    });
  }
  abi::useTables(code);
  for (const auto &[use, name] : names)
    abi::declareName(code, code.getInt8(static_cast<uint8_t>(use)),
                     textConstant(code, constants, name));
}

/// Writes NUL in two bytes, which end no C string and yet decode as that character.
std::string withoutNul(std::string_view text) {
  return joined(text, "", [](char byte) { return byte == 0 ? "\xC0\x80" : std::string(1, byte); });
}

void defineMain(Code &code, Code::Body prepare, const abi::Function &start, llvm::Function *program,
                llvm::Constant *source) {
  auto *type =
      llvm::FunctionType::get(code.getInt32Ty(), {code.getInt32Ty(), code.getPtrTy()}, false);
  llvm::Function *main = code.define("main", type, [&](llvm::Function &function) {
    function.getArg(0)->setName("argc");
    function.getArg(1)->setName("argv");
    prepare();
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
      if (function.isDeclaration())
        continue;
      function.addFnAttr(versionAttribute, std::to_string(functions.size() - 1));
      if (version.isCold)
        function.addFnAttr(coldVersionAttribute);
    }
  }

  llvm::Function *program = code.define("program", procedure, [&](llvm::Function &) {
    constants.makeBigNumbers();
    for (const auto &[version, function] : llvm::zip(module.versions, functions))
      tryVersion(code, constants, version, function);
    code.CreateUnreachable();
  });
  const auto prepare = [&] {
    if (module.table)
      enterTableMode(code, constants, module, *module.table);
  };
  defineMain(
      code, prepare,
      abi::functionNamed(code.isExact() ? module.library->exactStart : module.library->start),
      program, constants.string(withoutNul(source.text().substr(source.programStart()))));
  debugInfo.finish();
}

} // namespace ltn::lower
