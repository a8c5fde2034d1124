#include "codegen/lower/sources.h"

#include "codegen/abi.h"
#include "codegen/lower/iteration.h"
#include "codegen/lower/orbit.h"
#include "codegen/lower/records.h"
#include "codegen/lower/regrouping.h"
#include "codegen/lower/spellings.h"
#include "runtime/core/choices.h"
#include "runtime/value/number_text.h"

namespace ltn::lower {
namespace {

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
    case SourceKind::Summaries: emitSummaries(); break;
    case SourceKind::Range: emitRange(); break;
    case SourceKind::Choices: emitChoices(); break;
    case SourceKind::Iterate: emitIteration(lowering_, source_, receiver_, name_); break;
    case SourceKind::Orbit: emitOrbit(lowering_, source_, receiver_, name_); break;
    default: emitPartsOf(lowering_, source_, receiver_, name_);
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

  void emitChoices() {
    lowering_.enter(source_.origin);
    llvm::Value *choices =
        abi::newChoices(code_, asObject(code_, lowering_.boxable(valueOf(source_.chosenFrom()))),
                        asInteger(code_, valueOf(source_.choosing()), 8),
                        asInteger(code_, valueOf(source_.sizeOfChoices())), extent_.first);
    const bool areOfOneSize = lowering_.version().constantNumber(source_.choosing()) ==
                              static_cast<double>(rt::Choosing::Combinations);
    constexpr double largestNested = 8;
    if (const double size = lowering_.version().constantNumber(source_.sizeOfChoices()).value_or(0);
        areOfOneSize && size >= 1 && size <= largestNested) {
      emitSmallCombinations(choices, static_cast<int64_t>(size));
    } else {
      forEach(extent_.first, end(), [&](llvm::Value *position) {
        llvm::Value *items = abi::nextChoice(code_, choices);
        llvm::Value *length = areOfOneSize ? asInteger(code_, valueOf(source_.sizeOfChoices()))
                                           : abi::sizeOfChoice(code_, choices);
        receiver_.accept(
            {.value = Lowered::ofWindow(items, length, source_.output), .index = position});
      });
    }
    abi::deleteChoices(code_, choices);
  }

  /// Those that differ only in their last element are an inner loop, which can be vectorised.
  void emitSmallCombinations(llvm::Value *choices, int64_t size) {
    const ir::Type element = source_.output.element();
    const Sequence list = asSequence(code_, valueOf(source_.chosenFrom()));
    const Variable next = code_.variable("combination", extent_.first);
    code_.loop("stretch", [&](llvm::BasicBlock *exit) {
      llvm::Value *first = next.get(code_);
      code_.exitIf(code_.either(code_.CreateICmpSGE(first, end()), receiver_.isDone(), "is.done"),
                   exit, "stretch.starts");
      llvm::Value *items = abi::nextChoice(code_, choices);
      std::vector<Lowered> chosen(size);
      for (int64_t place = 0; place < size; ++place)
        chosen[place] = loadElement(code_, items, code_.integer(place), element);
      llvm::Value *start = abi::skipAlikeChoices(code_, choices);
      llvm::Value *count =
          code_.smaller(code_.CreateSub(list.length, start), code_.CreateSub(end(), first));
      forEach(code_.integer(0), count, [&](llvm::Value *offset) {
        chosen.back() = loadElement(code_, list.data, code_.CreateNSWAdd(start, offset), element);
        receiver_.accept({.value = windowInFrame(code_, "chosen", chosen, source_.output),
                          .index = code_.CreateNSWAdd(first, offset, "index")});
      });
      next.increase(code_, count);
    });
  }

  /// Also for the windows that start within the extent.
  void emitSummaries() {
    lowering_.enter(source_.origin);
    llvm::Value *slider = createSlider(lowering_, source_.windowSize(), source_.wantsExtremes());
    llvm::Value *ahead =
        code_.CreateSub(asInteger(code_, valueOf(source_.windowSize())), code_.integer(1));
    llvm::Value *limit = code_.smaller(code_.CreateAdd(end(), ahead), extent_.sourceLength);
    forEach(extent_.first, limit, [&](llvm::Value *position) {
      const Lowered number = loadElement(
          code_, extent_.items, code_.CreateSub(position, extent_.first), source_.output.element());
      llvm::Value *summary = abi::slide(code_, slider, asDouble(code_, number));
      code_.ifThen(code_.CreateIsNotNull(summary), "window.full", [&] {
        receiver_.accept({.value = summaryAt(code_, summary, source_),
                          .index = code_.CreateSub(position, ahead)});
      });
    });
    abi::deleteSlider(code_, slider);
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
  case SourceKind::Choices:
  case SourceKind::Range: return {.first = code.integer(0), .count = asInteger(code, operand)};
  case SourceKind::Digits:
    return {.count = ir::fitsADouble(lowering.version()[source.subject()])
                         ? code.integer(rt::numberTextRoom)
                         : nullptr};
  case SourceKind::Places: return {.count = code.integer(ir::Source::mostPlaces)};
  case SourceKind::Codes: // One more, as what is not live may be stored after the last that is.
    return {.count = code.CreateNSWAdd(asSequence(code, operand).length, code.integer(1))};
  case SourceKind::Words:
  case SourceKind::Pieces:
  case SourceKind::Substrings:
  case SourceKind::Iterate:
  case SourceKind::Orbit: return {};
  default: break;
  }
  const auto [items, length] = asSequence(code, operand);
  return {.items = items, .first = code.integer(0), .count = length, .sourceLength = length};
}

bool givesIndex(const ir::Source &source) { return !source.takesApart(); }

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
