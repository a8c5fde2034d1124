// What the receivers of most steps share: running the body, passing an element on, and knowing when
// the loop may stop.
#pragma once

#include "codegen/lower/calls.h"
#include "codegen/lower/receiver.h"
#include "frontend/ir/effects.h"

#include <llvm/Support/SaveAndRestore.h>

namespace ltn::lower {

struct Link {
  Lowering &lowering;
  LoopState &state;
  const ir::Step &step;
  Receiver &next;
};

class StepReceiver : public Receiver {
public:
  explicit StepReceiver(const Link &link)
      : lowering_(link.lowering), code_(link.lowering.code()), step_(link.step), next_(link.next),
        effects_(ir::effectsOf(lowering_.version(), step_)) {}

  void finish() override { next_.finish(); }

  llvm::Value *isDone() override {
    return isObservable() ? nullptr : orPassesNoMore(next_.isDone());
  }

  llvm::Value *isSated() override {
    return effects_.writes.empty() ? orPassesNoMore(next_.isSated()) : nullptr;
  }

protected:
  virtual llvm::Value *passesNoMore() { return nullptr; }
  /// A body that can fail, or writes storage, must see every element.
  bool isObservable() const { return effects_.isObservable(); }

  /// Nothing if the body always fails.
  std::optional<Lowered> bodyValue(const Element &element) {
    lowering_.moveTo(step_.origin);
    const llvm::SaveAndRestore outerLiveness(lowering_.liveness(), element.isLive);
    return element.bodyValue ? element.bodyValue
                             : lowering_.lowerBody(step_, element.value, element.index);
  }

  llvm::Value *passes(const Element &element) {
    const std::optional<Lowered> value = bodyValue(element);
    return value ? truthOf(code_, *value) : code_.getFalse();
  }

  bool canSpeculate() const {
    return (!step_.body || isSpeculatable(lowering_.version(), *step_.body)) &&
           next_.isBranchless();
  }

  /// Passes `value` on where `condition` holds, and `element` was live.
  void passIf(llvm::Value *condition, const Element &element, const Lowered &value,
              llvm::Value *index = nullptr) {
    if (!next_.isBranchless()) {
      code_.ifThen(condition, ir::nameOf(step_) + llvm::Twine(".passes"),
                   [&] { next_.accept({.value = value, .index = index}); });
      return;
    }
    next_.accept({.value = value,
                  .index = index,
                  .isLive = element.isLive != nullptr
                                ? code_.CreateAnd(element.isLive, condition, "is.live")
                                : condition});
  }

  Lowered valueOf(ir::ValueId value) { return lowering_.valueOf(value); }

  Lowering &lowering_;
  Code &code_;
  const ir::Step &step_;
  Receiver &next_;

private:
  llvm::Value *orPassesNoMore(llvm::Value *later) {
    return code_.either(passesNoMore(), later, "is.done");
  }

  ir::Effects effects_;
};

} // namespace ltn::lower
