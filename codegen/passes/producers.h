// To spare a List, fusion moves the node that makes it into the loop that reads it. This is the
// bookkeeping for that: which nodes of a block could be moved, and taking them out.
#pragma once

#include "frontend/ir/effects.h"
#include "frontend/ir/library/expansions.h"
#include "frontend/ir/walk.h"

#include <map>

namespace ltn::passes {

/// What holds across all blocks of a version.
struct Uses {
  explicit Uses(ir::Version &version) : version(version) { recount(); }
  void recount();

  ir::Version &version;
  /// A guard that cannot fail is not counted as a use of its List, since it can do without.
  ir::ValueMap<int> count;
  ir::ValueMap<bool> isInput;
  /// Why a List could not be spared, for remarks.
  ir::ValueMap<std::string_view> reasonToBuild;
};

/// The nodes of a block so far. More may be appended to the block at any time.
class Producers {
public:
  Producers(Uses &uses, ir::Builder &builder)
      : uses_(uses), version_(uses.version), builder_(builder), nodes_(builder.block().nodes) {}

  /// The position of the node that makes `list`, if it could be moved to the block's end.
  std::optional<size_t> find(ir::ValueId list);
  const ir::Node &at(size_t position) const { return nodes_[position]; }
  /// Takes out that node, and gives it as a pipeline.
  ir::Pipeline take(size_t position);
  /// Makes the guards on a List that is about to vanish test what it would have been made from.
  void loosenGuards(ir::ValueId list, const ir::Pipeline *producer);
  /// Closes the gaps that `take` left.
  void finish() &&;

private:
  void noteNewNodes();
  void checkMultipliedLength(ir::ValueId list, ir::ValueId factor);

  struct Entry {
    ir::Effects effects;
    bool isTaken = false;
  };

  Uses &uses_;
  ir::Version &version_;
  ir::Builder &builder_;
  std::vector<ir::Node> &nodes_;
  std::vector<Entry> entries_;
  std::map<ir::ValueId, size_t> definitions_;
  std::multimap<ir::ValueId, size_t> guards_;
};

} // namespace ltn::passes
