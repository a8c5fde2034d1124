// A loop that runs in batches is spread over several functions: the one where it stands, and
// kernels that the runtime calls. What they share lies in the stack frame of the first, and each
// kernel is handed a pointer to that, as a closure would be. So a loop can run again within itself.
#pragma once

#include "codegen/lower/code.h"

namespace ltn::lower {

class Frame {
public:
  explicit Frame(Code &code) : code_(code), memory_(code.frameMemory("frame", 0)), base_(memory_) {}

  /// Gives the number of a new slot, which holds up to eight bytes.
  size_t addSlot() {
    memory_->setAllocatedType(llvm::ArrayType::get(code_.getInt64Ty(), ++slots_));
    return slots_ - 1;
  }
  void store(size_t slot, llvm::Value *value) const { code_.CreateStore(value, addressOf(slot)); }
  llvm::Value *load(size_t slot, llvm::Type *type, const llvm::Twine &name) const {
    return code_.CreateLoad(type, addressOf(slot), name);
  }

  /// Its address, as the function that is being built has it.
  llvm::Value *&base() { return base_; }

private:
  llvm::Value *addressOf(size_t slot) const {
    return code_.CreateConstInBoundsGEP1_64(code_.getInt64Ty(), base_, slot, "shared.at");
  }

  Code &code_;
  llvm::AllocaInst *memory_;
  llvm::Value *base_;
  size_t slots_ = 0;
};

} // namespace ltn::lower
