#include "codegen/lower/aggregation.h"

#include "codegen/abi.h"
#include "codegen/lower/lowering.h"

namespace ltn::lower {
namespace {

class GroupUpdater : public Receiver {
public:
  GroupUpdater(Lowering &lowering, LoopState &state, const ir::Step &step, llvm::Value *groups)
      : lowering_(lowering), code_(lowering.code()), step_(step),
        aggregator_(state.add("aggregator", groups)) {}

  void accept(const Element &element) override {
    lowering_.moveTo(step_.origin);
    llvm::Value *slots = nullptr;
    const auto lookUp = [&](const Lowered &key) { slots = slotsFor(key); };
    if (!element.bodyValue && lowering_.yieldsScratch(step_))
      lowering_.lendBodyValue(step_, element.value, element.index, lookUp);
    else if (const std::optional<Lowered> key =
                 element.bodyValue ? element.bodyValue
                                   : lowering_.lowerBody(step_, element.value, element.index))
      lookUp(*key);
    else
      return;

    llvm::Value *first = code_.CreateLoad(code_.getInt64Ty(), slots, "first");
    llvm::Value *isNew = code_.CreateICmpEQ(first, code_.getInt64(rt::Value::noneBits), "is.new");
    if (lowering_.version()[step_.keepsFirst()].constant.value()->isTrue())
      code_.ifThen(isNew, "keep.first", [&] {
        store(
            slots, 0,
            own(code_, step_.yieldsElement()
                           ? fromBits(code_, abi::keyOfSlots(code_, aggregator_.get(code_), slots),
                                      element.value.type)
                           : element.value));
      });
    update(slots, element);
  }

protected:
  Lowering &lowering_;
  Code &code_;
  const ir::Step &step_;
  const Variable &aggregator_;

private:
  /// Releases the key.
  llvm::Value *slotsFor(Lowered key) {
    key = key.isUnbuilt() ? own(code_, key) : key;
    lowering_.enter(step_.origin);
    const ir::MaybeRange range = step_.body.value().yields.empty()
                                     ? std::nullopt
                                     : lowering_.version()[step_.body.value().yields[0]].range;
    llvm::Value *slots = key.type.isNumber() && range && range->suitsDoubles()
                             ? abi::slotsOfInteger(code_, aggregator_.get(code_),
                                                   asInteger(code_, key), asBits(code_, key))
                             : abi::slotsOfGroup(code_, aggregator_.get(code_), asBits(code_, key));
    release(code_, key);
    return slots;
  }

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
      store(slots, 1 + which, own(code_, next));
  }

  llvm::Value *addressOf(llvm::Value *slots, size_t which) {
    return code_.CreateConstInBoundsGEP1_64(code_.getInt64Ty(), slots, which, "slot.at");
  }

  void store(llvm::Value *slots, size_t which, const Lowered &value) {
    code_.CreateStore(asBits(code_, value), addressOf(slots, which));
  }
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

llvm::Value *createGroups(Lowering &lowering, const ir::Step &step) {
  Code &code = lowering.code();
  std::vector seeds = {lowering.constant({})};
  for (const ir::ValueId seed : step.seeds())
    seeds.push_back(lowering.boxable(lowering.valueOf(seed)));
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
