#include "frontend/ir/ir.h"

#include "runtime/stream/loop.h"
#include "runtime/value/number_text.h"

namespace ltn::ir {
namespace {

std::string_view nameOf(rt::Regrouping regrouping) {
  using enum rt::Regrouping;
  switch (regrouping) {
  case Sections: return "sections";
  case Glue: return "glue";
  case Near: return "near";
  case Windows: return "windows";
  case DistinctBy: return "distinctby";
  case GroupBy: return "groupby";
  case MaxBy: return "maxby";
  case MinBy: return "minby";
  }
  __builtin_unreachable();
}

std::string_view nameOf(rt::Reduction reduction) {
  using enum rt::Reduction;
  switch (reduction) {
  case Collect: return "collect";
  case Sum: return "checkedsum";
  case Product: return "product";
  case Mean: return "mean";
  case Maximum: return "maximum";
  case Minimum: return "minimum";
  case First: return "first";
  case Last: return "last";
  case Distinct: return "distinct";
  case Join: return "join";
  case At: return "at";
  }
  __builtin_unreachable();
}

} // namespace

Block::Block() = default;
Block::Block(const Block &other) = default;
Block::Block(Block &&other) noexcept = default;
Block &Block::operator=(const Block &other) = default;
Block &Block::operator=(Block &&other) noexcept = default;
Block::~Block() = default;

bool Pipeline::sumsIntegers() const {
  const std::optional<Range> &terms = lastPart().outputRange;
  return sink.kind == SinkKind::Sum && terms && terms->magnitude() <= rt::largestSummand;
}

ValueId Version::addConstant(rt::Value constant) {
  const ValueId id = addValue(Type::of(constant));
  (*this)[id].constant = constant;
  if (constant.isFloat() && rt::isInteger(constant.number())) {
    const auto integer = static_cast<int64_t>(constant.number());
    (*this)[id].range = Range{.low = integer, .high = integer};
  }
  return id;
}

std::optional<double> Version::constantNumber(ValueId id) const {
  const std::optional<rt::Owned> &constant = (*this)[id].constant;
  return constant && (*constant)->isFloat() ? std::optional((*constant)->number()) : std::nullopt;
}

std::string_view nameOf(Contents contents) {
  switch (contents) {
  case Contents::Integers: return "integers";
  case Contents::Numbers: return "numbers";
  case Contents::Texts: return "texts";
  case Contents::Anything: return "anything";
  }
  __builtin_unreachable();
}

std::string_view nameOf(const Source &source) {
  using enum SourceKind;
  switch (source.kind) {
  case Elements: return "elements";
  case Windows: return "windows";
  case Range: return "range";
  case Characters: return "characters";
  case Digits: return "digits";
  case Iterate: return "iterate";
  case Orbit: return "orbit";
  }
  __builtin_unreachable();
}

std::string_view nameOf(const Step &step) {
  using enum StepKind;
  switch (step.kind) {
  case Map: return "map";
  case FlatMap: return "flatmap";
  case Filter: return "filter";
  case Where: return "where";
  case TakeWhile: return "takewhile";
  case DropWhile: return "dropwhile";
  case RequireAll: return "all";
  case RequireAny: return "any";
  case Take: return "take";
  case Drop: return "drop";
  case Deltas: return "deltas";
  case Scan: return "scan";
  case Regroup: return nameOf(step.regrouping);
  }
  __builtin_unreachable();
}

std::string_view nameOf(const Sink &sink) {
  using enum SinkKind;
  switch (sink.kind) {
  case Collect: return "collect";
  case Count: return "count";
  case Sum: return "sum";
  case Last: return "latest";
  case Reduce: return nameOf(sink.reduction);
  case Print: return "print";
  case Emit: return "emit";
  }
  __builtin_unreachable();
}

} // namespace ltn::ir
