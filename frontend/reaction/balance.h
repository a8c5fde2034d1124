// Conservation of mass: both sides of a reaction must hold the same atoms. A name counts as its
// body, unless it is recursive.
#pragma once

#include "frontend/reaction/syntax.h"

#include <set>

namespace ltn::reaction {

class Scales {
public:
  /// For a program whose names are all defined.
  explicit Scales(const Written &written);

  /// Empty if the reaction balances. Otherwise as in "C: 1 more on the left".
  std::string imbalanceOf(const Line &reaction) const;
  /// A side with just the mass of the left one.
  std::string rightSideFor(const Line &reaction) const;

private:
  using Mass = std::map<std::string_view, rt::BigInteger>;

  struct Name {
    const Line *definition;
    /// For Tarjan's search for cycles: when it was reached, and the earliest that it leads back to.
    size_t order = 0;
    size_t earliest = 0;
    bool isOpen = false;
    bool isRecursive = false;
    /// Those that its body mentions, less those that the search has followed.
    std::vector<Name *> unvisited = {};
    Mass mass = {};
  };

  void findCycles(Name &first);
  void closeCycle(const Name &root);
  Mass massOf(const std::vector<Term> &side) const;

  std::map<std::string_view, Name> names_;
  std::vector<Name *> open_;
  size_t reached_ = 0;
};

} // namespace ltn::reaction
