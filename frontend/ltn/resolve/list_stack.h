// What `_`, `~` and `$` refer to. The compiler nearly always knows which stage or input that is.
#pragma once

#include "frontend/ltn/resolve/branch.h"

#include <map>

namespace ltn::listen::resolve {

/// The list stack at compile time. Stage results are plain values and the inputs lie below them, so
/// nothing is pushed at run time unless the program picks a List by a computed number.
class ListStack {
public:
  explicit ListStack(ir::Builder &builder) : builder_(builder) {}

  void push(ValueId list);
  ValueId at(int64_t places);
  ValueId at(ValueId places);
  ValueId depth();

private:
  /// A stage's result, or the index of an input that a stage only passed along.
  using Entry = std::variant<ValueId, int64_t>;

  ValueId input(int64_t index);
  ir::Type typeOfInput(int64_t index) const;
  /// Pushes at run time whatever has not been, and gives the depth.
  ValueId mirror();

  ir::Builder &builder_;
  std::vector<Entry> entries_;
  std::map<ValueId, int64_t> inputIndices_;
  size_t mirrored_ = 0;
  std::optional<ValueId> mirroredDepth_;
};

} // namespace ltn::listen::resolve
