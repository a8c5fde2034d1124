#include "codegen/lower/spellings.h"

#include "codegen/abi.h"
#include "codegen/lower/arithmetic.h"
#include "runtime/platform/concat.h"
#include "runtime/platform/short_bytes.h"
#include "runtime/value/number_text.h"

namespace ltn::lower {
namespace {

using ir::Kind;
using ir::SourceKind;

class SpellingLoop {
public:
  SpellingLoop(Lowering &lowering, const ir::Source &source, Receiver &receiver,
               llvm::StringRef name)
      : lowering_(lowering), code_(lowering.code()), source_(source), receiver_(receiver),
        name_(name) {}

  void emit() {
    switch (source_.kind) {
    case SourceKind::Characters: emitCharacters(); break;
    case SourceKind::Codes: emitCodes(); break;
    case SourceKind::Digits: emitDigits(); break;
    case SourceKind::Places: emitPlaces(); break;
    default: emitPieces();
    }
  }

private:
  Lowered valueOf(ir::ValueId value) { return lowering_.valueOf(value); }

  void forEach(llvm::Value *begin, llvm::Value *end, llvm::function_ref<void(llvm::Value *)> body) {
    code_.countedLoop(name_, begin, end, [&] { return receiver_.isDone(); }, body);
  }

  /// Repeats `body` until it jumps to the block that it is given, or no more is wanted.
  void whileWanted(llvm::function_ref<void(llvm::BasicBlock *exit)> body) {
    code_.loop(name_, [&](llvm::BasicBlock *exit) {
      if (llvm::Value *done = receiver_.isDone())
        code_.exitIf(done, exit, name_ + ".wanted");
      body(exit);
    });
  }

  /// `body` is given the address of each.
  void forEachCharacter(llvm::function_ref<void(llvm::Value *)> body) {
    const Sequence text = asSequence(code_, valueOf(source_.subject()));
    const Variable offset = code_.variable("offset", code_.integer(0));
    whileWanted([&](llvm::BasicBlock *exit) {
      code_.exitIf(code_.CreateICmpSGE(offset.get(code_), text.length, "at.end"), exit,
                   name_ + ".element");
      llvm::Value *bytes =
          code_.CreateInBoundsGEP(code_.getInt8Ty(), text.data, offset.get(code_), "bytes");
      offset.increase(code_, abi::characterWidth(code_, bytes));
      body(bytes);
    });
  }

  void emitCharacters() {
    forEachCharacter([&](llvm::Value *bytes) {
      receiver_.adopt(code_,
                      {.value = fromBits(code_, abi::characterAt(code_, bytes), Kind::Text, true)});
    });
  }

  void emitCodes() {
    const auto decode = [&] {
      forEachCharacter([&](llvm::Value *bytes) {
        llvm::Value *point = code_.CreateTrunc(abi::codeAt(code_, bytes), code_.getInt32Ty());
        receiver_.accept({.value = Lowered::ofInteger(code_, point)});
      });
    };
    if (!receiver_.isBranchless()) {
      decode();
      return;
    }
    const Lowered text = valueOf(source_.subject());
    code_.ifElse(
        abi::Object::isAscii.load(code_, asObject(code_, text)), "ascii",
        [&] { emitPaddedBytes(asSequence(code_, text)); }, "not.ascii", decode);
  }

  /// Reads on into the Text's padding, to the end of a vector.
  void emitPaddedBytes(const Sequence &text) {
    constexpr int64_t lanes = rt::ShortBytes::size;
    llvm::Value *padded = code_.CreateAnd(code_.CreateNSWAdd(text.length, code_.integer(lanes - 1)),
                                          -lanes, "padded");
    forEach(code_.integer(0), padded, [&](llvm::Value *offset) {
      llvm::Value *byte = code_.CreateLoad(
          code_.getInt8Ty(), code_.CreateInBoundsGEP(code_.getInt8Ty(), text.data, offset), "byte");
      receiver_.accept(
          {.value = Lowered::ofInteger(code_, code_.CreateZExt(byte, code_.getInt32Ty())),
           .isLive = code_.CreateICmpSLT(offset, text.length, "is.inside")});
    });
    code_.keepLastLoopNarrow();
  }

  /// Calls the function in that namespace which suits the source, with the source's settings last.
  llvm::Value *callForNextPiece(std::string_view home, llvm::SmallVector<llvm::Value *> arguments) {
    if (source_.kind == SourceKind::Words)
      return abi::functionNamed(concat(home, "nextWord")).call(code_, arguments);
    if (source_.kind == SourceKind::Pieces) {
      arguments.push_back(asObject(code_, valueOf(source_.separator())));
      return abi::functionNamed(concat(home, "nextPiece")).call(code_, arguments);
    }
    arguments.append({asInteger(code_, valueOf(source_.operands[1])),
                      asInteger(code_, valueOf(source_.operands[2])),
                      truthOf(code_, valueOf(source_.operands[3]))});
    return abi::functionNamed(concat(home, "nextSubstring")).call(code_, arguments);
  }

  void emitPieces() {
    llvm::Value *pieces = code_.zeroedMemory("pieces", abi::Pieces::size);
    llvm::Value *text = asObject(code_, valueOf(source_.subject()));
    if (lowering_.givesScratch(source_)) {
      emitScratchPieces(pieces, text);
      return;
    }
    const auto take = [&] {
      return fromBits(code_, abi::takePiece(code_, pieces), ir::Type(Kind::Text) | Kind::None,
                      true);
    };
    whileWanted([&](llvm::BasicBlock *exit) {
      llvm::Value *bits = callForNextPiece("abi::", {pieces, text});
      code_.exitIf(code_.CreateICmpEQ(bits, code_.getInt64(rt::Value::noneBits), "is.none"), exit,
                   name_ + ".element");
      const bool isKept = receiver_.keepsElements();
      receiver_.adopt(code_,
                      {.value = fromBits(code_, isKept ? take().value : bits, Kind::Text, isKept)});
    });
    release(code_, take());
  }

  void emitScratchPieces(llvm::Value *pieces, llvm::Value *text) {
    llvm::Value *scratch = code_.frameMemory("piece", abi::Scratch::size);
    whileWanted([&](llvm::BasicBlock *exit) {
      llvm::Value *isFound = callForNextPiece("scratch::", {scratch, pieces, text});
      code_.exitIf(code_.CreateNot(isFound), exit, name_ + ".element");
      receiver_.accept({.value = objectAt(code_, scratch, Kind::Text)});
    });
  }

  void emitPlaces() {
    const Lowered number = valueOf(source_.subject());
    const auto base =
        static_cast<uint32_t>(lowering_.version().constantNumber(source_.base()).value());
    const ir::MaybeRange &range = lowering_.version()[source_.subject()].range;
    if (range && bitsFor(range->high) == 32 && receiver_.isBranchless()) {
      emitPlacesOf(asInteger(code_, number, 32), base, range->high, code_.getFalse(), true);
      return;
    }
    // Dividing gives the digits last first, so they wait in the frame.
    llvm::Value *digits = code_.frameMemory("places", ir::Source::mostPlaces * sizeof(int32_t));
    const auto addressOf = [&](llvm::Value *place) {
      return code_.CreateInBoundsGEP(code_.getInt32Ty(), digits, place, "place.at");
    };
    const Variable rest = code_.variable("rest", asInteger(code_, number));
    const Variable first = code_.variable("first", code_.integer(ir::Source::mostPlaces));
    code_.loop("divide", [&](llvm::BasicBlock *exit) {
      first.increase(code_, code_.integer(-1));
      code_.CreateStore(code_.CreateTrunc(code_.CreateURem(rest.get(code_), code_.integer(base)),
                                          code_.getInt32Ty()),
                        addressOf(first.get(code_)));
      rest.set(code_, code_.CreateUDiv(rest.get(code_), code_.integer(base), "rest.next"));
      code_.exitIf(code_.CreateIsNull(rest.get(code_)), exit, "has.more");
    });
    forEach(first.get(code_), code_.integer(ir::Source::mostPlaces), [&](llvm::Value *place) {
      receiver_.accept(
          {.value = Lowered::ofInteger(
               code_, code_.CreateLoad(code_.getInt32Ty(), addressOf(place), "digit"))});
    });
  }

  void emitDigits() {
    lowering_.watchExactness(source_.subject(), source_.origin);
    const std::optional<ir::Range> &range = lowering_.version()[source_.subject()].range;
    if (range && range->suitsDoubles() && receiver_.isBranchless()) {
      emitDigitsWithoutBranches(*range);
      return;
    }
    if (!ir::fitsADouble(lowering_.version()[source_.subject()])) {
      lowering_.enter(source_.origin);
      const Lowered number = own(code_, valueOf(source_.subject()));
      const Lowered text = fromBits(code_, abi::showAsText(code_, asBits(code_, number)),
                                    Kind::Text, /*isOwned=*/true);
      release(code_, number);
      emitDigitsOf(asSequence(code_, text));
      release(code_, text);
      return;
    }
    llvm::Value *spelling = code_.frameMemory("spelling", rt::numberTextRoom);
    llvm::Value *length =
        abi::spellNumber(code_, spelling, asDouble(code_, valueOf(source_.subject())));
    emitDigitsOf({spelling, length});
  }

  void emitDigitsOf(const Sequence &spelling) {
    forEach(code_.integer(0), spelling.length, [&](llvm::Value *position) {
      llvm::Value *byte = code_.CreateLoad(
          code_.getInt8Ty(), code_.CreateInBoundsGEP(code_.getInt8Ty(), spelling.data, position),
          "byte");
      llvm::Value *offset =
          code_.CreateZExt(code_.CreateSub(byte, code_.getInt8('0')), code_.getInt32Ty());
      llvm::Value *isDigit = code_.CreateICmpULT(offset, code_.getInt32(10), "is.digit");
      receiver_.accept(
          {.value = Lowered::ofInteger(
               code_, code_.CreateSelect(isDigit, offset, code_.getInt32(0), "digit"))});
    });
  }

  /// Yields a digit for every place that the range allows, of which leading zeros are not live.
  /// With no loop of its own, this lets the loop around it vectorise.
  void emitDigitsWithoutBranches(ir::Range range) {
    llvm::Value *number = asDouble(code_, valueOf(source_.subject()));
    llvm::Value *zero = code_.getInt32(0);
    if (range.low < 0) // A minus sign counts as a 0.
      receiver_.accept({.value = Lowered::ofInteger(code_, zero),
                        .isLive = code_.CreateFCmpOLT(number, code_.number(0), "has.sign")});

    llvm::Value *size = code_.CreateUnaryIntrinsic(llvm::Intrinsic::fabs, number);
    const auto narrowed = [&](llvm::Value *whole) {
      return code_.CreateFPToSI(whole, code_.getInt32Ty(), "part");
    };
    if (bitsFor(range.magnitude()) == 32) {
      emitPlacesOf(narrowed(size), 10, range.magnitude(), code_.getFalse(), true);
      return;
    }
    // Only 32-bit integers divide in vectors, so a longer number is taken in two parts.
    constexpr int64_t split = 100'000'000;
    llvm::Value *high = narrowed(code_.CreateFDiv(size, code_.number(split)));
    llvm::Value *low = code_.CreateFSub(
        size, code_.CreateFMul(code_.CreateSIToFP(high, code_.getDoubleTy()), code_.number(split)));
    emitPlacesOf(high, 10, range.magnitude() / split, code_.getFalse(), false);
    emitPlacesOf(narrowed(low), 10, split - 1, code_.CreateIsNotNull(high, "is.long"), true);
  }

  /// Yields the digits of `part`, which is at most `largest`. Its leading zeros count where it
  /// `followsDigits`, and its last digit does in any case if it `isLast`.
  void emitPlacesOf(llvm::Value *part, uint32_t base, int64_t largest, llvm::Value *followsDigits,
                    bool isLast) {
    // Each prefix of the digits is the next longer one divided by the base.
    llvm::SmallVector<llvm::Value *> prefixes = {part};
    for (int64_t rest = largest; rest >= base; rest /= base)
      prefixes.push_back(code_.CreateUDiv(prefixes.back(), code_.getInt32(base), "prefix"));
    llvm::Value *shorter = code_.getInt32(0);
    for (size_t place = prefixes.size(); place-- > 0;) {
      llvm::Value *prefix = prefixes[place];
      llvm::Value *digit =
          std::has_single_bit(base)
              ? code_.CreateAnd(prefix, base - 1, "digit")
              : code_.CreateSub(prefix, code_.CreateMul(shorter, code_.getInt32(base)), "digit");
      llvm::Value *isLive =
          code_.CreateOr(code_.CreateIsNotNull(prefix), followsDigits, "has.digit");
      receiver_.accept({.value = Lowered::ofInteger(code_, digit),
                        .isLive = isLast && place == 0 ? nullptr : isLive});
      shorter = prefix;
    }
  }

  Lowering &lowering_;
  Code &code_;
  const ir::Source &source_;
  Receiver &receiver_;
  llvm::StringRef name_;
};

} // namespace

void emitPartsOf(Lowering &lowering, const ir::Source &source, Receiver &receiver,
                 llvm::StringRef name) {
  SpellingLoop(lowering, source, receiver, name).emit();
}

} // namespace ltn::lower
