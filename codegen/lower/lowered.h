// How a value of the typed IR is held in LLVM IR, and the conversions between those forms. A Number
// of known type is a bare double or integer, a Bool a bit; only what may be anything else is boxed.
#pragma once

#include "codegen/lower/code.h"
#include "frontend/ir/ir.h"

namespace ltn::lower {

enum class Form : uint8_t {
  /// An `i32` or `i64`.
  Integer,
  Double,
  Bool,
  /// The bits of an `rt::Value`.
  Boxed,
  /// A List that exists only as a pointer to some elements, and their number.
  Window,
  /// A Record that exists only as its parts; see records.h.
  Record,
};

struct UnbuiltRecord;

struct Lowered {
  Form form = Form::Boxed;
  llvm::Value *value = nullptr;
  ir::Type type = {};
  /// Whether it comes with a reference, which its holder must release.
  bool isOwned = false;
  llvm::Value *windowLength = nullptr;
  /// For an exact Integer in a register: whether it may be too large to be boxed without an object.
  bool isWide = false;
  std::shared_ptr<const UnbuiltRecord> record = {};
  /// For a window: whether its elements are changed where they lie; see array_accumulators.h.
  bool isArray = false;

  static Lowered ofInteger(const Code &code, llvm::Value *value) {
    return {Form::Integer, value, code.isExact() ? ir::Kind::Integer : ir::Kind::Float};
  }
  static Lowered ofDouble(llvm::Value *value) { return {Form::Double, value, ir::Kind::Float}; }
  static Lowered ofBool(llvm::Value *value) { return {Form::Bool, value, ir::Kind::Bool}; }

  static Lowered ofWindow(llvm::Value *items, llvm::Value *length, ir::Type type) {
    return {.form = Form::Window, .value = items, .type = type, .windowLength = length};
  }

  /// Whether boxing it would take an object that does not exist yet.
  bool isUnbuilt() const { return form == Form::Window || form == Form::Record || isWide; }
  Lowered borrowed() const {
    return {form, value, type, false, windowLength, isWide, record, isArray};
  }
};

/// For the type of a List whose elements are sure to be of one kind, and not Lists or Records: that
/// kind as the runtime takes it. Otherwise null.
llvm::Value *kindOfFlatList(Code &code, ir::Type list);

/// The elements of a List, or the bytes of a Text.
struct Sequence {
  llvm::Value *data;
  llvm::Value *length;
};

/// The nearest, for an exact one.
llvm::Value *asDouble(Code &code, const Lowered &number);
/// For a Number that is known to be whole and to fit.
llvm::Value *asInteger(Code &code, const Lowered &number, unsigned bits = 64);
/// For a value that is not unbuilt.
llvm::Value *asBits(Code &code, const Lowered &value);
/// The same for a function that is inlined, and whose tests for a Text can then be folded.
llvm::Value *asTaggedBits(Code &code, const Lowered &value);
llvm::Value *asObject(Code &code, const Lowered &value);
Sequence asSequence(Code &code, const Lowered &value);

llvm::Value *truthOf(Code &code, const Lowered &value);
llvm::Value *hasKind(Code &code, const Lowered &value, rt::KindSet kinds);

/// Unboxes `bits` as far as `type` allows.
Lowered fromBits(Code &code, llvm::Value *bits, ir::Type type, bool isOwned = false);
/// Borrows the Text or the List with that header.
Lowered objectAt(Code &code, llvm::Value *header, ir::Type type);
/// Puts an exact Integer in the form that its range allows.
Lowered withRange(Code &code, const Lowered &value, ir::Type type, ir::MaybeRange range);
/// Borrows `items[position]`.
Lowered loadElement(Code &code, llvm::Value *items, llvm::Value *position, ir::Type type);
/// Stores values that are not unbuilt side by side in the function's frame, and leaves references
/// alone.
Lowered windowInFrame(Code &code, const llvm::Twine &name, llvm::ArrayRef<Lowered> values,
                      ir::Type type = {});
/// Whether it is a window with no List or Record in it.
bool canLieInFrame(const Lowered &value);
/// Such a window as a List, with a header in the frame. Nothing may keep it.
Lowered listInFrame(Code &code, const Lowered &window);
/// `value`, borrowed, where it is known to have `type`.
Lowered narrow(Code &code, const Lowered &value, ir::Type type);

/// Takes a reference unless `value` has one, and builds what is unbuilt.
Lowered own(Code &code, const Lowered &value);
/// `value` as it is, unless it is unbuilt. What is built for it is then owned.
inline Lowered built(Code &code, const Lowered &value) {
  return value.isUnbuilt() ? own(code, value) : value;
}
/// Gives up the reference of `value`, if it has one.
void release(Code &code, const Lowered &value);

/// A variable for values of one type.
class TypedVariable {
public:
  /// What a variable for `type` starts as: nothing that needs releasing.
  static llvm::Constant *blank(Code &code, ir::Type type);

  /// To and from what such a variable holds, which is also how a function's arguments are passed.
  static llvm::Value *encode(Code &code, const Lowered &value, ir::Type type);
  static Lowered decode(Code &code, llvm::Value *held, ir::Type type, bool isOwned);

  TypedVariable(const Variable &variable, ir::Type type) : variable_(&variable), type_(type) {}

  Lowered get(Code &code, bool isOwned = false) const {
    return decode(code, variable_->get(code), type_, isOwned);
  }
  /// Stores `value`, and leaves references alone.
  void set(Code &code, const Lowered &value) const {
    variable_->set(code, encode(code, value, type_));
  }
  /// Stores a reference to `value`, and releases what was there.
  void replace(Code &code, const Lowered &value) const;

private:
  const Variable *variable_;
  ir::Type type_;
};

} // namespace ltn::lower
