// The way to make IR, for front ends and passes: `builder.call(op::add, {a, b})` appends the node,
// and gives its result with the right type.
#pragma once

#include "frontend/ir/ir.h"
#include "frontend/ir/library/primitives.h"

#include <functional>

namespace ltn::ir {

/// Appends nodes to a block, and works out their types.
class Builder {
public:
  Builder(Version &version, Block &block) : version_(version), block_(&block) {}

  Version &version() const { return version_; }
  Block &block() const { return *block_; }
  Type typeOf(ValueId value) const { return version_[value].type; }

  /// What new nodes and parts are said to come from.
  void setOrigin(const Origin &origin) { origin_ = origin; }
  const Origin &origin() const { return origin_; }

  /// Runs `build` with new nodes going to `block`.
  auto inside(Block &block, const auto &build) {
    const Resumption resumption{.builder = *this, .block = block_, .origin = origin_};
    block_ = &block;
    return build();
  }

  ValueId constant(rt::Value value) { return version_.addConstant(value); }
  ValueId count(int64_t count) { return version_.addCount(count); }
  ValueId none() { return constant(rt::Value()); }

  Type resultType(const Primitive &primitive, std::span<const Type> operands) const {
    return primitive.resultType({version_.numbers, operands});
  }
  ValueId call(const Primitive &primitive, std::vector<ValueId> operands);
  /// The Bool that is the opposite of a value's truth.
  ValueId isFalse(ValueId value);
  /// `value`, fit to be kept even if it is a Text that was only lent. That suits one which is
  /// seldom kept, as no other then needs to be ready for it.
  ValueId detachedIfText(ValueId value);
  /// Gives what `change` makes if the Bool holds, and otherwise `before`.
  std::vector<ValueId> changedIf(ValueId condition, const std::vector<ValueId> &before,
                                 const std::function<std::vector<ValueId>()> &change);
  ValueId input(int64_t index, ValueId validIndex, Type type);
  void fail(std::string message, std::vector<ValueId> culprit = {});

  /// A pipeline with that source and no steps.
  Pipeline from(SourceKind kind, std::vector<ValueId> operands);

  using BodyBuilder = std::function<ValueId(ValueId element, ValueId index)>;
  /// An empty body for a step that comes after `previous`.
  Block bodyAfter(const Part &previous);
  /// Adds a step. Its output type is right for kinds that pass on elements or their body's values.
  Step &addStep(Pipeline &pipeline, StepKind kind, std::optional<Block> body = {});
  Step &addStep(Pipeline &pipeline, StepKind kind, const BodyBuilder &buildBody);

  /// Gives the next values of the accumulators, from the parameters of the fold's body.
  using FoldBuilder = std::function<std::vector<ValueId>(const Block &body)>;
  /// Makes the sink a fold, with accumulators of those `types`.
  void fold(Pipeline &pipeline, std::vector<ValueId> seeds, std::span<const Type> types,
            const FoldBuilder &buildBody);

  // These end the pipeline, and append it.
  ValueId collect(Pipeline pipeline);
  void print(ValueId list);

  /// Appends a node with one result.
  ValueId append(Operation operation, std::vector<ValueId> operands, Type result);

private:
  struct Resumption {
    Builder &builder;
    Block *block;
    Origin origin;

    ~Resumption() {
      builder.block_ = block;
      builder.origin_ = origin;
    }
  };

  Version &version_;
  Block *block_;
  Origin origin_;
};

} // namespace ltn::ir
