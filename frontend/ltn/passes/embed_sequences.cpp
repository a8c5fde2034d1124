// Gives each `o` with a constant sequence its terms as a constant, so the executable needs no data.
#include "frontend/ir/walk.h"
#include "frontend/ltn/library/primitives.h"
#include "frontend/ltn/passes/passes.h"
#include "runtime/ltn/oeis/generators.h"

#include <cmath>
#include <map>

namespace ltn::listen {

void embedSequences(ir::Version &version, rt::oeis::Database &database) {
  std::map<int64_t, std::vector<ir::ValueId>> embedded;
  ir::forEachNode(version.body, [&](ir::Node &node) {
    if (!node.calls(op::oeis))
      return;
    const double number = version.constantNumber(node.operands[0]).value_or(-1);
    if (std::isnan(number) || number < 0 || number >= rt::maxLength)
      return;

    const auto [entry, isNew] = embedded.try_emplace(static_cast<int64_t>(number));
    auto &[sequence, constants] = *entry;
    // A sequence that is missing now is looked for again when the program runs.
    const bool isLookedUp = isNew && rt::oeis::findGenerator(sequence) == nullptr;
    if (const std::optional<rt::oeis::Terms> terms =
            isLookedUp ? database.find(sequence, version.numbers) : std::nullopt)
      constants = {version.addConstant(terms->list), version.addCount(terms->exact)};
    if (constants.empty())
      return;
    node.operation = ir::Call{&op::oeisFrom};
    node.operands.insert(node.operands.begin(), constants.begin(), constants.end());
  });
}

} // namespace ltn::listen
