// The function table, for people.
#pragma once

#include "frontend/ltn/function_table.h"

namespace ltn::listen {

/// Everything about the function that `word` spells or names; otherwise those that mention it.
std::string lookUp(const std::string &word, Dialect dialect);

/// A line for each.
std::string listAllFunctions();

/// docs/ltn/functions.md.
std::string referencePage();

} // namespace ltn::listen
