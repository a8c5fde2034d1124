// An exact Integer that is carried around a loop has no range, so every operation on it is checked
// and boxed. Yet it is nearly always small. This pass puts a copy of such a loop before it, for a
// guess at a range. The copy hands over to the loop itself once a value leaves that range:
//
//     loop (%n: Integer)                   %m = scope ^outgrown
//       …                                    (exit ^outgrown unless the first %n is within 0..2^47)
//       yield %next               ─▶         loop (%n: Integer in 0..2^47)
//                                              …
//                                              (exit ^outgrown %next unless it is within 0..2^47)
//                                          loop %m (%n: Integer)
//                                            …
//
// A turn is never run twice, so a body may have any effect. Only innermost loops are copied.
#include "codegen/passes/integer_guesses.h"
#include "codegen/passes/passes.h"
#include "frontend/ir/walk.h"

namespace ltn::passes {
namespace {

using namespace ir;

/// Widest first. The first is that of small Integers, and the product of two of the last has a
/// range.
constexpr std::array<int64_t, 2> guessedBounds = {rt::Value::largestSmall, INT32_MAX};

/// Adds `extra` to the exits of `block` that leave more than the `kept` nodes around it.
void deepenExits(Block &block, size_t kept, size_t extra) {
  for (Node &node : block.nodes) {
    if (auto *exit = node.as<Exit>(); exit != nullptr && exit->depth >= kept)
      exit->depth += extra;
    forEachBlock(
        node, [&](Block &inner) { deepenExits(inner, kept + (node.isLabelled() ? 1 : 0), extra); });
  }
}

class LoopGuarder {
public:
  LoopGuarder(Version &version, Node &loop)
      : version_(version), loop_(loop), body_(std::get<Loop>(loop.operation).block) {}

  void run() {
    if (!findGuess())
      return;
    Block outgrown;
    Builder builder(version_, outgrown);
    builder.setOrigin(loop_.origin);
    // The loop's own exits now pass `outgrown`, and end at the scope around both loops.
    deepenExits(copy_, 0, 2);
    deepenExits(body_, 1, 1);
    copy_.yields =
        builder.inside(copy_, [&] { return withinGuess(builder, copy_.yields, /*depth=*/1); });
    std::vector<ValueId> seeds = withinGuess(builder, loop_.operands, /*depth=*/0);
    outgrown.nodes.push_back({Loop{std::move(copy_)}, loop_.origin, std::move(seeds)});
    builder.fail("unreachable");

    Block both;
    both.nodes.push_back({Scope{std::move(outgrown)}, loop_.origin, {}, twinsOf(body_.parameters)});
    both.yields = twinsOf(loop_.results);
    both.nodes.push_back(
        {Loop{std::move(body_)}, loop_.origin, both.nodes[0].results, both.yields});
    version_.remark(loop_.origin,
                    "guarded: the loop runs on machine integers while they are small");
    loop_.operation = Scope{std::move(both)};
    loop_.operands.clear();
  }

private:
  bool findGuess() {
    size_t best = rangedResultsIn(version_, body_);
    for (const int64_t bound : guessedBounds) {
      // Natural numbers divide more quickly, but are worth guessing only if they stay natural.
      for (const Range guess : {Range{0, bound}, Range{-bound, bound}}) {
        Block copy = copyForGuess(version_, body_, guess);
        const size_t ranged = rangedResultsIn(version_, copy);
        if (ranged > best && staysAbove(guess, loop_.operands) && staysAbove(guess, copy.yields)) {
          best = ranged;
          guess_ = guess;
          copy_ = std::move(copy);
        }
      }
    }
    return !copy_.nodes.empty();
  }

  /// Whether none of the guessed values is known to be able to fall below a guess that starts at 0.
  bool staysAbove(Range guess, const std::vector<ValueId> &values) const {
    for (size_t index = 0; guess.low == 0 && index < values.size(); ++index) {
      if (isGuessedAt(version_[body_.parameters[index]], guess) &&
          version_[values[index]].range.value_or(Range()).low < 0)
        return false;
    }
    return true;
  }

  /// Leaves with `values` unless those that are guessed at are within the guess, and gives them as
  /// such.
  std::vector<ValueId> withinGuess(Builder &builder, const std::vector<ValueId> &values,
                                   size_t depth) {
    const Guess guess{guess_, body_.parameters};
    const ValueId fits = guess.holdsFor(builder, values);
    If test{std::vector<Block>(2)};
    test.arms[1].nodes.push_back({Exit{depth}, loop_.origin, values});
    builder.block().nodes.push_back({std::move(test), loop_.origin, {fits}});

    return guess.assume(builder, values);
  }

  std::vector<ValueId> twinsOf(const std::vector<ValueId> &values) {
    std::vector<ValueId> twins;
    for (const ValueId value : values) {
      twins.push_back(version_.addValue(version_[value].type));
      version_.setRange(twins.back(), version_[value].range);
    }
    return twins;
  }

  Version &version_;
  Node &loop_;
  Block &body_;
  Block copy_;
  Range guess_ = {};
};

void guardLoopsIn(Version &version, Block &block) {
  for (Node &node : block.nodes) {
    size_t size = 0;
    bool isInnermost = true;
    const auto *loop = node.as<Loop>();
    if (loop != nullptr) {
      forEachNode(loop->block, [&](const Node &inner) {
        ++size;
        isInnermost = isInnermost && !inner.repeats() && inner.as<Invoke>() == nullptr;
      });
    }
    if (loop != nullptr && isInnermost && size <= largestGuardedBody && !loop->block.diverges())
      LoopGuarder(version, node).run();
    else
      forEachBlock(node, [&](Block &inner) { guardLoopsIn(version, inner); });
  }
}

} // namespace

void guardIntegerLoops(Version &version) {
  if (version.isExact() && !version.isCold)
    forEachRoot(version, [&](Block &root) { guardLoopsIn(version, root); });
}

} // namespace ltn::passes
