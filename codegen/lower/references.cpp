#include "codegen/lower/references.h"

#include "codegen/abi.h"
#include "frontend/ir/library/primitives.h"
#include "frontend/ir/walk.h"

#include <llvm/ADT/SetVector.h>
#include <llvm/Support/SaveAndRestore.h>

namespace ltn::lower {
namespace {

Lowered handedOn(Reference &reference) {
  return std::exchange(reference.value, reference.value.borrowed());
}

} // namespace

References::References(const ir::Version &version, Code &code, const ScratchTexts &scratchTexts)
    : version_(version), code_(code), scratchTexts_(scratchTexts) {
  bool takesOver = false;
  // A Record that is not built borrows its parts, past what the IR shows as their last use.
  bool borrowsParts = false;
  ir::forEachNodeOfVersion(version, [&](const ir::Node &node) {
    if (node.as<ir::Call>() == nullptr)
      return;
    const ir::Primitive &primitive = node.primitive();
    takesOver |= llvm::is_contained(
        abi::functionNamed(primitive.implementationIn(version.numbers).name).parameters,
        abi::Type::Owned);
    borrowsParts |=
        llvm::is_contained({ir::Instruction::Assign, ir::Instruction::Link}, primitive.instruction);
  });
  dieAtLastUse_ = takesOver && !borrowsParts;
}

void References::add(const Reference &reference) {
  if (reference.value.isOwned)
    held_.push_back(reference);
}

void References::releaseSince(size_t count) {
  for (const Reference &reference : llvm::drop_begin(held_, count))
    release(code_, reference.value);
}

void References::dropSince(size_t count) {
  releaseSince(count);
  held_.resize(count);
}

bool References::yield(const Lowered &value, size_t count) {
  for (Reference &reference : llvm::drop_begin(held_, count)) {
    if (reference.value.isOwned && reference.value.value == value.value)
      return handedOn(reference).isOwned;
  }
  return false;
}

void References::withLenders(ir::ValueId used, llvm::function_ref<void(ir::ValueId)> visit) const {
  llvm::SmallSetVector<ir::ValueId, 4> all;
  all.insert(used);
  for (size_t next = 0; next < all.size(); ++next) {
    visit(all[next]);
    if (const auto lent = scratchTexts_.lenders.find(all[next]);
        lent != scratchTexts_.lenders.end())
      all.insert(lent->second.begin(), lent->second.end());
  }
}

const ir::Node *References::heirOf(ir::ValueId value, const ir::Block &block) const {
  const ir::Node *last = nullptr;
  for (const ir::Node &node : block.nodes) {
    bool usesIt = false;
    ir::forEachUse(node, [&](ir::ValueId used) { usesIt = usesIt || used == value; });
    if (!usesIt)
      continue;
    // What an earlier node gave might be borrowed from it.
    if (last != nullptr && llvm::any_of(last->results, [&](ir::ValueId result) {
          return ir::mayBeObject(version_[result].type);
        }))
      return nullptr;
    last = &node;
  }
  // The results of these have references of their own.
  const bool isHeir =
      last != nullptr && (last->as<ir::If>() != nullptr || last->calls(ir::op::maximumOf) ||
                          last->calls(ir::op::minimumOf));
  return isHeir && !llvm::is_contained(block.yields, value) ? last : nullptr;
}

References::LastUses References::lastUsesIn(const ir::Block &block,
                                            std::span<const Reference> inherits) const {
  LastUses lastUses;
  if (!dieAtLastUse_) {
    for (const auto &[value, id] : inherits) {
      if (id && value.isOwned)
        lastUses[*id] = heirOf(*id, block);
    }
    return lastUses;
  }
  for (const ir::Node &node : block.nodes)
    ir::forEachUse(node, [&](ir::ValueId used) {
      withLenders(used, [&](ir::ValueId each) { lastUses[each] = &node; });
    });
  for (const ir::ValueId yielded : block.yields)
    withLenders(yielded, [&](ir::ValueId each) { lastUses[each] = nullptr; });
  return lastUses;
}

void References::lowering(const ir::Node &node, const LastUses &lastUses, size_t count,
                          Code::Body lower) {
  const llvm::SaveAndRestore outerNode(node_, &node);
  const llvm::SaveAndRestore outerDying(dying_, {});
  for (size_t index = count; !lastUses.empty() && index < held_.size(); ++index) {
    const std::optional<ir::ValueId> id = held_[index].id;
    if (id && lastUses.lookup(*id) == &node)
      dying_.push_back(index);
  }
  lower();
  for (const size_t index : dying_)
    release(code_, handedOn(held_[index]));
}

void References::releaseUnused(const LastUses &lastUses, size_t count) {
  if (!dieAtLastUse_)
    return;
  for (Reference &reference : llvm::drop_begin(held_, count)) {
    if (!reference.id || !lastUses.contains(*reference.id))
      release(code_, handedOn(reference));
  }
  const auto isGone = [](const Reference &reference) { return !reference.value.isOwned; };
  held_.erase(std::remove_if(held_.begin() + static_cast<ptrdiff_t>(count), held_.end(), isGone),
              held_.end());
}

std::optional<Lowered> References::take(ir::ValueId operand) {
  const auto index = llvm::find_if(
      dying_, [&](size_t each) { return held_[each].id == operand && held_[each].value.isOwned; });
  if (index == dying_.end())
    return std::nullopt;
  int uses = 0;
  ir::forEachUse(*node_, [&](ir::ValueId used) {
    withLenders(used, [&](ir::ValueId each) { uses += int{each == operand}; });
  });
  return uses == 1 ? std::optional(handedOn(held_[*index])) : std::nullopt;
}

std::vector<Reference> References::takeAll(std::optional<ir::ValueId> kept) {
  std::vector<Reference> taken;
  for (const size_t index : dying_) {
    if (held_[index].id != kept)
      taken.push_back({handedOn(held_[index]), held_[index].id});
  }
  return taken;
}

} // namespace ltn::lower
