#include "codegen/lower/regrouping.h"

#include "codegen/abi.h"

namespace ltn::lower {
namespace {

class Regroup final : public StepReceiver {
public:
  explicit Regroup(const Link &link)
      : StepReceiver(link), regrouper_(link.state.add("regrouper", create())) {}

  void accept(const Element &element) override {
    // A window is built first, so that a body whose value is the element builds no second. A
    // Record is built last, as its key can be had without, and often rules it out.
    const bool isBuiltLast = element.value.form == Form::Record;
    Element whole = element;
    whole.value =
        element.value.isUnbuilt() && !isBuiltLast ? own(code_, element.value) : element.value;
    Lowered key =
        (step_.body ? bodyValue(whole) : std::nullopt).value_or(Lowered::ofBool(code_.getFalse()));
    key = key.isUnbuilt() ? own(code_, key) : key;
    lowering_.enter(step_.origin);
    const auto push = [&] {
      const Lowered built = isBuiltLast ? own(code_, whole.value) : whole.value;
      abi::pushToRegrouper(code_, regrouper_.get(code_), asBits(code_, built), asBits(code_, key));
      release(code_, built);
    };
    if (isBuiltLast)
      code_.ifThen(abi::regrouperWants(code_, regrouper_.get(code_), asBits(code_, key)), "wanted",
                   push);
    else
      push();
    release(code_, key);
    passOnResults();
  }

  void finish() override {
    lowering_.moveTo(step_.origin);
    lowering_.enter(step_.origin);
    abi::closeRegrouper(code_, regrouper_.get(code_));
    passOnResults();
    abi::deleteRegrouper(code_, regrouper_.get(code_));
    next_.finish();
  }

private:
  llvm::Value *create() {
    const auto setting = [&](size_t index) {
      return index < step_.operands.size()
                 ? asBits(code_, lowering_.boxable(valueOf(step_.operands[index])))
                 : code_.getInt64(rt::Value::noneBits);
    };
    return abi::newRegrouper(code_, code_.getInt8(static_cast<uint8_t>(step_.regrouping)),
                             setting(0), setting(1), setting(2));
  }

  void passOnResults() {
    code_.loop(ir::nameOf(step_), [&](llvm::BasicBlock *exit) {
      llvm::Value *bits = abi::nextFromRegrouper(code_, regrouper_.get(code_));
      code_.exitIf(code_.CreateICmpEQ(bits, code_.getInt64(rt::Value::noneBits), "is.none"), exit,
                   ir::nameOf(step_) + llvm::Twine(".result"));
      next_.adopt(code_, {.value = fromBits(code_, bits, step_.output, true)});
    });
  }

  const Variable &regrouper_;
};

} // namespace

std::unique_ptr<Receiver> makeRegrouping(const Link &link) {
  return std::make_unique<Regroup>(link);
}

} // namespace ltn::lower
