// Properties of all Stax's overloads, and of packing.
#include "frontend/stax/result_types.h"
#include "runtime/stax/data.h"
#include "runtime/stax/machine.h"
#include "runtime/stax/ranges.h"
#include "runtime/stax/selection.h"
#include "runtime/stax/syntax/packing.h"
#include "runtime/value/update.h"
#include "test/unit/support.h"

namespace ltn::rt::stax {
namespace {

using ir::Type;

/// Unlike `Type::of`, this gives an empty array no elements.
Type narrowestTypeOf(Value value) {
  if (isLazy(value))
    return Type::listOf(Kind::Integer) | lazyKind;
  if (!value.isList())
    return value.kind();
  Type element;
  for (const Value each : value.list())
    element = element | narrowestTypeOf(each);
  return Type::listOf(element);
}

void expectResultTypeHolds(const Overload &overload) {
  std::vector<Type> types;
  Operands operands = takeOperands(overload);
  for (size_t index = 0; index < overload.operands.size(); ++index)
    types.push_back(narrowestTypeOf(operands[index]));
  const std::vector<Type> declared = ltn::stax::resultTypes(overload.results, types);
  const Owned result = overload.function(operands.data());
  for (size_t index = 0; index < declared.size(); ++index) {
    const Value given =
        declared.size() == 1 ? Value(result) : result->list()[static_cast<int64_t>(index)];
    EXPECT_TRUE(narrowestTypeOf(given).within(declared[index]))
        << overload.name() << " gave " << preview(given);
  }
}

// Compiled code trusts these types, so one that is wrong would corrupt memory.
TEST(Stax, EveryResultHasItsDeclaredType) {
  const Owned samples =
      parseData(
          u"0 1 2 3 -1 -2 5 0/1 2/1 -7/2 2.5 -0.0 2.0 [] [0] [3,1,2] [1,1] \"a(\" [2.5] [1/2,3] "
          u"[[]] [[1,2],[3]] [[1.5],[2/3]] [1,[2]] [[2],1] [[[1]],[[2,3]]] [[],[2.5]]")
          .value();
  test::Dice dice;
  size_t checked = 0;
  for (const Instruction *instruction : allInstructions()) {
    Machine::rehearse("", "", [&] {
      for (int round = 0; round < 400; ++round) {
        machine().main.clear();
        for (size_t depth = 0; depth < Signature::most; ++depth)
          machine().push(dice.among(samples->list().items()));
        try {
          const Overload &overload = selectOverload(*instruction);
          if (overload.function != nullptr && overload.resultCount() > 0) {
            expectResultTypeHolds(overload);
            ++checked;
          }
        } catch (const Error &) { // NOLINT(bugprone-empty-catch): not all operands suit.
        } catch (const Halt &) {  // NOLINT(bugprone-empty-catch)
        }
      }
    });
  }
  EXPECT_GT(checked, 20'000U);
}

TEST(Stax, PackingKeepsEveryPrintableProgram) {
  test::Dice dice;
  for (int round = 0; round < 2000; ++round) {
    std::string program = "!";
    for (uint64_t left = dice.below(40); left > 0; --left)
      program += static_cast<char>(dice.below(4) == 0 ? ' ' : ' ' + dice.below(95));
    EXPECT_EQ(unpackProgram(packProgram(program).value()), program);
  }
  EXPECT_FALSE(packProgram("a\nb"));
}

TEST(Update, ChangesInPlaceOnlyWhatNothingElseSees) {
  Owned list = test::listOf({1, 2, 3});
  const List *place = &list->list();
  list = replaced(std::move(list), 0, 9.0);
  EXPECT_EQ(&list->list(), place);

  const Owned view = slice(list->list(), 1, 2);
  const Owned changed = reversed(appended(std::move(list), {{Value(4.0)}}));
  EXPECT_EQ(test::textOf(changed), "[4, 3, 2, 9]");
  EXPECT_EQ(test::textOf(view), "[2, 3]");
}

} // namespace
} // namespace ltn::rt::stax
