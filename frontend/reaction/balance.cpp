#include "frontend/reaction/balance.h"

#include "runtime/platform/stack.h"

namespace ltn::reaction {

Scales::Scales(const Written &written) {
  for (const Line &line : written.lines) {
    if (line.name)
      names_.emplace(line.name->symbol, Name{&line});
  }
  for (auto &[symbol, name] : names_) {
    if (name.order == 0)
      findCycles(name);
  }
}

void Scales::findCycles(Name &name) {
  rt::requireStackRoom();
  name.order = name.earliest = ++reached_;
  name.isOpen = true;
  open_.push_back(&name);
  for (const Term &term : name.definition->left) {
    for (const Atom &atom : term.atoms) {
      if (!atom.isName())
        continue;
      Name &used = names_.at(atom.symbol);
      if (used.order == 0)
        findCycles(used);
      // What is still open leads here, so this closes a cycle.
      if (used.isOpen) {
        name.earliest = std::min(name.earliest, used.earliest);
        name.isRecursive = true;
      }
    }
  }
  while (name.earliest == name.order && name.isOpen) {
    open_.back()->isOpen = false;
    open_.pop_back();
  }
}

const Scales::Mass &Scales::massOfBody(Name &name) {
  rt::requireStackRoom();
  return name.mass ? *name.mass : name.mass.emplace(massOf(name.definition->left));
}

Scales::Mass Scales::massOf(const std::vector<Term> &side) {
  Mass mass;
  for (const Term &term : side) {
    for (const Atom &atom : term.atoms) {
      const rt::BigInteger count = term.coefficient * atom.subscript.value_or(1);
      if (atom.isName() && !names_.at(atom.symbol).isRecursive) {
        for (const auto &[symbol, each] : massOfBody(names_.at(atom.symbol)))
          mass[symbol] += count * each;
      } else if (!atom.isEnergy()) {
        mass[atom.symbol] += count;
      }
    }
  }
  return mass;
}

std::string Scales::imbalanceOf(const Line &reaction) {
  Mass excess = massOf(reaction.left);
  const Mass right = massOf(reaction.right);
  Mass unfolded;
  for (const auto &[symbol, count] : excess) {
    const auto name = names_.find(symbol);
    for (const auto &[part, each] :
         name != names_.end() ? massOfBody(name->second) : Mass{{symbol, 1}})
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

std::string Scales::rightSideFor(const Line &reaction) {
  const Mass mass = massOf(reaction.left);
  return mass.empty() ? "heat" : joined(mass, "", [](const auto &entry) {
    return entry.second == 1 ? std::string(entry.first)
                             : concat(entry.first, '_', entry.second.get_str());
  });
}

} // namespace ltn::reaction
