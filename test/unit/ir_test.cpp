#include "frontend/ir/builder.h"
#include "frontend/ir/verify.h"

#include <gtest/gtest.h>

namespace ltn::ir {
namespace {

TEST(Type, NestsJoinsAndNarrows) {
  const Type mixed = Type::listOf(Kind::Float) | Type::listOf(Kind::Text) | Kind::Bool;
  EXPECT_EQ(mixed.name(), "Bool|List<Number|Text>");
  EXPECT_EQ(mixed.without(Kind::List), Kind::Bool);
  EXPECT_EQ(Type::any().element(), Type::any());
}

TEST(Type, ForgetsOnlyWhatLiesDeeperThanItsLevels) {
  Type type = Kind::Float;
  for (int depth = 0; depth < 20; ++depth)
    type = Type::listOf(type);
  for (int depth = 0; depth < 20; ++depth, type = type.element())
    ASSERT_TRUE(type.mayBe(Kind::List));
  EXPECT_TRUE(type.mayBe(Kind::Float));
}

class Verifier : public testing::Test {
protected:
  Pipeline countToThree() { return builder.from(SourceKind::Range, {builder.constant(3.0)}); }

  Version version;
  Builder builder{version, version.body};
};

TEST_F(Verifier, AcceptsAPipeline) {
  Pipeline pipeline = countToThree();
  builder.addStep(pipeline, StepKind::Map, [&](ValueId element, ValueId index) {
    return builder.call(op::add, {element, index});
  });
  builder.print(builder.collect(std::move(pipeline)));
  EXPECT_EQ(findFault(version), std::nullopt);
}

TEST_F(Verifier, RejectsAnOperandOfTheWrongType) {
  builder.call(op::sum, {builder.count(1)});
  EXPECT_EQ(findFault(version), "an operand has the type that its primitive wants");
}

TEST_F(Verifier, RejectsAValueThatEscapesItsBody) {
  Pipeline pipeline = countToThree();
  ValueId escaped{};
  builder.addStep(pipeline, StepKind::Map,
                  [&](ValueId element, ValueId) { return escaped = element; });
  builder.collect(std::move(pipeline));
  builder.call(op::wrap, {escaped});
  EXPECT_EQ(findFault(version), "a value is used where it is visible");
}

TEST_F(Verifier, RejectsATestThatIsNoBool) {
  Pipeline pipeline = countToThree();
  builder.addStep(pipeline, StepKind::Filter, [](ValueId element, ValueId) { return element; });
  builder.collect(std::move(pipeline));
  EXPECT_EQ(findFault(version), "a test yields a Bool");
}

TEST_F(Verifier, RejectsCodeAfterAFailure) {
  builder.fail("stop");
  builder.call(op::wrap, {builder.count(0)});
  EXPECT_EQ(findFault(version), "fail ends its block");
}

} // namespace
} // namespace ltn::ir
