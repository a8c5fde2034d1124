#include "codegen/lower/functions.h"

#include "codegen/abi.h"
#include "codegen/lower/lowering.h"
#include "frontend/ir/walk.h"

namespace ltn::lower {

namespace {

/// Whether it is passed as a machine integer, and not boxed.
bool isPassedBare(const ir::ValueInfo &parameter) {
  return parameter.type.is(ir::Kind::Integer) && parameter.range && parameter.range->isSmall();
}

} // namespace

void Functions::defineAll() {
  Code &code = lowering_.code();
  const ir::Version &version = lowering_.version();
  // The convention that guarantees tail calls makes every other call slower.
  bool hasTailCalls = false;
  ir::forEachNodeOfVersion(version, [&](const ir::Node &node) {
    hasTailCalls |= node.as<ir::Invoke>() != nullptr && node.as<ir::Invoke>()->isTail;
  });
  for (const ir::Function &function : version.functions) {
    llvm::SmallVector<llvm::Type *> parameters;
    llvm::SmallVector<llvm::Type *> results;
    for (const ir::ValueId parameter : function.body.parameters)
      parameters.push_back(TypedVariable::blank(code, version[parameter].type)->getType());
    for (const ir::Type type : function.results)
      results.push_back(TypedVariable::blank(code, type)->getType());
    auto *type = llvm::FunctionType::get(llvm::StructType::get(code.getContext(), results),
                                         parameters, false);
    functions_.push_back(code.declare(
        llvm::Twine(ir::nameOf(version.assumption.contents)) + ".function." + function.name, type));
    functions_.back()->setCallingConv(hasTailCalls ? llvm::CallingConv::Tail
                                                   : llvm::CallingConv::Fast);
  }
  for (size_t index = 0; index < functions_.size(); ++index)
    code.fill(*functions_[index],
              [&](llvm::Function &lowered) { define(version.functions[index], lowered); });
}

void Functions::define(const ir::Function &function, llvm::Function &lowered) {
  Code &code = lowering_.code();
  const ir::Origin start =
      function.body.nodes.empty() ? ir::Origin() : function.body.nodes[0].origin;
  lowering_.moveTo(start);
  code.ifThen(abi::stackIsFull(code), "too.deep", [&] {
    lowering_.enter({.span = start.span});
    abi::failOnDeepRecursion(code);
    code.markUnreachable();
  });
  for (const auto &[parameter, argument] : llvm::zip(function.body.parameters, lowered.args()))
    lowering_.bind(parameter,
                   isPassedBare(lowering_.version()[parameter])
                       ? Lowered::ofInteger(code, &argument)
                       : TypedVariable::decode(code, &argument, lowering_.version()[parameter].type,
                                               /*isOwned=*/true));

  std::vector<Lowered> yields;
  lowering_.givingCautions([&] {
    yields = lowering_.lowerBlock(function.body, nullptr,
                                  lowering_.referencesOf(function.body.parameters));
  });
  llvm::Value *results = llvm::PoisonValue::get(lowered.getReturnType());
  for (const auto &[which, value] : llvm::enumerate(yields))
    results = code.CreateInsertValue(
        results, TypedVariable::encode(code, own(code, value), function.results[which]), which,
        "results");
  code.CreateRet(results);
}

void Functions::lower(const ir::Node &node, const ir::Invoke &invoke) {
  Code &code = lowering_.code();
  const ir::Function &callee = lowering_.version().functions[invoke.function];

  llvm::SmallVector<llvm::Value *> arguments;
  for (const auto &[operand, parameter] : llvm::zip(node.operands, callee.body.parameters)) {
    const ir::ValueInfo &info = lowering_.version()[parameter];
    arguments.push_back(
        isPassedBare(info)
            ? asInteger(code, lowering_.valueOf(operand))
            : TypedVariable::encode(code, own(code, lowering_.take(operand)), info.type));
  }
  if (invoke.isTail)
    lowering_.references().releaseSince(0);

  llvm::CallInst *call = code.CreateCall(functions_[invoke.function], arguments, callee.name);
  call->setCallingConv(functions_[invoke.function]->getCallingConv());
  if (invoke.isTail) {
    call->setTailCallKind(llvm::CallInst::TCK_MustTail);
    code.CreateRet(call);
    code.continueIn(code.newBlock("unreachable"));
  }
  for (const auto &[which, result] : llvm::enumerate(node.results))
    lowering_.bind(result, TypedVariable::decode(code, code.CreateExtractValue(call, which),
                                                 callee.results[which], /*isOwned=*/true));
}

} // namespace ltn::lower
