// Reads back the text that print.h writes, so that a pass can be run on IR that a test spells out.
#pragma once

#include "frontend/ir/ir.h"

#include <functional>

namespace ltn::ir {

/// Gives the library of the language of that name, or null.
using LibraryFinder = std::function<const Library *(std::string_view language)>;

/// If the text is malformed, or breaks a rule of the IR, reports where and throws
/// `ReportedFailure`. Each node's origin is its line, so `source` must outlive the module.
Module parse(const SourceFile &source, const LibraryFinder &findLibrary);

} // namespace ltn::ir
