// The syntax tree does not say which operands a function takes, as that depends on types. The
// resolver can note what it found, for `ltn explain` and for warnings.
#pragma once

#include "frontend/ir/type.h"
#include "frontend/ltn/syntax/tree.h"

#include <map>
#include <set>
#include <unordered_map>

namespace ltn::listen::resolve {

/// What a default turned out to be.
enum class Fallback : uint8_t { Zero, ContextList, Element, Index, Top, EmptyRecord };

/// How a term was read. Where that depends on run-time types, this covers every way.
struct Reading {
  ir::Type type = {};
  /// The terms whose values a function took, from the left and from the right.
  std::vector<const syntax::Term *> left = {};
  std::vector<const syntax::Term *> right = {};
  std::set<Fallback> defaults = {};
  /// Whether it may take the context's list because the element is a Text.
  bool passesOverText = false;
};

struct Readings {
  std::unordered_map<const syntax::Term *, Reading> terms;
  std::unordered_map<const syntax::Context *, ir::Type> contexts;
  std::unordered_map<const syntax::Stage *, ir::Type> stages;
  /// The terms whose values a stage or a group is sure to have in its head, and not to use.
  std::map<const syntax::Stage *, std::vector<const syntax::Term *>> dropped;
};

using TermSet = std::set<const syntax::Term *>;

} // namespace ltn::listen::resolve
