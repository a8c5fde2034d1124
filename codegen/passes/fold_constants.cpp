// Computes at compile time what has constant operands, with the runtime's own functions, so the
// result is the same to the bit. Sines and the like are left to the processor that will run the
// program. Lists are left alone too: fusion does better with a range than with
// its elements, and the compiler should not be the one to run out of memory.
#include "codegen/passes/passes.h"
#include "frontend/ir/effects.h"
#include "frontend/ir/library/primitives.h"
#include "frontend/ir/walk.h"
#include "runtime/platform/error.h"
#include "runtime/stream/caution.h"
#include "runtime/value/number_text.h"
#include "runtime/value/numbers.h"

namespace ltn::passes {
namespace {

using namespace ir;

/// Longer Texts are not folded, since a few functions in a row can square a length each.
constexpr int64_t longestText = 256;

/// Whether `call` is a power whose true value is a Number, which every processor then gives.
bool isExactPower(const Node &call, rt::Values operands) {
  if (!call.calls(op::power))
    return false;
  if (operands[0].isExact() && operands[1].isInteger())
    return true;
  const double base = operands[0].number();
  const double exponent = operands[1].number();
  return rt::isInteger(base) && rt::isInteger(exponent) &&
         (base == 2 ||
          (exponent >= 0 && std::fabs(std::pow(base, exponent)) < rt::maxExactInteger));
}

/// Exact numbers too can grow without bound: with each product, and by one power or factorial.
bool staysShort(const Primitive &primitive, rt::Values operands) {
  constexpr int64_t mostBits = 512;
  constexpr double largestModest = 1000;
  return std::ranges::all_of(operands, [&](rt::Value operand) {
    const bool mayExplode = primitive.has(MayFail) || primitive.has(MayPassLimit);
    return (!operand.isBig() || operand.object().length <= mostBits) &&
           (!mayExplode || std::fabs(rt::nearestDouble(operand)) <= largestModest);
  });
}

class Folder {
public:
  explicit Folder(Version &version) : version_(version) {}

  void fold(Block &block) {
    std::vector<Node> nodes = std::exchange(block.nodes, {});
    foldInto(block, nodes);
    substitution_.applyToYields(block);
  }

private:
  void foldInto(Block &block, std::vector<Node> &nodes) {
    for (Node &node : nodes) {
      substitution_.applyToOperands(node);
      if (Block *taken = takenBlock(node)) {
        inlineBlock(block, node, *taken);
      } else if (const std::optional<ValueId> value = valueOf(node)) {
        substitution_.replace(node.result(), *value);
      } else {
        forEachBlock(node, [&](Block &inner) { fold(inner); });
        block.nodes.push_back(std::move(node));
      }
    }
  }

  /// The block of `node` that is sure to run.
  Block *takenBlock(Node &node) const {
    if (auto *guard = node.as<Guard>()) {
      const double length = version_.constantNumber(node.operands[0]).value_or(0);
      return length > static_cast<double>(guard->skipped) && !guard->block.diverges()
                 ? &guard->block
                 : nullptr;
    }
    if (auto *choice = node.as<If>()) {
      const std::optional<rt::Owned> &condition = version_[node.subject()].constant;
      Block &arm = choice->arms[condition && (*condition)->isTrue() ? 0 : 1];
      return condition && !arm.diverges() ? &arm : nullptr;
    }
    auto *branch = node.as<Switch>();
    if (branch == nullptr)
      return nullptr;
    const Type subject = version_[node.operands[0]].type;
    if (subject.mayBe(branch->kinds) && !subject.kinds().within(branch->kinds))
      return nullptr;
    Block &arm = branch->arms[subject.mayBe(branch->kinds) ? 0 : 1];
    return arm.diverges() ? nullptr : &arm;
  }

  void inlineBlock(Block &block, const Node &node, Block &taken) {
    for (const ValueId parameter : taken.parameters)
      substitution_.replace(parameter, node.operands[0]);
    foldInto(block, taken.nodes);
    for (size_t index = 0; index < node.results.size(); ++index)
      substitution_.replace(node.results[index], taken.yields[index]);
  }

  std::optional<ValueId> valueOf(const Node &node) {
    const auto *call = node.as<Call>();
    if (call == nullptr)
      return std::nullopt;
    if (node.calls(op::isTrue) && version_[node.operands[0]].type.is(Kind::Bool))
      return node.operands[0];
    if (node.calls(op::wrap))
      onlyElement_[node.result()] = node.operands[0];
    if ((node.calls(op::first) || node.calls(op::last)) && onlyElement_[node.operands[0]])
      return onlyElement_[node.operands[0]];

    std::vector<rt::Value> operands;
    for (const ValueId operand : node.operands) {
      const std::optional<rt::Owned> &constant = version_[operand].constant;
      if (!constant || ((*constant)->isText() && (*constant)->text().length > longestText))
        break;
      operands.push_back(*constant);
    }
    if (node.calls(op::choose) && !operands.empty())
      return node.operands[operands[0].isTrue() ? 1 : 2];

    const Primitive &info = node.primitive();
    if (operands.size() < node.operands.size() || info.exact.apply == nullptr ||
        version_[node.result()].type.mayBe(KindSet(Kind::List) | Kind::Record) ||
        effectsOf(version_, node).hasState() || info.has(UsesInvocation) ||
        (info.has(VariesByProcessor) && !isExactPower(node, operands)) ||
        (version_.isExact() && !staysShort(info, operands)) ||
        (!version_.isExact() && info.has(WantsExact) && rt::isPastExact(operands[0].number())))
      return std::nullopt;
    // A caution, like an error, is for when the program gets there.
    bool hasCautioned = false;
    const rt::CautionHandler handler([&](const rt::Report &) {
      hasCautioned = true;
      return false;
    });
    try {
      const rt::Owned result = info.apply(version_.numbers, operands);
      return hasCautioned ? std::nullopt : std::optional(version_.addConstant(result));
    } catch (const rt::Error &) {
      return std::nullopt; // It fails when, and if, the program gets there.
    }
  }

  Version &version_;
  Substitution substitution_;
  /// Of each List that is known to have just one.
  ValueMap<std::optional<ValueId>> onlyElement_;
};

} // namespace

void foldConstants(Version &version) {
  forEachRoot(version, [&](Block &root) { Folder(version).fold(root); });
}

} // namespace ltn::passes
