// The reference to Stax's instructions, made from their table. Each example's result is found by
// running it.
#pragma once

#include <string>

namespace ltn::stax {

/// A line for each overload and constant.
std::string listInstructions();
/// Those with these characters or, failing that, with this word in their name or summary.
std::string lookUp(const std::string &word);
/// In Markdown.
std::string referencePage();

} // namespace ltn::stax
