// Grouping by two things at once makes a List of them for each element, only to hash it. As only
// the equality of keys matters, one integer can stand for both, or else one Text that lies in the
// frame:
//
//     yield (pair %tens, %units)        ─▶        yield (%tens * 10 + %units)
//     yield (pair %length, %word)       ─▶        yield (catOfThree %length, ",", %word)
#include "codegen/passes/passes.h"
#include "frontend/ir/builder.h"
#include "frontend/ir/library/primitives.h"
#include "frontend/ir/walk.h"
#include "runtime/value/text.h"

namespace ltn::passes {

using namespace ir;

namespace {

const Node *makerIn(const Block &body, ValueId value) {
  const auto maker = std::ranges::find(body.nodes, std::vector{value}, &Node::results);
  return maker != body.nodes.end() ? &*maker : nullptr;
}

/// The elements of `list`, if the block puts it together from those one by one; otherwise none.
std::vector<ValueId> partsOfKey(const Block &body, ValueId list) {
  const Node *maker = makerIn(body, list);
  if (maker == nullptr || (!maker->calls(op::pair) && !maker->calls(op::append)))
    return {};
  if (maker->calls(op::pair))
    return maker->operands;
  std::vector<ValueId> parts = partsOfKey(body, maker->operands[0]);
  if (!parts.empty())
    parts.push_back(maker->operands[1]);
  return parts;
}

/// How many values a part of a key can have.
double widthOf(const ValueInfo &part) {
  if (part.type.is(Kind::Bool))
    return 2;
  return part.type.isNumber() && part.range && part.range->isSmall()
             ? static_cast<double>(part.range->high) - static_cast<double>(part.range->low) + 1
             : INFINITY;
}

std::optional<ValueId> packedAsInteger(Builder &builder, const std::vector<ValueId> &parts) {
  constexpr double mostKeys = 0x1p46;
  const Version &version = builder.version();
  double keys = 1;
  for (const ValueId part : parts)
    keys *= widthOf(version[part]);
  if (parts.empty() || keys > mostKeys)
    return std::nullopt;

  ValueId key = builder.count(0);
  for (const ValueId part : parts) {
    const MaybeRange range = version[part].range;
    const ValueId digit = range ? builder.call(op::subtract, {part, builder.count(range->low)})
                                : builder.call(op::negation, {part});
    const ValueId width = builder.count(static_cast<int64_t>(widthOf(version[part])));
    key = builder.call(op::add, {builder.call(op::multiply, {key, width}), digit});
  }
  return key;
}

/// The low bits of both come first, so that two ASCII characters are a small key.
ValueId packedCodes(Builder &builder, ValueId first, ValueId second) {
  const ValueId split = builder.count(rt::asciiCount);
  std::vector<ValueId> parts;
  for (const Primitive *half : {&op::quotient, &op::remainder})
    parts.insert(parts.end(),
                 {builder.call(*half, {first, split}), builder.call(*half, {second, split})});
  inferRangesIn(builder.version(), builder.block());
  return packedAsInteger(builder, parts).value();
}

/// No two pairs may give the same Text, so it must be plain where the first part ends.
std::optional<ValueId> packedAsText(Builder &builder, const std::vector<ValueId> &parts) {
  const auto isText = [&](ValueId part) { return builder.typeOf(part).is(Kind::Text); };
  const auto isWhole = [&](ValueId part) {
    return builder.typeOf(part).isNumber() && builder.version()[part].range;
  };
  const auto isCharacter = [&](ValueId part) {
    const Node *maker = makerIn(builder.block(), part);
    return maker != nullptr &&
           (maker->calls(op::firstCharacter) || maker->calls(op::lastCharacter));
  };
  if (parts.size() != 2 || std::ranges::none_of(parts, isText) ||
      !std::ranges::all_of(parts, [&](ValueId part) { return isText(part) || isWhole(part); }))
    return std::nullopt;
  if (std::ranges::all_of(parts, isCharacter))
    return packedCodes(builder, builder.call(op::firstCode, {parts[0]}),
                       builder.call(op::firstCode, {parts[1]}));
  const bool swaps = isCharacter(parts[1]) || (isWhole(parts[1]) && !isCharacter(parts[0]));
  const ValueId first = parts[swaps ? 1 : 0];
  const ValueId second = parts[swaps ? 0 : 1];
  if (isCharacter(first))
    return builder.call(op::cat, {first, second});
  const ValueId comma = builder.constant(rt::makeText(","));
  if (isWhole(first))
    return builder.call(op::catOfThree, {first, comma, second});
  return builder.call(op::catOfFour,
                      {builder.call(op::characterCount, {first}), comma, first, second});
}

void packKey(Version &version, Step &step) {
  Block &body = step.body.value();
  if (body.diverges())
    return;
  Builder builder(version, body);
  builder.setOrigin(step.origin);
  const std::vector<ValueId> parts = partsOfKey(body, body.yields[0]);
  std::optional<ValueId> key = packedAsInteger(builder, parts);
  key = key ? key : packedAsText(builder, parts);
  if (!key)
    return;
  body.yields = {*key};
  inferRangesIn(version, body);
  version.remark(step.origin, "packed: its key is one value, and not a List");
}

} // namespace

void packKeys(Version &version) {
  forEachNodeOfVersion(version, [&](Node &node) {
    auto *pipeline = node.as<Pipeline>();
    for (Step &step : pipeline != nullptr ? std::span(pipeline->steps) : std::span<Step>()) {
      if (step.onlyMatchesKeys() || step.kind == StepKind::Aggregate)
        packKey(version, step);
    }
  });
}

} // namespace ltn::passes
