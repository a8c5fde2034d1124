#include "codegen/lower/receiver.h"

#include "codegen/abi.h"

namespace ltn::lower {

const Variable &LoopState::add(const llvm::Twine &name, llvm::Value *initial) {
  names_.push_back(name.str());
  return variables_.emplace_back(code_.variable(name, initial));
}

TypedVariable LoopState::addTyped(const llvm::Twine &name, ir::Type type) {
  return typed_.emplace_back(add(name, TypedVariable::blank(code_, type)), type);
}

Lowered LoopState::toKeep(const Lowered &value) const {
  Lowered owned = own(code_, value);
  if (!borrowsTexts_ || !value.type.mayBe(ir::Kind::Text))
    return owned;
  return fromBits(code_, abi::outlastBatch(code_, owned.value), value.type, /*isOwned=*/true);
}

void LoopState::keepVariables() const {
  for (const TypedVariable &variable : typed_)
    variable.set(code_, toKeep(variable.get(code_, /*isOwned=*/true)));
}

llvm::Value *LoopState::counterAddress(size_t which) {
  return code_.CreateConstInBoundsGEP1_64(code_.getInt64Ty(), counterArray_, which, "counter.at");
}

const Variable &LoopState::addCounter(const llvm::Twine &name) {
  llvm::Value *initial = code_.integer(0);
  if (counterArray_ != nullptr)
    initial = code_.CreateLoad(code_.getInt64Ty(), counterAddress(counters_.size()), name);
  return *counters_.emplace_back(&add(name, initial));
}

size_t LoopState::storeCounters() {
  for (const auto &[which, counter] : llvm::enumerate(counters_))
    code_.CreateStore(counter->get(code_), counterAddress(which));
  return counters_.size();
}

void LoopState::storeTo(Frame &frame) {
  for (const auto &[which, variable] : llvm::enumerate(variables_)) {
    if (which == slots_.size())
      slots_.emplace_back(variable.type(), frame.addSlot());
    frame.store(slots_[which].second, variable.get(code_));
  }
}

void LoopState::loadFrom(const Frame &frame) {
  for (auto [variable, slot, name] : llvm::zip(variables_, slots_, names_))
    variable = code_.variable(name, frame.load(slot.second, slot.first, name + ".saved"));
}

} // namespace ltn::lower
