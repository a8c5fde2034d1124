// The terms that go into the runtime's `Orbit` are integers if the integer body serves to the end.
// Otherwise the orbit starts over, with the bits of boxed Numbers.
#include "codegen/lower/orbit.h"

#include "codegen/abi.h"
#include "codegen/lower/recurrence.h"
#include "frontend/ir/effects.h"
#include "runtime/value/orbit.h"

namespace ltn::lower {
namespace {

class OrbitLoop {
public:
  OrbitLoop(Lowering &lowering, const ir::Source &source)
      : lowering_(lowering), code_(lowering.code()), source_(source),
        seed_(lowering.valueOf(source.subject())),
        bodyMayFail_(ir::effectsOf(lowering.version(), source.body.value()).mayFail) {}

  void emit(Receiver &receiver, llvm::StringRef name) {
    orbit_ = abi::newOrbit(code_);
    const Variable holdsIntegers = code_.variable("holds.integers", code_.getFalse());
    llvm::BasicBlock *found = code_.newBlock("orbit.found");
    if (source_.integerBody) {
      llvm::BasicBlock *inGeneral = code_.newBlock("in.general");
      traceInIntegers(inGeneral);
      holdsIntegers.set(code_, code_.getTrue());
      code_.CreateBr(found);
      code_.continueIn(inGeneral);
    }
    if (code_.isExact())
      traceWithSet();
    else
      traceInDoubles();
    code_.CreateBr(found);
    code_.continueIn(found);

    passOn(holdsIntegers.get(code_), receiver, name);
    abi::deleteOrbit(code_, orbit_);
  }

private:
  using Successor = llvm::function_ref<llvm::Value *(llvm::Value *term, llvm::Value *index)>;

  void traceInIntegers(llvm::BasicBlock *failed) {
    trace(integerIfWhole(code_, seed_), [&](llvm::Value *term, llvm::Value *index) {
      return tryIntegerBody(lowering_, source_, ir::Source::carriedParameter,
                            {Lowered::ofInteger(code_, term), Lowered::ofInteger(code_, index)},
                            failed);
    });
  }

  void traceInDoubles() {
    const auto termFor = [&](const Lowered &number) {
      return abi::identityOfNumber(code_, asDouble(code_, number));
    };
    trace(termFor(seed_), [&](llvm::Value *term, llvm::Value *index) {
      const Lowered element = fromBits(code_, term, ir::Kind::Float);
      // A body that gives nothing always fails.
      return termFor(lowering_.lowerBody(source_, element, index).value_or(seed_));
    });
  }

  /// Big numbers that are equal have different bits, so this cannot do without hashing.
  void traceWithSet() {
    LoopState state(code_);
    const TypedVariable last = state.addTyped("last", source_.output);
    last.replace(code_, seed_);
    code_.loop("orbit", [&](llvm::BasicBlock *exit) {
      lowering_.enter(source_.origin);
      code_.exitIf(code_.CreateNot(abi::addToOrbit(code_, orbit_, asBits(code_, last.get(code_)))),
                   exit, "is.new");
      llvm::Value *index =
          code_.CreateSub(abi::orbitLength(code_, orbit_), code_.integer(1), "last.index");
      if (const std::optional<Lowered> next = lowering_.lowerBody(source_, last.get(code_), index))
        last.replace(code_, *next);
    });
    release(code_, last.get(code_, /*isOwned=*/true));
  }

  /// Fills the orbit until it repeats.
  void trace(llvm::Value *seed, Successor successor) {
    const Variable last = code_.variable("last", seed);
    const Variable index = code_.variable("last.index", code_.integer(0));
    lowering_.enter(source_.origin);
    abi::startOrbit(code_, orbit_, seed);
    code_.loop("orbit", [&](llvm::BasicBlock *exit) {
      if (bodyMayFail_) // Then it has noted places of its own.
        lowering_.enter(source_.origin);
      llvm::Value *slots = abi::reserveStride(code_, orbit_);
      const auto addTerm = [&](llvm::Value *position) {
        last.set(code_, successor(last.get(code_), index.get(code_)));
        index.set(code_, code_.CreateNSWAdd(index.get(code_), code_.integer(1), "index.next"));
        code_.CreateStore(last.get(code_), addressOf(slots, position));
      };
      code_.countedLoop(
          "stride", code_.integer(0), code_.integer(rt::Orbit::stride), [] { return nullptr; },
          addTerm);
      code_.exitIf(abi::commitStride(code_, orbit_), exit, "goes.on");
    });
  }

  void passOn(llvm::Value *holdsIntegers, Receiver &receiver, llvm::StringRef name) {
    llvm::Value *terms = abi::orbitTerms(code_, orbit_);
    const auto passOnTerm = [&](llvm::Value *position) {
      llvm::Value *term = code_.CreateLoad(code_.getInt64Ty(), addressOf(terms, position), "term");
      llvm::Value *bits = code_.CreateSelect(
          holdsIntegers, asBits(code_, Lowered::ofInteger(code_, term)), term, "element");
      receiver.accept({.value = fromBits(code_, bits, source_.output), .index = position});
    };
    code_.countedLoop(
        name, code_.integer(0), abi::orbitLength(code_, orbit_), [&] { return receiver.isDone(); },
        passOnTerm);
  }

  llvm::Value *addressOf(llvm::Value *terms, llvm::Value *position) {
    return code_.CreateInBoundsGEP(code_.getInt64Ty(), terms, position, "term.at");
  }

  Lowering &lowering_;
  Code &code_;
  const ir::Source &source_;
  Lowered seed_;
  bool bodyMayFail_;
  llvm::Value *orbit_ = nullptr;
};

} // namespace

void emitOrbit(Lowering &lowering, const ir::Source &source, Receiver &receiver,
               llvm::StringRef name) {
  OrbitLoop(lowering, source).emit(receiver, name);
}

} // namespace ltn::lower
