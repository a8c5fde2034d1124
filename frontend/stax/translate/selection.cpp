// Picks an instruction's overload. Known types settle that at compile time. Otherwise the code
// tests kinds until they do, or leaves the choice to the instruction's dispatcher in the runtime.
// It must test where a block may be run. It also does in a loop, to keep values in registers.
#include "frontend/stax/translate/functions.h"

namespace ltn::stax {
namespace {

using rt::stax::OperandType;

/// With more candidates, the tests would take longer to compile than they are worth.
constexpr size_t mostCandidatesTested = 4;

bool isShorthand(const Overload *overload) {
  return overload->identifier.ends_with("Rest") || overload->identifier.ends_with("Endless");
}

/// Whether it only computes one value from its operands.
bool isPlainFunction(const Overload &overload) {
  return overload.function != nullptr && overload.resultCount() == 1 &&
         overload.results.find(' ') == std::string_view::npos;
}

} // namespace

/// The depth of a known value that rules `overload` out.
std::optional<size_t> Translator::mismatchDepth(const Overload &overload) {
  const stack::State &state = path_.state();
  for (size_t depth = 0; depth < overload.operands.size(); ++depth) {
    const OperandType &wanted = overload.operands.fromTop(depth);
    const Type type =
        depth < path_.knownDepth() ? typeOf(path_.known(depth)) : possible(anyValue());
    if (!type.mayBe(wanted.kinds) ||
        (wanted.has(OperandType::IsMatrix) && !type.element().mayBe(Kind::List)))
      // A value that is missing halts before its type is looked at, so only the top can tell.
      return depth < path_.knownDepth() || depth == 0 ? std::optional(depth) : std::nullopt;
  }
  if (overload.operands.isLone() && state.main.known.size() + state.lower.known.size() > 1)
    return 0;
  return std::nullopt;
}

/// The first depth at which the first candidate may not match, with the kinds that do. The
/// candidates that follow it with the same code count as one with it.
std::optional<size_t> Translator::unsettledDepth(const Overloads &candidates, KindSet &wanted) {
  const Overload &first = *candidates[0];
  for (size_t depth = 0; depth < first.operands.size(); ++depth) {
    wanted = first.operands.fromTop(depth).kinds;
    for (const Overload *other : candidates) {
      if (!first.isControl() || other->target != first.target ||
          other->form == Overload::Form::Swapped || first.form == Overload::Form::Swapped)
        break;
      wanted = wanted | other->operands.fromTop(depth).kinds;
    }
    const Type type =
        depth < path_.knownDepth() ? typeOf(path_.known(depth)) : possible(anyValue());
    if (!type.kinds().within(wanted) || first.operands.fromTop(depth).has(OperandType::IsMatrix))
      return depth;
  }
  return std::nullopt;
}

/// Where a test for an int would lead toward arithmetic that is done in place.
std::optional<size_t> Translator::depthToTestForInt(const Overloads &candidates) {
  const auto quick = std::ranges::find_if(
      candidates, [](const Overload *each) { return isQuickOnInts(each->target); });
  if (quick == candidates.end())
    return std::nullopt;
  std::optional<size_t> found;
  for (size_t depth = 0; depth < (*quick)->operands.size(); ++depth) {
    const Type type = depth < path_.knownDepth() ? typeOf(path_.known(depth)) : anyValue();
    if (!type.mayBe(Kind::Integer))
      return std::nullopt;
    if (!found && !type.is(Kind::Integer))
      found = depth;
  }
  // A value may be popped only if the first candidate would look at it.
  return found < std::max(path_.knownDepth(), candidates[0]->operands.size()) ? found
                                                                              : std::nullopt;
}

void Translator::select(const Instruction &instruction, Overloads overloads) {
  std::erase_if(overloads, [&](const Overload *each) { return mismatchDepth(*each).has_value(); });
  KindSet wanted;
  for (auto each = overloads.begin(); each != overloads.end(); ++each) {
    if (!(*each)->operands.isLone() && !unsettledDepth({*each}, wanted)) {
      overloads.erase(each + 1, overloads.end());
      break;
    }
  }
  if (overloads.empty()) {
    dispatch(instruction, overloads);
    return;
  }
  const auto any = [&](const auto &holds) { return std::ranges::any_of(overloads, holds); };
  context_.isAmbiguous |= any(isShorthand) && !std::ranges::all_of(overloads, isShorthand);

  const std::optional<size_t> unsettled = unsettledDepth(overloads, wanted);
  const bool isHot =
      (isHot_ || context_.loopDepth > 0) && !functions_.isOverBudget() && !functions_.isCompact();
  // Popping a value to test it would move it to the main stack, where an overload may not.
  const bool mustNotPop =
      path_.knownDepth() == 0 && any([&](const Overload *each) {
        return each->operands.size() == 0 ||
               (each->form == Overload::Form::Leaves && facts_.tellsStacksApart);
      });
  const bool mayTest = any(std::mem_fn(&Overload::isControl)) || (isHot && !mustNotPop);

  if (!unsettled && overloads[0]->operands.isLone()) {
    if (path_.isAllKnown()) {
      perform(instruction, *overloads[0]);
    } else if (!mayTest || mustNotPop) {
      dispatch(instruction, overloads);
    } else {
      path_.makeKnown(1);
      ++path_.stackUses;
      path_.branch(
          call(support::stacksAreEmpty), [&] { perform(instruction, *overloads[0]); },
          [&] { select(instruction, {overloads.begin() + 1, overloads.end()}); });
    }
  } else if (const std::optional<size_t> depth =
                 isHot && !mustNotPop ? depthToTestForInt(overloads) : std::nullopt;
             depth && (*depth == 0 || !overloads[0]->operands.isLone())) {
    split(instruction, overloads, *depth, Kind::Integer);
  } else if (!unsettled) {
    perform(instruction, *overloads[0]);
  } else if (mustNotPop && mayTest) {
    // The only control overloads here take a block on top.
    const auto takesBlock = [](const Overload *each) {
      return each->operands.size() > 0 && each->operands.fromTop(0).kinds == rt::stax::blockKind;
    };
    ifTopIsBlock(
        [&](ValueId block) {
          path_.push(block);
          select(instruction, overloads);
        },
        [&] {
          Overloads others = overloads;
          std::erase_if(others, takesBlock);
          select(instruction, others);
        });
  } else if (any(std::mem_fn(&Overload::isControl)) ||
             (mayTest && overloads.size() <= mostCandidatesTested &&
              !operandsToPass(instruction, overloads) &&
              !overloads[0]->operands.fromTop(*unsettled).has(OperandType::IsMatrix))) {
    split(instruction, overloads, *unsettled, wanted);
  } else {
    dispatch(instruction, overloads);
  }
}

void Translator::split(const Instruction &instruction, const Overloads &candidates, size_t depth,
                       KindSet kinds) {
  path_.makeKnown(depth + 1);
  if (!path_.isReachable())
    return;
  const auto goOn = [&](ValueId narrowed) {
    path_.known(depth) = narrowed;
    select(instruction, candidates);
  };
  path_.switchOn(path_.known(depth), kinds, goOn, goOn);
}

/// How many known values the dispatcher must be given, if that is all that it needs.
std::optional<size_t> Translator::operandsToPass(const Instruction &instruction,
                                                 const Overloads &candidates) {
  constexpr size_t most = 3;
  size_t count = candidates.empty() ? 1 : candidates[0]->operands.size();
  if (!std::ranges::all_of(candidates, [&](const Overload *each) {
        return isPlainFunction(*each) && each->operands.size() == count;
      }))
    return std::nullopt;
  // It must also see what has ruled out the others, and that a value is not alone.
  for (const Overload &overload : instruction.overloads) {
    const std::optional<size_t> mismatch = mismatchDepth(overload);
    count = std::max(count, mismatch.value_or(0) + (overload.operands.isLone() ? 2 : 1));
  }
  return count <= std::min(most, path_.knownDepth()) ? std::optional(count) : std::nullopt;
}

void Translator::dispatch(const Instruction &instruction, const Overloads &candidates) {
  functions_.choices[token_].insert(candidates.begin(), candidates.end());
  // If only its deepest operand is missing, and all candidates need that, it may be popped now.
  KindSet wanted;
  const size_t taken = candidates.empty() ? 0 : candidates[0]->operands.size();
  if (taken > 0 && unsettledDepth({candidates[0]}, wanted) == taken - 1 &&
      (path_.isAllKnown() || std::ranges::all_of(candidates, [&](const Overload *each) {
         return isPlainFunction(*each) && each->operands.size() == taken;
       })))
    path_.makeKnown(taken);
  for (size_t depth = 0; candidates.empty() && depth < path_.knownDepth(); ++depth)
    path_.known(depth) = forShow(path_.known(depth));
  Operands passed(3, none());
  const std::optional<size_t> count = operandsToPass(instruction, candidates);
  if (!count) {
    path_.surrenderStacks();
    path_.call(dispatcherOnStacks(instruction), passed, Kind::None);
  } else {
    for (size_t depth = 0; depth < *count; ++depth)
      passed[depth] = path_.known(depth);
    Type result;
    for (const Overload *overload : candidates) {
      std::vector<Type> types;
      for (size_t depth = overload->operands.size(); depth-- > 0;) {
        const OperandType &wanted = overload->operands.fromTop(depth);
        const Type type = typeOf(passed[depth]).narrowedTo(wanted.kinds);
        types.push_back(wanted.has(OperandType::StaysLazy) ? type
                                                           : type.without(rt::stax::lazyKind));
      }
      if (overload->form == Overload::Form::Swapped)
        std::ranges::reverse(types);
      result = result | resultTypes(overload->results, types)[0];
    }
    const ValueId value = path_.call(dispatcherOnValues(instruction), passed,
                                     candidates.empty() ? Kind::None : possible(result));
    for (size_t left = candidates.empty() ? 0 : candidates[0]->operands.size(); left > 0; --left)
      path_.pop();
    path_.push(value);
  }
  if (candidates.empty())
    path_.markUnreachable();
}

void Translator::perform(const Instruction &instruction, const Overload &overload) {
  functions_.choices[token_].insert(&overload);
  if (overload.form == Overload::Form::Leaves)
    return;
  const std::string_view subject =
      std::exchange(path_.origin.subject, labelOf(instruction, overload));
  Operands operands(overload.operands.size());
  for (size_t index = operands.size(); index-- > 0;)
    operands[index] =
        overload.operands[index].has(OperandType::IsPeeked) ? path_.peek() : path_.pop();
  for (size_t index = 0; index < operands.size(); ++index) {
    if (!overload.operands[index].has(OperandType::StaysLazy))
      operands[index] = built(operands[index]);
  }
  if (overload.form == Overload::Form::Swapped)
    std::ranges::reverse(operands);

  if (!path_.isReachable()) {
    // It has halted for want of an operand.
  } else if (overload.isControl()) {
    control(overload.target, operands);
  } else if (overload.function == nullptr) {
    for (const char source : overload.results)
      path_.push(source >= 'a' ? operands[source - 'a'] : integer(source - '0'));
  } else if (!quickOnStack(overload.target, operands)) {
    callFunction(overload, operands);
  }
  path_.origin.subject = subject;
}

void Translator::callFunction(const Overload &overload, const Operands &operands) {
  for (const auto quick :
       {&Translator::quickToTexts, &Translator::quickOnTexts, &Translator::quickOnTextLists,
        &Translator::quickOnInts, &Translator::quickOnFloats, &Translator::quickOnArrays}) {
    if (const std::optional<ValueId> result = (this->*quick)(overload.target, operands)) {
      path_.push(*result);
      return;
    }
  }
  if (overload.results == "*" || overload.results.starts_with("h "))
    path_.surrenderStacks();
  const ValueId result = call(overload.target, operands);
  if (overload.resultCount() == 1)
    path_.push(result);
  if (overload.resultCount() != 2)
    return;
  std::vector<Type> types;
  for (const ValueId operand : operands)
    types.push_back(typeOf(operand).without(rt::stax::lazyKind));
  for (int64_t position = 0; const Type type : resultTypes(overload.results, types))
    path_.push(path_.call(ir::op::item, {result, integer(position++)}, type));
}

} // namespace ltn::stax
