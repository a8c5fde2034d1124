// The reduction rule, over types.
//
// Following each arm of a type switch to the end of the run would double the code at every switch.
// Instead the arms merge after every step. Each term keeps one slot for the whole reduction, and a
// slot that only some arms emptied holds a value that may be None. In `M(_e0)l+1`,
//
//     slots:   (_e0)      l        +   1
//     before:  Any        l        +   1
//     after:   Any|None   Number   +   1      the group's value is gone only if it was a List
//
// and a later step that wants a neighbour switches on whether the nearest slot is None. A function
// that was ready in only some arms is "maybe there" in the same way.
//
// The order of steps needs no types. Functions get their turns by level, then from the left. One
// that was not ready on its turn can become ready only when the terms just to its right change, and
// then it outranks all that still wait, so it is tried again at once. A comparison of Texts is the
// one function that also waits for the term on its left.
#include "frontend/ltn/resolve/reduction.h"

#include "frontend/ltn/diagnostics.h"
#include "frontend/ltn/resolve/hints.h"

#include <list>

namespace ltn::listen::resolve {
namespace {

using ir::Kind;
using ir::KindSet;
using syntax::Term;

/// How many slots a function may look through for its operands.
constexpr int longestLook = 200;
constexpr size_t mostRightOperands = 2;

struct Slot {
  /// The function that waits here, or the term that gave the value.
  const Term *term;
  /// For a function that waits, any value but None means that it is still there.
  ValueId value;
  bool isWaiting;
  bool hadTurn = false;
  /// The source of the value, with that of its operands.
  Span extent = term->span;
  /// In the arms where this slot is empty, the kinds of the next value that is there.
  KindSet afterGap = {};
};

using Slots = std::list<Slot>;
using Place = Slots::iterator;

class Reduction {
public:
  Reduction(Resolver &resolver, const syntax::Run &run, const Scope *scope, RunRole role)
      : resolver_(resolver), builder_(resolver.builder()), scope_(scope), role_(role),
        gone_(builder_.none()) {
    const ValueId there = builder_.constant(rt::Value::ofBool(true));
    for (const Term &term : run) {
      const ValueId value = term.isLiteral() ? builder_.constant(term.literal) : there;
      slots_.push_back({.term = &term, .value = value, .isWaiting = !term.isLiteral()});
      if (term.isLiteral())
        noteType(term, value);
      else
        turns_.push_back(std::prev(slots_.end()));
    }
    std::ranges::sort(turns_, {},
                      [](Place place) { return std::pair(-place->term->level(), place->term); });
  }

  std::optional<std::vector<Leftover>> run() {
    for (const Place place : turns_) {
      if (!takeTurn(place))
        return std::nullopt;
    }

    // Whatever still waits is an error. The rightmost is the cause of any to its left.
    isLastChance_ = true;
    std::vector<Leftover> values;
    for (auto place = slots_.end(); place != slots_.begin();) {
      if (!(--place)->isWaiting)
        values.push_back({.value = place->value, .term = place->term});
      else if (!attempt(place))
        return std::nullopt;
    }
    std::ranges::reverse(values);
    return values;
  }

private:
  /// One try of one function.
  struct Attempt {
    Place function;
    /// The slots of the right operands found so far, and their values.
    std::vector<std::pair<Place, ValueId>> right = {};
    int looked = 0;

    const Term &term() const { return *function->term; }
    const Function &definition() const { return *term().function; }
  };

  bool isSure(const Slot &slot) const { return !builder_.typeOf(slot.value).mayBe(Kind::None); }
  bool isGone(const Slot &slot) const { return builder_.typeOf(slot.value).is(Kind::None); }

  bool takeTurn(Place place) {
    place->hadTurn = true;
    retries_ = 0;
    if (place->term->group != nullptr) {
      const Result value = resolver_.resolveStage(*place->term->group, scope_);
      if (!value)
        return false;
      noteType(*place->term, *value);
      *place = {.term = place->term, .value = *value, .isWaiting = false};
    } else if (!attempt(place)) {
      return false;
    }
    const bool succeeds = retryLeftOf(place) && retryComparisonAfter(place);
    for (const Place emptied : std::exchange(emptied_, {}))
      slots_.erase(emptied);
    return succeeds;
  }

  /// Tries again each function to the left that a change at `place` may have made ready.
  bool retryLeftOf(Place place) {
    const auto changed = place;
    for (size_t between = 0; place != slots_.begin() && between < mostRightOperands;) {
      if (isGone(*--place))
        continue;
      if (!place->isWaiting) {
        between += isSure(*place) ? 1 : 0;
        continue;
      }
      if (place->hadTurn && between < place->term->function->rightOperandCount()) {
        if (place->term->level() < comparisonLevel && !retryComparisonAfter(changed))
          return false;
        if (!attempt(place))
          return false;
        between = 0;
      }
      if (isSure(*place))
        break;
    }
    return true;
  }

  /// Tries again a comparison that a change at `place` may have given a Text on its left.
  bool retryComparisonAfter(Place place) {
    for (size_t between = 0; place != slots_.end() && between <= 1; ++place) {
      if (isGone(*place))
        continue;
      if (!place->isWaiting) {
        between += isSure(*place) ? 1 : 0;
        continue;
      }
      if (place->hadTurn && place->term->function->comparesTexts && !isRetrying(place)) {
        retrying_.push_back(place);
        if (!(++retries_ > longestLook ? commit(giveUp()) : attempt(place) && retryLeftOf(place)))
          return false;
        retrying_.pop_back();
      }
      if (isSure(*place))
        break;
    }
    return true;
  }

  bool isRetrying(Place place) const {
    return std::ranges::find(retrying_, place) != retrying_.end();
  }

  /// Applies the function at `place` in those arms where it is there and ready.
  bool attempt(Place place) {
    const Term &term = *place->term;
    builder_.setOrigin({.span = term.span, .extent = term.span, .subject = term.function->label});
    touched_.clear();
    const auto findOperands = [&](ValueId) {
      return findRight({.function = place}, std::next(place));
    };
    // Saying outright that it stays gone lets the merged type show when it is gone in every arm.
    if (!commit(ifThere(*place, findOperands, [&] { return Outcome({{&place->value, gone_}}); })))
      return false;

    place->isWaiting = term.function->rightOperandCount() > 0;
    Span extent = term.span;
    for (const auto &[touched, holdsResult] : touched_)
      extent = extent.through(touched->extent);
    for (const auto &[touched, holdsResult] : touched_) {
      if (holdsResult) {
        touched->term = &term;
        touched->extent = extent;
      }
      if (isGone(*touched) && std::ranges::find(emptied_, touched) == emptied_.end())
        emptied_.push_back(touched);
    }
    return true;
  }

  Outcome ifThere(const Slot &slot, const Arm<Outcome> &there,
                  const std::function<Outcome()> &gone) {
    return branch(builder_, slot.value, KindSet::any(), there, [&](ValueId) { return gone(); });
  }

  /// If the slots before `place` are empty in this arm, `afterGap` is what they say of the next
  /// value.
  Outcome findRight(Attempt attempt, Place place, std::optional<KindSet> afterGap = {}) {
    if (attempt.right.size() == attempt.definition().rightOperandCount())
      return isLastChance_ ? neverReached() : findLeft(attempt);
    const KindSet wanted = attempt.definition().operandKinds(attempt.right.size() + 1);
    while (place != slots_.end() && isGone(*place))
      ++place;
    if (place == slots_.end())
      return resolver_.fail({.kind = diagnostic::MissingOperand, .wanted = ir::describe(wanted)});
    if (++attempt.looked > longestLook)
      return giveUp();

    const KindSet textIfCompared = attempt.definition().comparesTexts ? Kind::Text : KindSet();
    const auto accept = [&](ValueId operand) {
      Attempt further = attempt;
      further.right.emplace_back(place, operand);
      return findRight(further, std::next(place));
    };
    const auto reject = [&](ValueId operand) -> Outcome {
      if (!isLastChance_ && mayBeReplaced(place, operand) &&
          mayYetGive(place, wanted | textIfCompared))
        return unchanged;
      return resolver_.fail({.kind = diagnostic::WrongOperand,
                             .wanted = ir::describe(wanted),
                             .culprit = operand,
                             .hint = hintFor(attempt, *place)});
    };
    const auto examine = [&](ValueId value) {
      if (place->isWaiting)
        return afterGap ? neverReached() : unchanged;
      const auto check = [&](ValueId operand) {
        const auto compare = [&](ValueId text) {
          return compareTexts(attempt, place, text, reject);
        };
        return branch(builder_, operand, wanted, accept, [&](ValueId other) {
          return branch(builder_, other, textIfCompared, compare, reject);
        });
      };
      return branch(builder_, value, afterGap.value_or(KindSet::any()), check,
                    [&](ValueId) { return neverReached(); });
    };
    return ifThere(*place, examine, [&] {
      return findRight(attempt, std::next(place),
                       afterGap.value_or(KindSet::any()) & place->afterGap);
    });
  }

  /// For a comparison with `text` on its right, at `right`.
  Outcome compareTexts(Attempt attempt, Place right, ValueId text, const Arm<Outcome> &reject) {
    const std::optional<Place> left = valueBefore(attempt.function);
    if (!left || isLastChance_)
      return reject(text);
    attempt.right.emplace_back(right, text);
    const auto consume = [&](ValueId operand) { return fire(attempt, {operand}, left); };
    const auto wait = [&](ValueId other) {
      return mayBecomeComparable(*left, other) ? unchanged : reject(text);
    };
    const auto examine = [&](ValueId value) {
      return branch(builder_, value, Kind::Text, consume,
                    [&](ValueId other) { return branchOnNaN(builder_, other, consume, wait); });
    };
    return ifThere(**left, examine, [&] { return neverReached(); });
  }

  /// The slot just before a function that waits, unless there is none or it waits too.
  std::optional<Place> valueBefore(Place place) {
    while (place != slots_.begin() && isGone(*std::prev(place)))
      --place;
    return place == slots_.begin() || std::prev(place)->isWaiting ? std::nullopt
                                                                  : std::optional(std::prev(place));
  }

  const Function *waitingAt(Place place) const {
    return place->isWaiting && !isGone(*place) ? place->term->function : nullptr;
  }

  // The next three look ahead, so that an arm which is bound to fail does so at once. Fields may be
  // anything, so without that their runs would be full of values that may or may not be there.

  /// Whether functions to the left may yet leave a Text or NaN in place of `value`, at `place`.
  bool mayBecomeComparable(Place place, ValueId value) const {
    KindSet kinds = builder_.typeOf(value).kinds();
    bool isNeighbour = true;
    for (int looked = 0; place != slots_.begin() && looked < longestLook; ++looked) {
      if (isGone(*--place))
        continue;
      const Function *function = waitingAt(place);
      const bool isSureNeighbour = std::exchange(isNeighbour, false) && isSure(*place);
      if (function == nullptr || function->rightOperandCount() == 0 ||
          !kinds.overlaps(function->operandKinds(function->rightOperandCount()) |
                          (function->comparesTexts ? Kind::Text : KindSet())))
        continue;
      if (function->resultKinds().overlaps(KindSet(Kind::Text) | Kind::Float))
        return true;
      kinds = (isSureNeighbour ? KindSet() : kinds) | function->resultKinds();
    }
    return place != slots_.begin();
  }

  /// Whether any function after `place` gives one of those kinds.
  bool mayYetGive(Place place, KindSet wanted) const {
    for (int looked = 0; resolver_.isInTableMode() && looked < longestLook; ++looked) {
      if (++place == slots_.end())
        return false;
      const Function *function = waitingAt(place);
      if (function != nullptr && !function->operands.empty() &&
          function->resultKinds().overlaps(wanted))
        return true;
    }
    return true;
  }

  /// Whether the value at `place` and the next can end as one, if no function stands between them.
  bool mayJoinNext(Place place) const {
    for (int looked = 0;
         role_ == RunRole::Body && resolver_.isInTableMode() && looked < longestLook; ++looked) {
      if (place == slots_.begin())
        return false;
      const Function *function = waitingAt(--place);
      if (function != nullptr && function->rightOperandCount() == mostRightOperands)
        return true;
    }
    return true;
  }

  std::string hintFor(const Attempt &attempt, const Slot &operand) const {
    Span call = attempt.term().span;
    if (auto left = attempt.function;
        left != slots_.begin() && !(--left)->isWaiting && !left->term->isUnwritten &&
        builder_.typeOf(left->value).mayBe(attempt.definition().operandKinds(0)))
      call = call.through(left->extent);
    return hintForWrongOperand(resolver_.source(), attempt.term(), call, *operand.term,
                               operand.extent);
  }

  /// Whether a function might yet take `value`, which is at `place`, and leave its result instead.
  bool mayBeReplaced(Place place, ValueId value) const {
    while (++place != slots_.end()) {
      const Function *function = place->isWaiting ? place->term->function : nullptr;
      if (function != nullptr && !function->operands.empty() && !isGone(*place) &&
          builder_.typeOf(value).mayBe(function->operandKinds(0)))
        return true;
      if (isSure(*place) && (function == nullptr || !function->is(Special::Nop)))
        return false;
    }
    return false;
  }

  Outcome findLeft(const Attempt &attempt) {
    if (attempt.definition().operands.empty())
      return fire(attempt, {}, std::nullopt);
    const auto useDefault = [&](ValueId /*neighbour*/ = {}) {
      const Result operand = resolver_.defaultOperand(attempt.term(), scope_);
      return operand ? fire(attempt, {*operand}, std::nullopt) : std::nullopt;
    };
    const std::optional<Place> left = valueBefore(attempt.function);
    if (!left)
      return useDefault();

    const Function &function = attempt.definition();
    const auto consume = [&](ValueId operand) { return fire(attempt, {operand}, left); };
    const auto passOver = [&](ValueId other) -> Outcome {
      // Where its kind is no surprise, the error for the surplus value has the better hint.
      if (mayJoinNext(*left) || !builder_.typeOf((*left)->value).mayBe(function.operandKinds(0)))
        return useDefault();
      return resolver_.fail({.kind = diagnostic::WrongLeftOperand,
                             .wanted = ir::describe(function.operandKinds(0)),
                             .culprit = other});
    };
    const auto examineOther = [&](ValueId other) {
      if (function.takesNaN)
        return branchOnNaN(builder_, other, consume, passOver);
      return branch(builder_, other, function.comparesTexts ? Kind::Text : KindSet(), consume,
                    passOver);
    };
    const auto examine = [&](ValueId value) {
      return branch(builder_, value, function.operandKinds(0), consume, examineOther);
    };
    return ifThere(**left, examine, [&] { return neverReached(); });
  }

  /// The result takes the last slot that the call spans. So in no arm is the slot just before a
  /// waiting function empty, and only the search to the right ever looks through gaps.
  Outcome fire(const Attempt &attempt, std::vector<ValueId> operands, std::optional<Place> left) {
    std::vector<Place> spanned;
    if (left)
      spanned.push_back(*left);
    spanned.push_back(attempt.function);
    for (const auto &[place, operand] : attempt.right) {
      spanned.push_back(place);
      operands.push_back(operand);
    }
    const Result result = resolver_.apply(attempt.term(), std::move(operands), scope_);
    if (!result)
      return std::nullopt;
    noteType(attempt.term(), *result);
    noteOperands(attempt, left);
    noteAfterGaps(spanned, builder_.typeOf(*result).kinds());

    std::vector<Change> changes;
    for (const Place place : spanned) {
      const bool holdsResult = place == spanned.back();
      changes.push_back({&place->value, holdsResult ? *result : gone_});
      touched_.emplace_back(place, holdsResult);
    }
    return changes;
  }

  /// Tells the slots that are or become empty just before a result what it is. Without this, a
  /// function that waits for that result could never be seen to have stopped waiting.
  void noteAfterGaps(const std::vector<Place> &spanned, KindSet result) {
    for (auto place = spanned.front(); place != spanned.back(); ++place)
      place->afterGap = place->afterGap | result;
    for (auto place = spanned.front(); place != slots_.begin() && !isSure(*--place);)
      place->afterGap = place->afterGap | result;
  }

  /// For an arm that only exists because merging forgot how the types of slots go together.
  Outcome neverReached() {
    builder_.fail("unreachable");
    return std::nullopt;
  }

  Outcome giveUp() {
    return resolver_.giveUp(
        {.kind = diagnostic::TooAmbiguous, .wanted = std::to_string(longestLook)});
  }

  void noteType(const Term &term, ValueId value) {
    if (Reading *reading = resolver_.readingOf(term))
      reading->type = reading->type | builder_.typeOf(value);
  }

  void noteOperands(const Attempt &attempt, std::optional<Place> left) {
    Reading *reading = resolver_.readingOf(attempt.term());
    if (reading == nullptr)
      return;
    if (left)
      reading->left.push_back((*left)->term);
    for (const auto &[place, operand] : attempt.right)
      reading->right.push_back(place->term);
  }

  Resolver &resolver_;
  ir::Builder &builder_;
  const Scope *scope_;
  RunRole role_;
  ValueId gone_;
  Slots slots_;
  std::vector<Place> turns_;
  /// The slots that the current attempt changes in some arm, and whether to its result.
  std::vector<std::pair<Place, bool>> touched_;
  /// Slots that are None in every arm, to be erased once the turn is over.
  std::vector<Place> emptied_;
  /// The comparisons that are being tried again, and how often that was done in this turn.
  std::vector<Place> retrying_;
  int retries_ = 0;
  bool isLastChance_ = false;
};

} // namespace

std::optional<std::vector<Leftover>> reduce(Resolver &resolver, const syntax::Run &run,
                                            const Scope *scope, RunRole role) {
  return Reduction(resolver, run, scope, role).run();
}

} // namespace ltn::listen::resolve
