// A loop is lowered by pushing: its source emits code for an element and hands that to the first
// step, which emits its own and hands on the result, and so on to the sink.
#pragma once

#include "codegen/lower/frame.h"
#include "codegen/lower/lowering.h"

#include <deque>

namespace ltn::lower {

struct Element {
  Lowered value;
  /// Its index among the elements that get this far; null if nothing has counted them.
  llvm::Value *index = nullptr;
  /// If not null, the element exists only where this is true. A filter passes on its test like
  /// this, instead of branching, when all that follows can work that way. Later steps then compute
  /// with a value that is not live, so even that must lie in its range.
  llvm::Value *isLive = nullptr;
  /// The value of the receiving step's body, if that was computed ahead.
  std::optional<Lowered> bodyValue = {};

  /// One if it is live, else zero.
  llvm::Value *weight(Code &code) const {
    return isLive != nullptr ? code.CreateZExt(isLive, code.getInt64Ty(), "weight")
                             : code.integer(1);
  }
};

class Receiver {
public:
  virtual ~Receiver() = default;

  /// Emits the code for one element, which it borrows.
  virtual void accept(const Element &element) = 0;
  /// The same for an element that may come with a reference.
  virtual void adopt(Code &code, Element element) {
    const Lowered value = std::exchange(element.value, element.value.borrowed());
    accept(element);
    release(code, value);
  }
  /// Emits what happens after the last element.
  virtual void finish() {}

  /// Whether it keeps every element, and so is better given a reference than lent one.
  virtual bool keepsElements() const { return false; }
  /// Whether it takes elements with `isLive`.
  virtual bool isBranchless() const { return false; }
  /// A test for whether further elements would make no difference; null if they always may.
  virtual llvm::Value *isDone() { return nullptr; }
  /// The same, but for the errors that they might cause. An input without end cannot wait for
  /// those.
  virtual llvm::Value *isSated() { return nullptr; }
};

/// The variables that a loop keeps from one element to the next. A loop that runs in batches is
/// spread over several functions, and they hand these on through a `Frame`.
class LoopState {
public:
  explicit LoopState(Code &code, bool borrowsTexts = false)
      : code_(code), borrowsTexts_(borrowsTexts) {}

  const Variable &add(const llvm::Twine &name, llvm::Value *initial);
  TypedVariable addTyped(const llvm::Twine &name, ir::Type type);
  /// A count of elements, from zero unless `takeCountersFrom` was called.
  const Variable &addCounter(const llvm::Twine &name);

  /// Whether the loop's Texts may last only as long as their batch.
  bool borrowsTexts() const { return borrowsTexts_; }
  /// `value` with a reference, and fit to be kept for longer than that. Only a Text that is in no
  /// List is seen to.
  Lowered toKeep(const Lowered &value) const;
  /// For the end of a batch: does the same for each typed variable.
  void keepVariables() const;

  /// For a parallel kernel, whose counters live in an array of the runtime's.
  void takeCountersFrom(llvm::Value *counters) { counterArray_ = counters; }
  /// Writes them back, and returns how many there are.
  size_t storeCounters();

  void storeTo(Frame &frame);
  /// Makes new variables in the current function.
  void loadFrom(const Frame &frame);

private:
  llvm::Value *counterAddress(size_t which);

  Code &code_;
  bool borrowsTexts_;
  std::deque<Variable> variables_;
  std::vector<TypedVariable> typed_;
  /// The type of each variable, and its place in the frame.
  std::vector<std::pair<llvm::Type *, size_t>> slots_;
  std::vector<std::string> names_;
  std::vector<const Variable *> counters_;
  llvm::Value *counterArray_ = nullptr;
};

} // namespace ltn::lower
