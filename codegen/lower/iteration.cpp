#include "codegen/lower/iteration.h"

#include "codegen/abi.h"
#include "codegen/lower/recurrence.h"
#include "frontend/ir/walk.h"

namespace ltn::lower {
namespace {

class Iteration {
public:
  Iteration(Lowering &lowering, const ir::Source &source)
      : lowering_(lowering), code_(lowering.code()), source_(source), body_(source.body.value()),
        seeds_(lowering.valueOf(source.subject())), length_(lowering.valueOf(source.finalLength())),
        stopsAtRepeat_(hasKind(code_, length_, ir::Kind::None)),
        listType_(lowering.version()[body_.listSoFar()].type),
        keepsList_(ir::uses(body_, body_.listSoFar())), state_(code_),
        seen_(state_.add("seen", code_.null())), last_(lowering, state_, source, "last"),
        soFar_(state_.addTyped("so.far", listType_)) {}

  void emit(Receiver &receiver, llvm::StringRef name) {
    lowering_.enter(source_.origin);
    ifStopsAtRepeat([&] { seen_.set(code_, abi::newSeenValues(code_)); });
    if (keepsList_)
      soFar_.replace(code_, seeds_);

    const Sequence seeds = asSequence(code_, seeds_);
    const Variable counter = code_.variable("index", code_.integer(0));
    code_.loop(name, [&](llvm::BasicBlock *exit) {
      llvm::Value *index = counter.get(code_);
      code_.ifElse(
          code_.CreateICmpSLT(index, seeds.length, "is.seed"), "seed",
          [&] { takeSeed(seeds, index); }, "grow", [&] { grow(index, exit); });
      receiver.accept({.value = last_.get(), .index = index});
      counter.set(code_, code_.CreateNSWAdd(index, code_.integer(1), "index.next"));
    });

    release(code_, last_.get(/*isOwned=*/true));
    release(code_, soFar_.get(code_, keepsList_));
    ifStopsAtRepeat([&] { abi::deleteSeenValues(code_, seen_.get(code_)); });
  }

private:
  void takeSeed(const Sequence &seeds, llvm::Value *index) {
    const Lowered seed = loadElement(code_, seeds.data, index, seeds_.type.element());
    last_.replace(narrow(code_, seed, source_.output));
    ifStopsAtRepeat([&] { noteSighting(); });
  }

  void grow(llvm::Value *index, llvm::BasicBlock *exit) {
    ifStopsAtLength([&] {
      code_.exitIf(code_.CreateICmpSGE(index, asInteger(code_, length_), "is.long.enough"), exit,
                   "too.short");
    });
    last_.advance(code_.CreateNSWSub(index, code_.integer(1), "last.index"), soFar_.get(code_));
    lowering_.enter(source_.origin);
    ifStopsAtRepeat(
        [&] { code_.exitIf(code_.CreateNot(noteSighting(), "repeats"), exit, "is.new"); });
    if (keepsList_) {
      llvm::Value *longer =
          abi::fn::append(code_, soFar_.get(code_).value, asBits(code_, last_.get()));
      soFar_.replace(code_, fromBits(code_, longer, listType_, /*isOwned=*/true));
    }
  }

  /// Gives whether the last element is new.
  llvm::Value *noteSighting() {
    return abi::isFirstSighting(code_, seen_.get(code_), asBits(code_, last_.get()));
  }

  void ifStopsAtRepeat(Code::Body body) {
    code_.ifElse(stopsAtRepeat_, "until.repeat", body, "until.length", [] {});
  }
  void ifStopsAtLength(Code::Body body) {
    code_.ifElse(stopsAtRepeat_, "until.repeat", [] {}, "until.length", body);
  }

  Lowering &lowering_;
  Code &code_;
  const ir::Source &source_;
  const ir::Block &body_;
  Lowered seeds_;
  Lowered length_;
  llvm::Value *stopsAtRepeat_;
  ir::Type listType_;
  /// Whether the body needs the List so far.
  bool keepsList_;

  LoopState state_;
  const Variable &seen_;
  Recurrence last_;
  TypedVariable soFar_;
};

} // namespace

void emitIteration(Lowering &lowering, const ir::Source &source, Receiver &receiver,
                   llvm::StringRef name) {
  Iteration(lowering, source).emit(receiver, name);
}

} // namespace ltn::lower
