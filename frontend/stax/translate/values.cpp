// Small operations on values, each in the cheapest form that its operands' types allow.
#include "runtime/stax/values.h"
#include "frontend/stax/translate/translator.h"

namespace ltn::stax {

using rt::stax::blockKind;
using rt::stax::lazyKind;

Type Translator::possible(Type type) const {
  const Type plain = type.without(blockKind);
  return facts_.blocksEscape || plain.isImpossible() ? type : plain;
}

std::optional<int64_t> Translator::knownInteger(ValueId value) const {
  const ir::MaybeRange range = path_.version()[value].range;
  return typeOf(value).is(Kind::Integer) && range && range->low == range->high
             ? std::optional(range->low)
             : std::nullopt;
}

ValueId Translator::call(const Callable &callable, const Operands &operands) {
  std::vector<Type> types(operands.size());
  std::ranges::transform(operands, types.begin(), [&](ValueId each) { return typeOf(each); });
  const std::vector<Type> results = resultTypes(callable.results, types);
  return path_.call(callable.primitive, operands,
                    results.size() == 1
                        ? possible(results[0])
                        : Type::listOf((results[0] | results[1]).without(lazyKind)));
}

ValueId Translator::onInts(const ir::Primitive &shared, Operands operands) {
  return path_.call(shared, std::move(operands), Kind::Integer);
}

ValueId Translator::truthOf(ValueId value) {
  const auto constant = [&](bool truth) {
    return path_.version().addConstant(rt::Value::ofBool(truth));
  };
  if (const std::optional<rt::Owned> literal = path_.version()[value].constant)
    return constant(rt::stax::isTrue(*literal));
  if (const auto range = ranges_.find(value); range != ranges_.end())
    return truthOf(range->second.second);
  if (const auto text = texts_.find(value); text != texts_.end())
    return call(ir::op::isTrue, {text->second});
  return typeOf(value).mayBe(blockKind) ? call(support::isTruthy, {value})
                                        : call(ir::op::isTrue, {value});
}

ValueId Translator::verdictOf(ValueId condition) {
  return call(ir::op::choose, {condition, integer(1), integer(0)});
}

ValueId Translator::emptyArray() {
  // A type with no elements, so that the array's type is that of what is added to it.
  return path_.call(callableOf(Op::empty).primitive, {}, Kind::List);
}

ValueId Translator::makeRange(ValueId first, ValueId length) {
  const ValueId range = call(support::lazyRange, {first, length});
  ranges_[range] = {first, length};
  return range;
}

ValueId Translator::checkedCount(ValueId count) {
  const ir::MaybeRange range = path_.version()[count].range;
  return range && range->low >= 0 ? count : call(support::checkedCount, {count});
}

ValueId Translator::built(ValueId value) {
  if (const auto range = ranges_.find(value); range != ranges_.end())
    return call(support::builtRange, {range->second.first, range->second.second});
  return typeOf(value).mayBe(lazyKind) ? call(support::builtValue, {value}) : value;
}

ValueId Translator::lengthOf(ValueId sequence) {
  if (const auto range = ranges_.find(sequence); range != ranges_.end())
    return range->second.second;
  if (const auto text = texts_.find(sequence); text != texts_.end())
    return call(ir::op::characterCount, {text->second});
  if (const auto texts = textLists_.find(sequence); texts != textLists_.end())
    return call(ir::op::length, {texts->second});
  return typeOf(sequence).is(Kind::List) ? call(ir::op::length, {sequence})
                                         : call(Op::length, {sequence});
}

ValueId Translator::elementAt(ValueId sequence, ValueId position) {
  if (const auto range = ranges_.find(sequence); range != ranges_.end())
    return call(ir::op::add, {range->second.first, position});
  if (sequence == lines_)
    return partOfTexts(sequence, call(support::lineOfTurn, {position}));
  if (!typeOf(sequence).is(Kind::List))
    return call(support::elementOfTurn, {sequence, position});

  return path_.call(ir::op::item, {sequence, position}, possible(elementOf(typeOf(sequence))));
}

ValueId Translator::byKind(ValueId value, KindSet kinds, const Choice &ifSo,
                           const Choice &otherwise) {
  const Variable result(path_, none(), anyValue());
  path_.switchOn(
      value, kinds, [&](ValueId narrowed) { result.set(ifSo(narrowed)); },
      [&](ValueId narrowed) { result.set(otherwise(narrowed)); });
  return *result;
}

ValueId Translator::forShow(ValueId value) {
  const std::optional<Body> body = calleeOf(value).body;
  return body ? path_.version().addConstant(
                    rt::stax::makeBlock(Syntax::mainSequence, syntax_[body->sequence].text))
              : value;
}

void Translator::halt() {
  if (path_.knownDepth() == 0) {
    path_.spill();
    ++path_.stackUses;
  }
  call(support::halt, {path_.knownDepth() > 0 ? forShow(path_.known(0)) : none()});
  path_.markUnreachable();
}

} // namespace ltn::stax
