// Stax has many ways to write a value: plainly, as a constant, crammed or compressed. A golfer
// wants the shortest, which depends on the value.
#pragma once

#include <string>
#include <string_view>

namespace ltn::stax {

/// `written` is an int; ints with commas or blanks between, or in brackets; or else a string, from
/// which double quotes around it are dropped.
std::string shortestLiteralFor(std::string_view written);

} // namespace ltn::stax
