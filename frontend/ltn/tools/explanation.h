// `ltn explain`: a terse program laid out as a tree, with each function's name, operands and type.
#pragma once

#include "frontend/ir/ir.h"
#include "frontend/ltn/syntax/tree.h"
#include "frontend/source/listing.h"

#include <map>

namespace ltn::listen {

/// What running the program on some inputs showed.
struct Trial {
  ir::Contents contents;
  /// For each stage, shortened.
  std::vector<std::string> results = {};
};

/// A program that resolves, as a tree: each function over its operands, with defaults and types.
/// Without a trial, it is read for the simplest kind of input that it works on.
Listing explainProgram(const syntax::Program &program, const SourceFile &source,
                       const std::optional<Trial> &trial);
/// The types that it shows without a trial, by the offsets of their tokens.
std::map<uint32_t, std::string> typesIn(const syntax::Program &program, const SourceFile &source);

} // namespace ltn::listen
