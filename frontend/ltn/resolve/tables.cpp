#include "frontend/ltn/resolve/tables.h"

#include "frontend/ir/walk.h"
#include "frontend/ltn/diagnostics.h"
#include "frontend/ltn/library/primitives.h"
#include "runtime/table/key_names.h"
#include "runtime/value/show.h"

namespace ltn::listen::resolve {
namespace {

using ir::Kind;

ValueId callField(ir::Builder &builder, const ir::Primitive &primitive, ValueId subject,
                  rt::Value name) {
  ir::Version &version = builder.version();
  const ValueId value = builder.call(primitive, {subject, builder.constant(name)});
  if (std::ranges::binary_search(version.assumption.numericKeys, name.text().view())) {
    const ir::Type number = ir::Type::ofNumbers(version.numbers);
    version[value].type = &primitive == &op::field ? number : ir::Type::listOf(number);
  }
  return value;
}

/// Whether `function` is applied to the value of `operand` only if that is a Number, or Numbers.
bool wantsNumbers(const Function &function, size_t position, ir::Type otherOperand) {
  if (function.comparesTexts)
    return otherOperand.isNumber();
  const auto *primitive = std::get_if<const ir::Primitive *>(&function.meaning);
  const bool reducesNumbers =
      primitive != nullptr && ((*primitive)->has(ir::NeedsNumbers) || function.is(op::quantile));
  return function.operandKinds(position) == rt::numberKinds || (position == 0 && reducesNumbers);
}

} // namespace

Result applyPath(Resolver &resolver, const rt::List &names, ValueId subject) {
  ir::Builder &builder = resolver.builder();
  Result value = subject;
  for (const rt::Value name : names) {
    const auto reject = [&](ValueId other) {
      resolver.fail(
          {.kind = diagnostic::BrokenPath, .wanted = rt::preview(name), .culprit = other});
      return Outcome();
    };
    const auto ofScalar = [&](ValueId scalar) -> Result {
      if (!branchOnNaN(builder, scalar, [](ValueId) { return unchanged; }, reject))
        return std::nullopt;
      return builder.constant(NAN);
    };
    const auto ofOther = [&](ValueId other) {
      return select(
          builder, other, Kind::List,
          [&](ValueId list) { return callField(builder, op::fieldOfEach, list, name); }, ofScalar);
    };
    value = select(
        builder, *value, Kind::Record,
        [&](ValueId record) { return callField(builder, op::field, record, name); }, ofOther);
    if (!value)
      break;
  }
  return value;
}

Result applyToTexts(Resolver &resolver, const Function &function,
                    std::span<const ValueId> operands) {
  ir::Builder &builder = resolver.builder();
  const ValueId never = builder.constant(rt::Value::ofBool(false));
  if (!builder.typeOf(operands[0]).is(Kind::Text))
    return never;
  if (builder.typeOf(operands[1]).is(Kind::Text)) {
    return builder.call(*std::get<const ir::Primitive *>(function.meaning),
                        {builder.call(op::compare, {operands[0], operands[1]}), builder.count(0)});
  }
  const auto reject = [&](ValueId /*number*/) {
    resolver.fail({.kind = diagnostic::TextAgainstNumber, .culprit = operands[0]});
    return Outcome();
  };
  if (!branchOnNaN(builder, operands[1], [](ValueId) { return unchanged; }, reject))
    return std::nullopt;
  return never;
}

std::vector<std::string> guessNumericKeys(const Readings &readings) {
  const auto typeOfAll = [&](const std::vector<const syntax::Term *> &terms) {
    ir::Type type;
    for (const syntax::Term *term : terms)
      type = type | readings.terms.at(term).type;
    return type;
  };
  std::set<std::string> keys;
  for (const auto &[term, reading] : readings.terms) {
    const auto consider = [&](const syntax::Term *operand, size_t position, ir::Type other) {
      if (operand->function == nullptr || !operand->function->is(Special::Field) ||
          !wantsNumbers(*term->function, position, other))
        return;
      // A link may have given such a name to any column.
      const std::string_view key = operand->names->list().items().back().text().view();
      if (!rt::mayBeRenamed(key))
        keys.emplace(key);
    };
    for (const syntax::Term *operand : reading.left)
      consider(operand, 0, typeOfAll(reading.right));
    for (size_t index = 0; index < reading.right.size(); ++index)
      consider(reading.right[index], 1 + (index % term->function->rightOperandCount()),
               typeOfAll(reading.left));
  }
  return {keys.begin(), keys.end()};
}

bool dropKeysAssignedOtherwise(const ir::Version &version, std::vector<std::string> &keys) {
  const size_t before = keys.size();
  ir::forEachNode(version.body, [&](const ir::Node &node) {
    if (!node.calls(op::assign) || version[node.operands[2]].type.isNumber())
      return;
    const rt::Owned name = version[node.operands[1]].constant.value();
    std::erase_if(keys, [&](const std::string &key) {
      return rt::matchIgnoringCase(key, name->text().view());
    });
  });
  return keys.size() < before;
}

} // namespace ltn::listen::resolve
