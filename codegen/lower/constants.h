// Constants, and the places that errors name, as read-only data in the layout that the runtime
// expects.
#pragma once

#include "codegen/abigen/descriptors.h"
#include "codegen/lower/lowered.h"

#include <map>

namespace ltn::lower {

/// The read-only data of a module. Each piece is emitted once.
class Constants {
public:
  Constants(Code &code, const SourceFile &source) : code_(code), source_(source) {}

  Lowered of(rt::Value constant);
  /// Emits the code that makes the big numbers, which only the runtime can. It must run first.
  void makeBigNumbers();
  /// A C string.
  llvm::Constant *string(std::string_view text);
  /// The `rt::Site` for errors at `origin`; null if that is no place in the source.
  llvm::Constant *site(const ir::Origin &origin);

private:
  using Fields = std::initializer_list<std::pair<abi::Field, llvm::Constant *>>;

  llvm::Constant *emit(const llvm::Twine &name, llvm::Constant *contents);
  /// A struct of the runtime, with `fields` in rising order and zeros between.
  llvm::Constant *emitStruct(const llvm::Twine &name, uint64_t size, Fields fields);
  /// An array of their bits.
  llvm::Constant *emitScalars(rt::Values scalars);
  llvm::Constant *emitObject(rt::Value object);

  Code &code_;
  const SourceFile &source_;
  std::map<std::string, llvm::Constant *, std::less<>> strings_;
  std::map<uint64_t, llvm::Constant *> objects_;
  /// They are told by their addresses, which must not be given to others.
  std::vector<rt::Owned> kept_;
  /// Each array that holds big numbers, and the text that it is to be filled from.
  std::vector<std::pair<llvm::Constant *, std::string>> unfilled_;
  std::map<std::tuple<uint32_t, uint32_t, std::string_view>, llvm::Constant *> sites_;
};

} // namespace ltn::lower
