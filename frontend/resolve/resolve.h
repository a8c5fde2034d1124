// Syntax tree to typed IR. Which operands a function takes depends on types, so this runs the
// language's reduction rule over types instead of values, once for each kind of input worth telling
// apart. `M*2` becomes a product of the element for Numbers, of the index for Texts, and a type
// switch between the two for anything else.
#pragma once

#include "frontend/ir/ir.h"
#include "frontend/source/diagnostics.h"
#include "frontend/syntax/tree.h"

#include <unordered_map>

namespace ltn::resolve {

/// Reports an error, and gives nothing, if some run of the program fails whatever the input.
/// With `storageIsInUse`, the storage may already hold anything.
std::optional<ir::Module> resolve(const syntax::Program &program, const SourceFile &source,
                                  Diagnostics &diagnostics, bool storageIsInUse = false);

/// How a term was read. Where that depends on run-time types, this covers every way.
struct Reading {
  ir::Type type = {};
  /// The terms whose values a function took, from the left and from the right.
  std::vector<const syntax::Term *> left = {};
  std::vector<const syntax::Term *> right = {};
  /// What its default turned out to be: "the element", "the index".
  std::vector<std::string_view> defaults = {};
};

/// For explaining a program to people.
struct Readings {
  std::unordered_map<const syntax::Term *, Reading> terms;
  std::unordered_map<const syntax::Context *, ir::Type> contexts;
  std::unordered_map<const syntax::Stage *, ir::Type> stages;
};

/// How the program reads when all its inputs hold `contents`; nothing if it then always fails.
std::optional<Readings> read(const syntax::Program &program, const SourceFile &source,
                             ir::Contents contents);

} // namespace ltn::resolve
