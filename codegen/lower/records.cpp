#include "codegen/lower/records.h"

#include "codegen/abi.h"
#include "codegen/lower/lowering.h"
#include "runtime/table/key_names.h"
#include "runtime/value/compare.h"

namespace ltn::lower {
namespace {

using Row = UnbuiltRecord::Row;
using Extension = UnbuiltRecord::Extension;

/// Each place that builds a Record repeats the calls for all its parts, so they must be few.
constexpr int mostExtensions = 8;

int extensionsOf(const UnbuiltRecord &record) {
  const auto *extension = std::get_if<Extension>(&record.parts);
  return extension != nullptr ? 1 + extensionsOf(*extension->base.record) : 0;
}

/// Takes the value under one key out of the parts of a Record.
class PartSearch {
public:
  PartSearch(Lowering &lowering, const ir::Node &call, ir::LookUp lookUp)
      : lowering_(lowering), code_(lowering.code()), call_(call), lookUp_(std::move(lookUp)),
        type_(lowering.version()[call.result()].type) {}

  std::optional<Lowered> lower(const UnbuiltRecord &record) {
    if (!canSearch(record))
      return std::nullopt;
    const Lowered found = search(record);
    llvm::Value *isAbsent = isNone(found.value);
    code_.ifThen(isAbsent, "absent", [&] {
      lowering_.enter(call_.origin);
      abi::noteAbsent(code_, nameObject(), use());
    });
    llvm::Value *missing = code_.getInt64(rt::Value(NAN).bits());
    return fromBits(code_, code_.CreateSelect(isAbsent, missing, found.value, "field"), type_,
                    found.isOwned);
  }

private:
  bool isWanted(rt::Value key) const { return rt::areEqual(key, lookUp_.name); }
  std::string_view name() const { return lookUp_.name->text().view(); }
  llvm::Value *nameObject() { return asObject(code_, lowering_.valueOf(call_.operands[1])); }
  llvm::Value *use() { return code_.getInt8(static_cast<uint8_t>(lookUp_.use)); }
  llvm::Value *isNone(llvm::Value *bits) {
    return code_.CreateICmpEQ(bits, code_.getInt64(rt::Value::noneBits), "is.absent");
  }

  /// Not where only the columns of the input can tell which part has the key.
  bool canSearch(const UnbuiltRecord &record) const {
    if (const auto *row = std::get_if<Row>(&record.parts))
      return llvm::any_of(row->keys, [&](rt::Value key) { return isWanted(key); });
    const auto &extension = std::get<Extension>(record.parts);
    if (extension.isLink)
      return !rt::mayBeRenamed(name()) && canSearch(*extension.base.record);
    return isWanted(extension.key) ||
           (!rt::matchIgnoringCase(extension.key->text().view(), name()) &&
            canSearch(*extension.base.record));
  }

  /// Gives it boxed, or None.
  Lowered search(const UnbuiltRecord &record) {
    if (const auto *row = std::get_if<Row>(&record.parts)) {
      const auto key = llvm::find_if(row->keys, [&](rt::Value each) { return isWanted(each); });
      return loadElement(code_, row->cells, code_.integer(key - row->keys.begin()),
                         type_ | ir::Kind::None);
    }
    const auto &extension = std::get<Extension>(record.parts);
    if (!extension.isLink && isWanted(extension.key))
      return {.value = asBits(code_, extension.addition), .type = type_};
    if (!extension.isLink)
      return search(*extension.base.record);

    const Variable bits =
        code_.variable("linked", own(code_, search(*extension.base.record)).value);
    code_.ifThen(isNone(bits.get(code_)), "in.second", [&] {
      lowering_.enter(call_.origin);
      bits.set(code_,
               abi::findInPart(code_, asObject(code_, extension.addition), nameObject(), use()));
    });
    return fromBits(code_, bits.get(code_), type_ | ir::Kind::None, /*isOwned=*/true);
  }

  Lowering &lowering_;
  Code &code_;
  const ir::Node &call_;
  ir::LookUp lookUp_;
  ir::Type type_;
};

} // namespace

Lowered unbuilt(UnbuiltRecord record, bool isOwned) {
  return {.form = Form::Record,
          .type = ir::Kind::Record,
          .isOwned = isOwned,
          .record = std::make_shared<const UnbuiltRecord>(std::move(record))};
}

Lowered buildRecord(Code &code, const UnbuiltRecord &record) {
  const auto owned = [&](llvm::Value *bits) {
    return fromBits(code, bits, ir::Kind::Record, /*isOwned=*/true);
  };
  if (const auto *row = std::get_if<Row>(&record.parts))
    return owned(abi::buildRow(code, row->batch, row->position));
  const auto &extension = std::get<Extension>(record.parts);
  const Lowered base = buildRecord(code, *extension.base.record);
  llvm::Value *object = asObject(code, base);
  llvm::Value *whole =
      extension.isLink
          ? abi::fn::linked(code, object, asObject(code, extension.addition), extension.keyObject)
          : abi::fn::assign(code, object, extension.keyObject, asBits(code, extension.addition));
  release(code, base);
  return owned(whole);
}

Lowered keepParts(Code &code, const UnbuiltRecord &record) {
  UnbuiltRecord kept = record;
  if (auto *extension = std::get_if<Extension>(&kept.parts)) {
    extension->base = keepParts(code, *extension->base.record);
    extension->addition = own(code, extension->addition.borrowed());
  }
  return unbuilt(std::move(kept), /*isOwned=*/true);
}

void releaseParts(Code &code, const UnbuiltRecord &record) {
  if (const auto *extension = std::get_if<Extension>(&record.parts)) {
    release(code, extension->base);
    release(code, extension->addition);
  }
}

std::optional<Lowered> lowerOnUnbuiltRecord(Lowering &lowering, const ir::Node &call) {
  const ir::Version &version = lowering.version();
  const Lowered base = lowering.valueOf(call.operands[0]);
  if (std::optional<ir::LookUp> lookUp = ir::lookUpOf(version, call))
    return PartSearch(lowering, call, std::move(*lookUp)).lower(*base.record);

  const ir::Instruction instruction = call.primitive().instruction;
  const bool isLink = instruction == ir::Instruction::Link;
  if ((!isLink && instruction != ir::Instruction::Assign) ||
      extensionsOf(*base.record) == mostExtensions)
    return std::nullopt;
  const ir::ValueId key = call.operands[isLink ? 2 : 1];
  const std::optional<rt::Owned> &constantKey = version[key].constant;
  if (!constantKey)
    return std::nullopt;
  return unbuilt(
      {Extension{.isLink = isLink,
                 .base = base,
                 .addition = lowering.boxable(lowering.valueOf(call.operands[isLink ? 1 : 2])),
                 .key = *constantKey,
                 .keyObject = asObject(lowering.code(), lowering.valueOf(key))}});
}

} // namespace ltn::lower
