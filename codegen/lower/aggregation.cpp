#include "codegen/lower/aggregation.h"

#include "codegen/abi.h"
#include "codegen/lower/lowering.h"

namespace ltn::lower {
namespace {

/// What `lookUp` gives for the element's key, which it is lent. Null if the step's body always
/// fails.
llvm::Value *lookUpKey(Lowering &lowering, const ir::Step &step, const Element &element,
                       llvm::function_ref<llvm::Value *(const Lowered &)> lookUp) {
  Code &code = lowering.code();
  lowering.moveTo(step.origin);
  llvm::Value *found = nullptr;
  const auto use = [&](const Lowered &yielded) {
    const Lowered key = built(code, yielded);
    lowering.enter(step.origin);
    found = lookUp(key);
    release(code, key);
  };
  if (!element.bodyValue && lowering.yieldsScratch(step))
    lowering.lendBodyValue(step, element.value, element.index, use);
  else if (const std::optional<Lowered> key =
               element.bodyValue ? element.bodyValue
                                 : lowering.lowerBody(step, element.value, element.index))
    use(*key);
  return found;
}

llvm::Value *slotsOf(Lowering &lowering, const ir::Step &step, const Variable &groups,
                     const Element &element) {
  Code &code = lowering.code();
  const std::vector<ir::ValueId> &yields = step.body.value().yields;
  const ir::MaybeRange range = yields.empty() ? std::nullopt : lowering.version()[yields[0]].range;
  return lookUpKey(lowering, step, element, [&](const Lowered &key) {
    return key.type.isNumber() && range && range->suitsDoubles()
               ? abi::slotsOfInteger(code, groups.get(code), asInteger(code, key),
                                     asBits(code, key))
               : abi::slotsOfGroup(code, groups.get(code), asBits(code, key));
  });
}

llvm::Value *isNewGroup(Code &code, llvm::Value *slots) {
  return code.CreateICmpEQ(code.CreateLoad(code.getInt64Ty(), slots, "first"),
                           code.getInt64(rt::Value::noneBits), "is.new");
}

class DistinctBy final : public StepReceiver {
public:
  explicit DistinctBy(const Link &link)
      : StepReceiver(link), seen_(link.state.add("seen", create())) {}

  void accept(const Element &element) override {
    llvm::Value *isNew = lookUpKey(lowering_, step_, element, [&](const Lowered &key) {
      return abi::isNewKey(code_, seen_.get(code_), asBits(code_, key));
    });
    if (isNew != nullptr)
      code_.ifThen(isNew, "first.with.key", [&] { next_.accept({.value = element.value}); });
  }

  void finish() override {
    abi::deleteSeenKeys(code_, seen_.get(code_));
    next_.finish();
  }

private:
  llvm::Value *create() {
    lowering_.enter(step_.origin);
    return abi::newSeenKeys(code_);
  }
  const Variable &seen_;
};

class GroupUpdater : public Receiver {
public:
  GroupUpdater(Lowering &lowering, LoopState &state, const ir::Step &step, llvm::Value *groups)
      : lowering_(lowering), code_(lowering.code()), step_(step),
        aggregator_(state.add("aggregator", groups)), state_(state) {}

  void accept(const Element &element) override {
    llvm::Value *slots = slotsOf(lowering_, step_, aggregator_, element);
    if (slots == nullptr)
      return;
    if (lowering_.version()[step_.keepsFirst()].constant.value()->isTrue())
      code_.ifThen(isNewGroup(code_, slots), "keep.first", [&] {
        store(slots, 0,
              step_.yieldsElement()
                  ? fromBits(code_, abi::keyOfSlots(code_, aggregator_.get(code_), slots),
                             element.value.type)
                  : element.value);
      });
    update(slots, element);
  }

protected:
  Lowering &lowering_;
  Code &code_;
  const ir::Step &step_;
  const Variable &aggregator_;

private:
  void update(llvm::Value *slots, const Element &element) {
    const ir::Block &body = step_.update.value();
    std::vector arguments = {element.value, Lowered::ofInteger(code_, element.index)};
    for (size_t which = 0; which < step_.seeds().size(); ++which) {
      const ir::Type type = lowering_.version()[body.accumulator(which)].type;
      llvm::Value *bits = code_.CreateLoad(code_.getInt64Ty(), addressOf(slots, 1 + which), "slot");
      arguments.push_back(fromBits(code_, bits, type, /*isOwned=*/true));
    }
    // Its errors are not about this element's index, but that within its group, which is not kept.
    const ir::Part unindexed{.origin = step_.origin};
    // It takes the slots' values over, so that it can change them in place.
    for (const auto &[which, next] : llvm::enumerate(
             lowering_.lowerBody(unindexed, body, arguments, nullptr, /*firstOwned=*/2)))
      store(slots, 1 + which, next);
  }

  llvm::Value *addressOf(llvm::Value *slots, size_t which) {
    return code_.CreateConstInBoundsGEP1_64(code_.getInt64Ty(), slots, which, "slot.at");
  }

  void store(llvm::Value *slots, size_t which, const Lowered &value) {
    code_.CreateStore(asBits(code_, state_.toKeep(value)), addressOf(slots, which));
  }

  const LoopState &state_;
};

class Aggregation final : public GroupUpdater {
public:
  Aggregation(Lowering &lowering, LoopState &state, const ir::Step &step, Receiver &next)
      : GroupUpdater(lowering, state, step, createGroups(lowering, step)), next_(next) {}

  void finish() override { passOnGroups(lowering_, step_, aggregator_.get(code_), next_); }

private:
  Receiver &next_;
};

} // namespace

std::unique_ptr<Receiver> makeAggregation(Lowering &lowering, LoopState &state,
                                          const ir::Step &step, Receiver &next) {
  return std::make_unique<Aggregation>(lowering, state, step, next);
}

std::unique_ptr<Receiver> makeDistinctBy(const Link &link) {
  return std::make_unique<DistinctBy>(link);
}

llvm::Value *createGroups(Lowering &lowering, const ir::Step &step) {
  std::vector seeds = {lowering.constant({})};
  for (const ir::ValueId seed : step.seeds())
    seeds.push_back(lowering.boxable(lowering.valueOf(seed)));
  Code &code = lowering.code();
  const Sequence all = asSequence(code, windowInFrame(code, "seeds", seeds));
  lowering.enter(step.origin);
  return abi::newAggregator(code, all.data, all.length);
}

std::unique_ptr<Receiver> makeGroupUpdater(Lowering &lowering, LoopState &state,
                                           const ir::Step &step, llvm::Value *groups) {
  return std::make_unique<GroupUpdater>(lowering, state, step, groups);
}

void passOnGroups(Lowering &lowering, const ir::Step &step, llvm::Value *groups, Receiver &next) {
  Code &code = lowering.code();
  lowering.moveTo(step.origin);
  code.countedLoop(
      "groups", code.integer(0), abi::closeAggregator(code, groups), [&] { return next.isDone(); },
      [&](llvm::Value *number) {
        lowering.enter(step.origin);
        next.accept(
            {.value = Lowered::ofWindow(abi::slotsOfNumber(code, groups, number),
                                        code.getInt64(1 + step.seeds().size()), step.output)});
      });
  abi::deleteAggregator(code, groups);
  next.finish();
}

} // namespace ltn::lower
