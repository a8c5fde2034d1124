#include "frontend/reaction/balance.h"

namespace ltn::reaction {

Scales::Scales(const Written &written) {
  for (const Line &line : written.lines) {
    if (line.name)
      names_.emplace(line.name->symbol, Name{&line});
  }
  for (auto &[symbol, name] : names_) {
    for (const Term &term : name.definition->left) {
      for (const Atom &atom : term.atoms) {
        if (atom.isName())
          name.unvisited.push_back(&names_.at(atom.symbol));
      }
    }
  }
  for (auto &[symbol, name] : names_) {
    if (name.order == 0)
      findCycles(name);
  }
}

/// With a stack of its own, as a chain of names can be as long as the source.
void Scales::findCycles(Name &first) {
  for (std::vector<Name *> path = {&first}; !path.empty();) {
    Name &name = *path.back();
    if (name.order == 0) {
      name.order = name.earliest = ++reached_;
      name.isOpen = true;
      open_.push_back(&name);
    }
    if (name.unvisited.empty()) {
      path.pop_back();
      if (name.earliest == name.order)
        closeCycle(name);
    } else if (Name &used = *name.unvisited.back(); used.order == 0) {
      path.push_back(&used);
    } else {
      name.unvisited.pop_back();
      // What is still open leads here, so this closes a cycle.
      name.isRecursive |= used.isOpen;
      name.earliest = used.isOpen ? std::min(name.earliest, used.earliest) : name.earliest;
    }
  }
}

/// By now, each name that its members mention is weighed, or is known to be recursive.
void Scales::closeCycle(const Name &root) {
  for (; root.isOpen; open_.pop_back()) {
    open_.back()->isOpen = false;
    open_.back()->mass = massOf(open_.back()->definition->left);
  }
}

Scales::Mass Scales::massOf(const std::vector<Term> &side) const {
  Mass mass;
  for (const Term &term : side) {
    for (const Atom &atom : term.atoms) {
      const rt::BigInteger count = term.coefficient * atom.subscript.value_or(1);
      if (atom.isName() && !names_.at(atom.symbol).isRecursive) {
        for (const auto &[symbol, each] : names_.at(atom.symbol).mass)
          mass[symbol] += count * each;
      } else if (!atom.isEnergy()) {
        mass[atom.symbol] += count;
      }
    }
  }
  return mass;
}

std::string Scales::imbalanceOf(const Line &reaction) const {
  Mass excess = massOf(reaction.left);
  const Mass right = massOf(reaction.right);
  Mass unfolded;
  for (const auto &[symbol, count] : excess) {
    const auto name = names_.find(symbol);
    for (const auto &[part, each] : name != names_.end() ? name->second.mass : Mass{{symbol, 1}})
      unfolded[part] += count * each;
  }
  if (unfolded == right)
    return {};
  for (const auto &[symbol, count] : right)
    excess[symbol] -= count;
  std::erase_if(excess, [](const auto &entry) { return entry.second == 0; });
  return joined(excess, ", ", [](const auto &entry) {
    return concat(entry.first, ": ", rt::BigInteger(abs(entry.second)).get_str(), " more on the ",
                  entry.second > 0 ? "left" : "right");
  });
}

std::string Scales::rightSideFor(const Line &reaction) const {
  const Mass mass = massOf(reaction.left);
  return mass.empty() ? "heat" : joined(mass, "", [](const auto &entry) {
    return entry.second == 1 ? std::string(entry.first)
                             : concat(entry.first, '_', entry.second.get_str());
  });
}

} // namespace ltn::reaction
