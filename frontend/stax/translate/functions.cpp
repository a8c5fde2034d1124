#include "frontend/stax/translate/functions.h"

#include "frontend/ir/walk.h"
#include "frontend/stax/translate/translate.h"
#include "runtime/platform/concat.h"
#include "runtime/stax/values.h"

namespace ltn::stax {
namespace {

std::array<Type, 4> typesOfLoopVariables(const Facts &facts) {
  const Type value = facts.blocksEscape ? anyValue() : anyValue().without(rt::stax::blockKind);
  const Type current = facts.usesCurrent ? value | Kind::None : Kind::None;
  return {current, current, facts.usesIndex ? Type(Kind::Integer) | Kind::None : Kind::None,
          Kind::Integer};
}

} // namespace

std::string_view labelOf(const Instruction &instruction, const Overload &overload) {
  static std::map<const Overload *, std::string> labels;
  return labels.try_emplace(&overload, instruction.labelOf(overload)).first->second;
}

Functions::Functions(ir::Version &version, Syntax &syntax, const Facts &assumed, Facts &found)
    : version(version), syntax(syntax), assumed(assumed), found(found),
      budget_(4000 + (20 * syntax[Syntax::mainSequence].text.size())) {}

ValueId Functions::literalOf(size_t sequence) {
  const auto [literal, isNew] = literals_.try_emplace(sequence);
  if (isNew) {
    const rt::Owned block = rt::stax::makeBlock(sequence, syntax[sequence].text);
    literal->second = version.addConstant(block);
    blocks_.insert(block->bits());
  }
  return literal->second;
}

bool Functions::occursOnlyWithin(std::string_view instruction, std::string_view text) {
  for (; surveyed_ < syntax.size(); ++surveyed_) {
    for (const Token &token : syntax[surveyed_].tokens) {
      const char *place = token.text.data();
      if (token.instruction == nullptr)
        continue;
      auto &[first, last] = extents_.try_emplace(token.text, place, place).first->second;
      first = std::min(first, place, std::less());
      last = std::max(last, place, std::less());
    }
  }
  const auto extent = extents_.find(instruction);
  return extent == extents_.end() || (!std::less()(extent->second.first, text.data()) &&
                                      std::less()(extent->second.second, text.end()));
}

size_t Functions::numberOf(Key key) {
  // What the program cannot tell apart needs only one function.
  if (key.body && !assumed.quotesItself)
    key.body->start = std::min<size_t>(key.body->start, 1);
  key.catcher = assumed.cancels ? key.catcher : Catcher::Other;
  key.callDepth = std::min(key.callDepth, syntax.sectionCount() - 1);
  const auto [entry, isNew] = numbers_.try_emplace(key, version.functions.size());
  if (isNew) {
    keys_.emplace(entry->second, key);
    version.functions.push_back(
        {.name = key.body ? "sequence" : "runBlock", .results = {Kind::Bool}});
  }
  return entry->second;
}

std::vector<ValueId> Functions::loopVariablesOf(Translator &caller) const {
  const auto &[current, second, index, outer] = caller.context_.variables;
  const ValueId none = caller.none();
  return {assumed.usesCurrent ? current : none, assumed.usesCurrent ? second : none,
          assumed.usesIndex ? index : none, assumed.usesIndex ? outer : caller.integer(0)};
}

void Functions::takeLoopVariables(Translator &callee, ir::Block &body,
                                  std::span<const Type> types) {
  auto &[current, second, index, outer] = callee.context_.variables;
  for (const Type *type = types.data(); ValueId * variable : {&current, &second, &index, &outer})
    *variable = body.parameters.emplace_back(version.addValue(*type++));
}

ValueId Functions::invoke(Translator &caller, const Translator::Callee &callee) {
  std::vector<ValueId> operands = loopVariablesOf(caller);
  if (!callee.body)
    operands.push_back(callee.block);
  const size_t number = numberOf({callee.body, caller.context_.catcher, caller.context_.callDepth});
  return caller.path_.builder().append(ir::Invoke{number}, std::move(operands), Kind::Bool);
}

void Functions::define(size_t number, const Key &key) {
  ir::Block block;
  Translator callee(*this, block);
  takeLoopVariables(callee, block, typesOfLoopVariables(assumed));
  const Body body = key.body.value_or(Body());
  const Span span = spanOf(syntax, syntax[body.sequence].textFrom(body.position)).value_or(Span());
  callee.path_.origin.span = {span.begin, std::min(span.begin + 1, span.end)};
  callee.context_.callDepth = key.callDepth;
  callee.isHot_ = callee.isRest_ = true;
  callee.takeRegisters();

  const Translator::Variable hasCancelled(callee.path_, callee.truthOf(callee.integer(1)),
                                          Kind::Bool);
  callee.path_.scope([&](Label cancelled) {
    callee.runUnder(key.catcher, {body}, cancelled);
    hasCancelled.set(callee.truthOf(callee.integer(0)));
  });
  callee.path_.spill();
  callee.putRegisters();
  if (callee.path_.isReachable())
    block.yields = {*hasCancelled};
  version.functions[number].body = std::move(block);
}

void Functions::defineRunner(size_t number, const Key &key) {
  ir::Block block;
  Translator runner(*this, block);
  takeLoopVariables(runner, block, typesOfLoopVariables(assumed));
  const ValueId given = block.parameters.emplace_back(version.addValue(rt::stax::blockKind));
  runner.context_.catcher = key.catcher;
  runner.context_.callDepth = key.callDepth;
  stack::Path &path = runner.path_;
  const ValueId wanted = runner.call(support::blockNumber, {given});
  const Translator::Variable hasCancelled(path, runner.truthOf(runner.integer(0)), Kind::Bool);

  // Any other block was made by a string that the program ran.
  if (assumed.interprets)
    hasCancelled.set(runner.interpret(given));
  else
    path.searchAmong(wanted, std::vector(escaped_.begin(), escaped_.end()),
                     [&](size_t sequence) { hasCancelled.set(invoke(runner, {Body{sequence}})); });
  block.yields = {*hasCancelled};
  version.functions[number].body = std::move(block);
}

void Functions::noteUses(const ir::Block &block) {
  const auto noteValue = [&](ValueId value) {
    const std::optional<rt::Owned> &constant = version[value].constant;
    // Its kind does not tell, since a string that is known as a Text has the same.
    if (constant && blocks_.contains((*constant)->bits()))
      escaped_.insert(rt::stax::numberOfBlock(*constant));
  };
  ir::forEachUseInBlock(block, noteValue);
  ir::forEachNode(block, [&](const ir::Node &node) {
    if (const auto *call = node.as<ir::Invoke>();
        call != nullptr && called_.insert(call->function).second)
      waiting_.push_back(call->function);
  });
}

void Functions::finish() {
  noteUses(version.body);
  std::vector<size_t> runners;
  for (size_t escapedBefore = 0; !waiting_.empty() || escapedBefore != escaped_.size();) {
    while (!waiting_.empty()) {
      const size_t number = waiting_.back();
      waiting_.pop_back();
      if (const auto key = keys_.find(number); key != keys_.end() && key->second.body) {
        define(number, key->second);
      } else if (key != keys_.end()) {
        runners.push_back(number);
        defineRunner(number, key->second);
      }
      noteUses(version.functions[number].body);
    }
    // The blocks that a runner runs can let more escape.
    if (std::exchange(escapedBefore, escaped_.size()) == escaped_.size())
      continue;
    for (const size_t number : runners) {
      defineRunner(number, keys_.at(number));
      noteUses(version.functions[number].body);
    }
  }
  found.blocksEscape |= !escaped_.empty();
  dropUnused();
}

void Functions::dropUnused() {
  std::vector<ir::Function> kept;
  std::map<size_t, size_t> renumbered;
  for (const size_t number : called_) {
    renumbered[number] = kept.size();
    kept.push_back(std::move(version.functions[number]));
    kept.back().name += concat(kept.size());
  }
  version.functions = std::move(kept);
  ir::forEachNodeOfVersion(version, [&](ir::Node &node) {
    if (auto *call = node.as<ir::Invoke>())
      call->function = renumbered.at(call->function);
  });
}

} // namespace ltn::stax
