// The steps whose results depend on stretches of elements, and so come when a stretch ends.
#pragma once

#include "codegen/lower/step_receiver.h"

namespace ltn::lower {

std::unique_ptr<Receiver> makeRegrouping(const Link &link);
std::unique_ptr<Receiver> makeRuns(const Link &link);
std::unique_ptr<Receiver> makeSlide(const Link &link);

// The runtime's `Slider`, for that step and for a source.
llvm::Value *createSlider(Lowering &lowering, ir::ValueId size, ir::ValueId wantsExtremes);
Lowered summaryAt(Code &code, llvm::Value *summary, const ir::Part &part);

/// For a step that keeps the elements with the best key. Most lose to one that came before, and
/// need go no further. For any other step, it admits all.
class Contest {
public:
  /// If ties do not matter, as only the first winner is wanted, those lose too.
  Contest(Lowering &lowering, LoopState &state, const ir::Step &step, bool admitsTies = true);

  /// Runs `admit` unless an element with that key has already lost.
  void enter(const Lowered &key, Code::Body admit) const;

private:
  Code &code_;
  llvm::CmpInst::Predicate holdsItsOwn_;
  /// The last key that was admitted.
  const Variable *bar_ = nullptr;
};

} // namespace ltn::lower
