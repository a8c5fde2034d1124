// Counting how often each value occurs. The result is pairs of a value and its count, the commonest
// first, and otherwise by first appearance.
#pragma once

#include "runtime/stream/consumer.h"

#include <memory>

namespace ltn::rt {

/// `wanted` is a count: how many pairs are needed, or zero for all. Theirs are of its kind.
std::unique_ptr<Consumer> makeTally(Value wanted);
/// For its distinct elements alone, where those are not Numbers.
std::unique_ptr<Consumer> makeDistinctShared();
/// A tally of the characters of its elements, which are Texts.
std::unique_ptr<Consumer> makeTallyOfCharacters(Value wanted);

} // namespace ltn::rt
