#include "codegen/lower/aggregation.h"

#include "codegen/abi.h"
#include "codegen/lower/lowering.h"

namespace ltn::lower {
namespace {

class AggregatingReceiver final : public Receiver {
public:
  AggregatingReceiver(Lowering &lowering, LoopState &state, const ir::Step &step, Receiver &next)
      : lowering_(lowering), code_(lowering.code()), step_(step), next_(next),
        aggregator_(state.add("aggregator", create())) {}

  void accept(const Element &element) override {
    lowering_.moveTo(step_.origin);
    std::optional<Lowered> key = element.bodyValue
                                     ? element.bodyValue
                                     : lowering_.lowerBody(step_, element.value, element.index);
    if (!key)
      return;
    key = key->isUnbuilt() ? own(code_, *key) : *key;
    lowering_.enter(step_.origin);
    const ir::MaybeRange range = step_.body.value().yields.empty()
                                     ? std::nullopt
                                     : lowering_.version()[step_.body.value().yields[0]].range;
    llvm::Value *slots =
        key->type.isNumber() && range && range->suitsDoubles()
            ? abi::slotsOfInteger(code_, aggregator_.get(code_), asInteger(code_, *key),
                                  asBits(code_, *key))
            : abi::slotsOfGroup(code_, aggregator_.get(code_), asBits(code_, *key));
    release(code_, *key);

    llvm::Value *first = code_.CreateLoad(code_.getInt64Ty(), slots, "first");
    llvm::Value *isNew = code_.CreateICmpEQ(first, code_.getInt64(rt::Value::noneBits), "is.new");
    if (lowering_.version()[step_.keepsFirst()].constant.value()->isTrue())
      code_.ifThen(isNew, "keep.first", [&] { store(slots, 0, own(code_, element.value)); });
    update(slots, element);
  }

  void finish() override {
    lowering_.moveTo(step_.origin);
    code_.loop("groups", [&](llvm::BasicBlock *exit) {
      lowering_.enter(step_.origin);
      llvm::Value *bits = abi::takeGroup(code_, aggregator_.get(code_));
      code_.exitIf(code_.CreateICmpEQ(bits, code_.getInt64(rt::Value::noneBits), "is.none"), exit,
                   "group");
      next_.adopt(code_, {.value = fromBits(code_, bits, step_.output, /*isOwned=*/true)});
    });
    abi::deleteAggregator(code_, aggregator_.get(code_));
    next_.finish();
  }

private:
  llvm::Value *create() {
    std::vector seeds = {lowering_.constant({})};
    for (const ir::ValueId seed : step_.seeds())
      seeds.push_back(lowering_.boxable(lowering_.valueOf(seed)));
    const Sequence all = asSequence(code_, windowInFrame(code_, "seeds", seeds));
    lowering_.enter(step_.origin);
    return abi::newAggregator(code_, all.data, all.length);
  }

  void update(llvm::Value *slots, const Element &element) {
    const ir::Block &body = step_.update.value();
    std::vector arguments = {element.value, Lowered::ofInteger(code_, element.index)};
    std::vector<Lowered> previous;
    for (size_t which = 0; which < step_.seeds().size(); ++which) {
      const ir::Type type = lowering_.version()[body.accumulator(which)].type;
      llvm::Value *bits = code_.CreateLoad(code_.getInt64Ty(), addressOf(slots, 1 + which), "slot");
      arguments.push_back(previous.emplace_back(fromBits(code_, bits, type, /*isOwned=*/true)));
    }
    // Its errors are not about this element's index, but that within its group, which is not kept.
    const ir::Part unindexed{.origin = step_.origin};
    for (const auto &[which, next] :
         llvm::enumerate(lowering_.lowerBody(unindexed, body, arguments)))
      store(slots, 1 + which, own(code_, next));
    for (const Lowered &value : previous)
      release(code_, value);
  }

  llvm::Value *addressOf(llvm::Value *slots, size_t which) {
    return code_.CreateConstInBoundsGEP1_64(code_.getInt64Ty(), slots, which, "slot.at");
  }

  void store(llvm::Value *slots, size_t which, const Lowered &value) {
    code_.CreateStore(asBits(code_, value), addressOf(slots, which));
  }

  Lowering &lowering_;
  Code &code_;
  const ir::Step &step_;
  Receiver &next_;
  const Variable &aggregator_;
};

} // namespace

std::unique_ptr<Receiver> makeAggregation(Lowering &lowering, LoopState &state,
                                          const ir::Step &step, Receiver &next) {
  return std::make_unique<AggregatingReceiver>(lowering, state, step, next);
}

} // namespace ltn::lower
