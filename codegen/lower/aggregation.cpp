#include "codegen/lower/aggregation.h"

#include "codegen/abi.h"
#include "codegen/lower/lowering.h"

namespace ltn::lower {
namespace {

/// An aggregator whose groups' slots start as `seeds`.
llvm::Value *createAggregator(Lowering &lowering, const ir::Step &step,
                              llvm::ArrayRef<Lowered> seeds) {
  Code &code = lowering.code();
  const Sequence all = asSequence(code, windowInFrame(code, "seeds", seeds));
  lowering.enter(step.origin);
  return abi::newAggregator(code, all.data, all.length);
}

/// Releases the key.
llvm::Value *slotsOfKey(Lowering &lowering, const ir::Step &step, llvm::Value *groups,
                        Lowered key) {
  Code &code = lowering.code();
  key = built(code, key);
  lowering.enter(step.origin);
  const std::vector<ir::ValueId> &yields = step.body.value().yields;
  const ir::MaybeRange range = yields.empty() ? std::nullopt : lowering.version()[yields[0]].range;
  llvm::Value *slots =
      key.type.isNumber() && range && range->suitsDoubles()
          ? abi::slotsOfInteger(code, groups, asInteger(code, key), asBits(code, key))
          : abi::slotsOfGroup(code, groups, asBits(code, key));
  release(code, key);
  return slots;
}

/// Null if the step's body always fails.
llvm::Value *slotsOf(Lowering &lowering, const ir::Step &step, const Variable &groups,
                     const Element &element) {
  lowering.moveTo(step.origin);
  llvm::Value *slots = nullptr;
  const auto lookUp = [&](const Lowered &key) {
    slots = slotsOfKey(lowering, step, groups.get(lowering.code()), key);
  };
  if (!element.bodyValue && lowering.yieldsScratch(step))
    lowering.lendBodyValue(step, element.value, element.index, lookUp);
  else if (const std::optional<Lowered> key =
               element.bodyValue ? element.bodyValue
                                 : lowering.lowerBody(step, element.value, element.index))
    lookUp(*key);
  return slots;
}

llvm::Value *isNewGroup(Code &code, llvm::Value *slots) {
  return code.CreateICmpEQ(code.CreateLoad(code.getInt64Ty(), slots, "first"),
                           code.getInt64(rt::Value::noneBits), "is.new");
}

class DistinctBy final : public StepReceiver {
public:
  explicit DistinctBy(const Link &link)
      : StepReceiver(link),
        seen_(link.state.add("seen", createAggregator(lowering_, step_, lowering_.constant({})))) {}

  void accept(const Element &element) override {
    llvm::Value *slots = slotsOf(lowering_, step_, seen_, element);
    if (slots == nullptr)
      return;
    code_.ifThen(isNewGroup(code_, slots), "first.with.key", [&] {
      code_.CreateStore(code_.getInt64(rt::Value::ofBool(true).bits()), slots);
      next_.accept({.value = element.value});
    });
  }

  void finish() override {
    abi::deleteAggregator(code_, seen_.get(code_));
    next_.finish();
  }

private:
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
  return createAggregator(lowering, step, seeds);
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
