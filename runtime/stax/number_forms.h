// How Stax writes numbers. Its two forms differ only for floats.
#pragma once

#include "runtime/stax/operands.h"

#include <string>

namespace ltn::rt::stax {

/// At most 15 digits of a float, as in `1E+15` and `∞`.
std::string shortForm(Num number);
/// As many as tell it from any other, as in `1e+21` and `Infinity`.
std::string longForm(Num number);
/// With that many decimals, a tie rounding away from zero.
std::string fixedForm(double number, int decimals);

} // namespace ltn::rt::stax
