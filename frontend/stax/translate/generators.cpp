// `g`. A round runs the step and then looks at the top value, but the first round of a peek mode
// has no step. So that mode's loop is turned round, to look first and step after.
#include "frontend/stax/translate/translator.h"
#include "runtime/stax/support.h"

namespace ltn::stax {

class Translator::Generator {
  using Stop = rt::stax::GeneratorMode::Stop;

public:
  Generator(Translator &owner, const Token &token, Callee step, bool isShorthand)
      : owner_(owner), path_(owner.path_), mode_(token.mode.value_or(rt::stax::GeneratorMode())),
        step_(step), isShorthand_(isShorthand) {}

  void translate() {
    path_.peek();
    owner_.ifTopIsBlock([&](ValueId block) { filter_.set(block); },
                        [&] {
                          if (mode_.stop == Stop::AtFailure) {
                            path_.builder().fail("wanted a block as the filter, got none");
                            path_.markUnreachable();
                          }
                        });
    filterValue_ = *filter_;
    if (mode_.stop == Stop::AtTarget)
      target_ = owner_.built(path_.pop());
    if (mode_.stop != Stop::AtCount) {
      collect();
      return;
    }
    missing_.set(owner_.integer(mode_.count));
    if (!mode_.takesCount) {
      collect();
      return;
    }
    const ValueId given = path_.pop();
    const bool isInt = owner_.typeOf(given).is(Kind::Integer);
    missing_.set(owner_.call(
        ir::op::add, {*missing_, isInt ? given : owner_.call(support::requireCount, {given})}));
    path_.branch(
        owner_.truthOf(*missing_), [&] { collect(); }, [&] { path_.push(owner_.emptyArray()); });
  }

private:
  void collect() {
    path_.scope([&](Label stopped) {
      path_.scope([&](Label cancelled) {
        runRounds(cancelled);
        if (!mode_.pops)
          path_.pop();
        path_.jump(stopped);
      });
      // After a cancel, any other mode only steps, for ever.
      if (mode_.stop != Stop::AtCancel) {
        step_.mayInline = false;
        path_.loop([&](Label) {
          nextRound();
          path_.scope([&](Label next) { advance(next); });
        });
      }
    });

    if (mode_.givesLast) {
      owner_.call(support::requireElement, {*collected_});
      path_.push(owner_.elementAt(*collected_, owner_.integer(0)));
    } else if (!isShorthand_) {
      path_.push(*collected_);
    } else {
      path_.forEach(owner_.sequenceOf(*collected_).source,
                    [&](ValueId value, ValueId, Label) { owner_.call(Op::printLine, {value}); });
    }
  }

  void runRounds(Label cancelled) {
    path_.loop([&](Label end) {
      if (mode_.takesCount)
        stopIfFull(end);
      if (mode_.pops)
        advance(cancelled);
      examine(cancelled, end);
      if (mode_.stop == Stop::AtCount)
        stopIfFull(end);
      nextRound();
      if (!mode_.pops)
        advance(cancelled);
    });
  }

  void stopIfFull(Label end) {
    path_.branch(owner_.call(ir::op::isAtMost, {*missing_, owner_.integer(0)}),
                 [&] { path_.jump(end); });
  }

  void nextRound() {
    if (owner_.facts_.usesIndex)
      round_.set(owner_.call(ir::op::add, {*round_, owner_.integer(1)}));
  }

  void inRound(ValueId current, const stack::Path::Code &code) {
    owner_.within([&] {
      owner_.startTurn(owner_.context_.variables, *round_);
      owner_.setCurrent(current);
      code();
    });
  }

  void advance(Label cancelled) {
    inRound(path_.peek(), [&] {
      const ValueId isEmpty =
          step_.body
              ? owner_.truthOf(owner_.integer(
                    owner_.syntax_[step_.body->sequence].isEmptyFrom(step_.body->position) ? 1 : 0))
              : owner_.call(support::isEmptyBlock, {step_.block});
      path_.branch(
          isEmpty,
          [&] {
            owner_.step({.kind = Token::Kind::Instruction,
                         .text = {},
                         .instruction = rt::stax::findInstruction("^")});
          },
          [&] { owner_.runUnder(Catcher::Other, step_, cancelled); });
    });
  }

  void examine(Label cancelled, Label end) {
    const ValueId value = owner_.built(path_.peek());
    const Variable passes(path_, owner_.truthOf(owner_.integer(1)), Kind::Bool);
    path_.switchOn(
        filterValue_, Kind::None, [](ValueId) {},
        [&](ValueId filter) {
          inRound(value,
                  [&] { owner_.runUnder(Catcher::Other, owner_.calleeOf(filter), cancelled); });
          passes.set(owner_.truthOf(path_.pop()));
          path_.push(value);
        });
    if (mode_.stop == Stop::AtFailure)
      path_.branch(*passes, [] {}, [&] { path_.jump(end); });
    if (mode_.pops)
      path_.pop();
    path_.branch(*passes, [&] { offer(value, end); });
    if (mode_.stop == Stop::AtFixedPoint)
      previous_.set(value);
  }

  void offer(ValueId value, Label end) {
    const auto stopIfEqual = [&](ValueId other) {
      const std::optional<ValueId> quick = owner_.quickOnInts(Op::equal, {value, other});
      path_.branch(owner_.truthOf(quick ? *quick : owner_.call(Op::equal, {value, other})),
                   [&] { path_.jump(end); });
    };
    if (mode_.stop == Stop::AtFixedPoint)
      path_.switchOn(*previous_, Kind::None, [](ValueId) {}, stopIfEqual);
    if (mode_.stop == Stop::AtRepeat) {
      const ValueId earlier = owner_.call(Op::find, {*collected_, value});
      path_.branch(owner_.call(ir::op::isAtLeast, {earlier, owner_.integer(0)}), [&] {
        if (mode_.keepsOnlyCycle)
          collected_.set(owner_.call(Op::dropStart, {*collected_, earlier}));
        path_.jump(end);
      });
    }
    collected_.set(mode_.givesLast ? owner_.call(Op::wrap, {value})
                                   : owner_.call(Op::append, {*collected_, value}));
    if (mode_.stop == Stop::AtCount)
      missing_.set(owner_.call(ir::op::subtract, {*missing_, owner_.integer(1)}));
    if (mode_.stop == Stop::AtTarget)
      stopIfEqual(target_);
  }

  Translator &owner_;
  stack::Path &path_;
  rt::stax::GeneratorMode mode_;
  Callee step_;
  bool isShorthand_;
  /// A block, or None. Loops leave `filterValue_` alone, so a literal stays known in them.
  Variable filter_{path_, owner_.none(), Type(rt::stax::blockKind) | Kind::None};
  ValueId filterValue_ = {};
  ValueId target_ = {};
  Variable collected_{path_, owner_.emptyArray(), anyArray()};
  Variable missing_{path_, owner_.integer(0), Kind::Integer};
  Variable previous_{path_, owner_.none(), anyValue() | Kind::None};
  Variable round_{path_, owner_.integer(0), Kind::Integer, ir::Range{0, rt::stax::mostTurns}};
};

void Translator::generate(const Token &token) {
  const auto shorthand = [&] {
    Generator(*this, token, restOfSequence(), /*isShorthand=*/true).translate();
    path_.jump(context_.end);
  };
  if (token.followsBrace && syntax_[context_.rest.sequence].isOutermost &&
      context_.rest.start == 0) {
    shorthand();
    return;
  }
  const Type top = typeOf(path_.peek());
  context_.isAmbiguous = top.mayBe(rt::stax::blockKind) && !top.is(rt::stax::blockKind);
  ifTopIsBlock(
      [&](ValueId step) {
        Generator(*this, token, calleeOf(step), /*isShorthand=*/false).translate();
      },
      shorthand);
}

} // namespace ltn::stax
