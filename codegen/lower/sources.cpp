#include "codegen/lower/sources.h"

#include "codegen/abi.h"
#include "codegen/lower/arithmetic.h"
#include "codegen/lower/iteration.h"
#include "codegen/lower/orbit.h"
#include "codegen/lower/records.h"
#include "runtime/value/number_text.h"

namespace ltn::lower {
namespace {

using ir::Kind;
using ir::SourceKind;

class SourceLoop {
public:
  SourceLoop(Lowering &lowering, const ir::Source &source, const Extent &extent, Receiver &receiver,
             llvm::StringRef name)
      : lowering_(lowering), code_(lowering.code()), source_(source), extent_(extent),
        receiver_(receiver), name_(name) {}

  void emit() {
    switch (source_.kind) {
    case SourceKind::Elements: emitElementLoop(code_, extent_, source_, receiver_, name_); break;
    case SourceKind::Rows: emitRows(); break;
    case SourceKind::Windows: emitWindows(); break;
    case SourceKind::Range: emitRange(); break;
    case SourceKind::Characters: emitCharacters(); break;
    case SourceKind::Digits: emitDigits(); break;
    case SourceKind::Iterate: emitIteration(lowering_, source_, receiver_, name_); break;
    case SourceKind::Orbit: emitOrbit(lowering_, source_, receiver_, name_); break;
    }
  }

private:
  Lowered valueOf(ir::ValueId value) { return lowering_.valueOf(value); }
  llvm::Value *end() { return code_.CreateNSWAdd(extent_.first, extent_.count, "end"); }

  void forEach(llvm::Value *begin, llvm::Value *end, llvm::function_ref<void(llvm::Value *)> body) {
    code_.countedLoop(name_, begin, end, [&] { return receiver_.isDone(); }, body);
  }

  void emitRange() {
    forEach(extent_.first, end(), [&](llvm::Value *position) {
      receiver_.accept({.value = Lowered::ofInteger(code_, position), .index = position});
    });
  }

  void emitRows() {
    std::vector<rt::Owned> keys;
    for (const ir::ValueId key : source_.rowKeys())
      keys.push_back(lowering_.version()[key].constant.value());
    forEach(code_.integer(0), extent_.count, [&](llvm::Value *offset) {
      llvm::Value *position = code_.CreateNSWAdd(extent_.first, offset, "index");
      llvm::Value *cells =
          code_.CreateInBoundsGEP(code_.getInt64Ty(), extent_.items,
                                  code_.CreateNSWMul(offset, code_.getInt64(keys.size())), "cells");
      receiver_.accept({.value = unbuilt({UnbuiltRecord::Row{extent_.rows, position, cells, keys}}),
                        .index = position});
    });
  }

  /// Yields the windows that start within the extent.
  void emitWindows() {
    llvm::Value *size = asInteger(code_, valueOf(source_.windowSize()));
    llvm::Value *step = asInteger(code_, valueOf(source_.windowStep()));
    llvm::Value *keepsShort = truthOf(code_, valueOf(source_.keepsShortWindows()));
    const auto windowsBefore = [&](llvm::Value *position) {
      return code_.CreateSDiv(code_.CreateAdd(position, code_.CreateSub(step, code_.integer(1))),
                              step, "window");
    };
    llvm::Value *shortest = code_.CreateSelect(keepsShort, code_.integer(1), size, "shortest");
    llvm::Value *lastStart = code_.CreateSub(extent_.sourceLength, shortest, "last.start");
    llvm::Value *limit = code_.smaller(end(), code_.CreateAdd(lastStart, code_.integer(1)));

    forEach(windowsBefore(extent_.first), windowsBefore(limit), [&](llvm::Value *window) {
      llvm::Value *start = code_.CreateNSWMul(window, step, "start");
      llvm::Value *left = code_.smaller(size, code_.CreateSub(extent_.sourceLength, start));
      llvm::Value *items =
          code_.CreateInBoundsGEP(code_.getInt64Ty(), extent_.items,
                                  code_.CreateNSWSub(start, extent_.first), "window.items");
      llvm::Value *length = code_.CreateSelect(keepsShort, left, size, "window.length");
      receiver_.accept(
          {.value = Lowered::ofWindow(items, length, source_.output), .index = window});
    });
  }

  void emitCharacters() {
    const Variable offset = code_.variable("offset", code_.integer(0));
    code_.loop(name_, [&](llvm::BasicBlock *exit) {
      if (llvm::Value *done = receiver_.isDone())
        code_.exitIf(done, exit, name_ + ".wanted");
      code_.exitIf(code_.CreateICmpSGE(offset.get(code_), extent_.count, "at.end"), exit,
                   name_ + ".element");
      llvm::Value *bytes =
          code_.CreateInBoundsGEP(code_.getInt8Ty(), extent_.items, offset.get(code_), "bytes");
      offset.set(code_, code_.CreateNSWAdd(offset.get(code_), abi::characterWidth(code_, bytes),
                                           "offset.next"));
      receiver_.adopt(code_,
                      {.value = fromBits(code_, abi::characterAt(code_, bytes), Kind::Text, true)});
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
      emitPlaces(narrowed(size), range.magnitude(), code_.getFalse(), true);
      return;
    }
    // Only 32-bit integers divide in vectors, so a longer number is taken in two parts.
    constexpr int64_t split = 100'000'000;
    llvm::Value *high = narrowed(code_.CreateFDiv(size, code_.number(split)));
    llvm::Value *low = code_.CreateFSub(
        size, code_.CreateFMul(code_.CreateSIToFP(high, code_.getDoubleTy()), code_.number(split)));
    emitPlaces(high, range.magnitude() / split, code_.getFalse(), false);
    emitPlaces(narrowed(low), split - 1, code_.CreateIsNotNull(high, "is.long"), true);
  }

  /// Yields the digits of `part`, which is at most `largest`. Its leading zeros count where it
  /// `followsDigits`, and its last digit does in any case if it `isLast`.
  void emitPlaces(llvm::Value *part, int64_t largest, llvm::Value *followsDigits, bool isLast) {
    // Each prefix of the digits is the next longer one divided by ten.
    llvm::SmallVector<llvm::Value *> prefixes = {part};
    for (int64_t rest = largest; rest >= 10; rest /= 10)
      prefixes.push_back(code_.CreateUDiv(prefixes.back(), code_.getInt32(10), "prefix"));
    llvm::Value *shorter = code_.getInt32(0);
    for (size_t place = prefixes.size(); place-- > 0;) {
      llvm::Value *prefix = prefixes[place];
      llvm::Value *digit =
          code_.CreateSub(prefix, code_.CreateMul(shorter, code_.getInt32(10)), "digit");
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
  const Extent &extent_;
  Receiver &receiver_;
  llvm::StringRef name_;
};

} // namespace

Extent wholeExtent(Lowering &lowering, const ir::Source &source) {
  Code &code = lowering.code();
  const Lowered operand = lowering.valueOf(source.subject());
  switch (source.kind) {
  case SourceKind::Range: return {.first = code.integer(0), .count = asInteger(code, operand)};
  case SourceKind::Digits:
    return {.count = ir::fitsADouble(lowering.version()[source.subject()])
                         ? code.integer(rt::numberTextRoom)
                         : nullptr};
  case SourceKind::Iterate:
  case SourceKind::Orbit: return {};
  default: break;
  }
  const auto [items, length] = asSequence(code, operand);
  return {.items = items, .first = code.integer(0), .count = length, .sourceLength = length};
}

bool givesIndex(const ir::Source &source) {
  return source.kind != SourceKind::Characters && source.kind != SourceKind::Digits;
}

void emitLoop(Lowering &lowering, const ir::Source &source, const Extent &extent,
              Receiver &receiver, llvm::StringRef name) {
  SourceLoop(lowering, source, extent, receiver, name).emit();
}

void emitElementLoop(Code &code, const Extent &extent, const ir::Part &feeder, Receiver &receiver,
                     llvm::StringRef name) {
  code.countedLoop(
      name, code.integer(0), extent.count, [&] { return receiver.isDone(); },
      [&](llvm::Value *position) {
        receiver.accept(
            {.value = withRange(code, loadElement(code, extent.items, position, feeder.output),
                                feeder.output, feeder.outputRange),
             .index = extent.first != nullptr ? code.CreateNSWAdd(extent.first, position, "index")
                                              : nullptr});
      });
}

} // namespace ltn::lower
