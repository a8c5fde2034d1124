// The function table, for people.
#pragma once

#include "frontend/ltn/function_table.h"

namespace ltn::driver {

/// Everything about one function.
std::string describeFunction(const Function &function);

/// A line for each.
std::string listFunctions(std::span<const Function *const> functions);
std::string listAllFunctions();

/// docs/ltn/functions.md.
std::string referencePage();

} // namespace ltn::driver
