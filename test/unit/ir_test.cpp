// The lattice of the IR's types.
#include "frontend/ir/type.h"

#include <gtest/gtest.h>

namespace ltn::ir {
namespace {

TEST(Type, NestsJoinsAndNarrows) {
  const Type mixed = Type::listOf(Kind::Float) | Type::listOf(Kind::Text) | Kind::Bool;
  EXPECT_EQ(mixed.name(NumberModel::Doubles), "Bool|List<Float|Text>");
  EXPECT_EQ(mixed.without(Kind::List), Kind::Bool);
  EXPECT_EQ(Type::any(NumberModel::Exact).element(), Type::any(NumberModel::Exact));
}

TEST(Type, ForgetsOnlyWhatLiesDeeperThanItsLevels) {
  Type type = Kind::Float;
  for (int depth = 0; depth < 20; ++depth)
    type = Type::listOf(type);
  for (int depth = 0; depth < 20; ++depth, type = type.element())
    ASSERT_TRUE(type.mayBe(Kind::List));
  EXPECT_TRUE(type.mayBe(Kind::Float));
}

} // namespace
} // namespace ltn::ir
