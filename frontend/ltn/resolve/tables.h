// What table mode adds to the resolver: fields, comparisons that also take Texts, and the guess at
// which fields are Numbers.
#pragma once

#include "frontend/ltn/resolve/resolver.h"

namespace ltn::listen::resolve {

/// Follows the `names` of a path from `subject`, which is a Record or a List.
Result applyPath(Resolver &resolver, const rt::List &names, ValueId subject);

/// For a function that `takesNaN` or `comparesTexts`, with a Text among its operands.
Result applyToTexts(Resolver &resolver, const Function &function,
                    std::span<const ValueId> operands);

/// The fields that the program takes for Numbers, as `.qty` in `F.qty>10`. It would most likely
/// fail if they were anything else, so a version that assumes so is nearly always the one that
/// runs.
std::vector<std::string> guessNumericKeys(const Readings &readings);

/// Drops from `keys` those that `version` may assign something else to. Returns whether it did.
bool dropKeysAssignedOtherwise(const ir::Version &version, std::vector<std::string> &keys);

} // namespace ltn::listen::resolve
