#include "frontend/ir/records.h"

#include "frontend/ir/library/primitives.h"

namespace ltn::ir {
namespace {

using rt::KeysToCome;

/// For the value that `body` yields, given the same for its element.
KeysToCome keysYieldedBy(const Version &version, const Block &body, KeysToCome ofElement) {
  for (ValueId record = body.yields[0]; record != body.element();) {
    const auto maker = std::ranges::find_if(body.nodes, [&](const Node &node) {
      return node.as<Call>() != nullptr && node.result() == record;
    });
    if (maker == body.nodes.end())
      return KeysToCome::Any;
    const bool hasConstantKeys = maker->operands.size() > 1 && version[maker->operands[1]].constant;
    if (maker->calls(op::emptyRecord) || (maker->calls(op::pick) && hasConstantKeys))
      return KeysToCome::Same;
    if (!maker->calls(op::assign) || !hasConstantKeys)
      return KeysToCome::Any;
    record = maker->operands[0];
  }
  return ofElement;
}

} // namespace

std::optional<LookUp> lookUpOf(const Version &version, const Node &node) {
  if (node.as<Call>() == nullptr || node.primitive().instruction != Instruction::LookUp)
    return std::nullopt;
  const std::optional<rt::Owned> &name = version[node.operands[1]].constant;
  if (!name)
    return std::nullopt;
  const rt::NameUse ofText = node.calls(op::get) ? rt::NameUse::Get : rt::NameUse::Link;
  return LookUp{.use = node.calls(op::field) ? rt::NameUse::Field : ofText, .name = *name};
}

KeysToCome keysReachingSink(const Version &version, const Pipeline &pipeline) {
  if (!pipeline.lastPart().output.mayBe(Kind::Record))
    return KeysToCome::Same;
  KeysToCome keys = pipeline.source.readsInput ? KeysToCome::SameUnlessJson : KeysToCome::Any;
  for (const Step &step : pipeline.steps) {
    if (step.kind == StepKind::Map && step.body && !step.body->diverges())
      keys = keysYieldedBy(version, *step.body, keys);
    else if (!step.passesElementsOn())
      keys = KeysToCome::Any;
  }
  return keys;
}

} // namespace ltn::ir
