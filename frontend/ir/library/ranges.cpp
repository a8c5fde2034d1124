#include "codegen/passes/ranges.h"

namespace ltn::passes {
namespace {

using ir::Range;
using Wide = __int128_t;

/// A little below 2^53, where a quotient could round up to the next integer.
constexpr int64_t largest = rt::maxExactInteger / 2;

MaybeRange product(Range left, Range right) {
  const auto [low, high] = std::minmax({Wide{left.low} * right.low, Wide{left.low} * right.high,
                                        Wide{left.high} * right.low, Wide{left.high} * right.high});
  return between(low, high);
}

Range absolute(Range range) {
  return {std::max<int64_t>({range.low, -range.high, 0}), range.magnitude()};
}

MaybeRange square(Range range) { return product(absolute(range), absolute(range)); }

/// The two's complement integers with no more bits than those of both ranges.
MaybeRange bitsOf(Range left, Range right) {
  const auto size = static_cast<uint64_t>(std::max(left.magnitude(), right.magnitude()));
  const Wide limit = std::bit_ceil(size + 1);
  return between(left.low >= 0 && right.low >= 0 ? 0 : -limit, limit - 1);
}

MaybeRange division(ir::Primitive primitive, Range dividend, Range divisor) {
  if (absolute(divisor).low == 0 || dividend.magnitude() > largest)
    return std::nullopt;
  const int64_t most = divisor.magnitude() - 1;
  if (primitive == ir::Primitive::Remainder)
    return Range{std::clamp<int64_t>(dividend.low, -most, 0),
                 std::clamp<int64_t>(dividend.high, 0, most)};
  if (primitive == ir::Primitive::Modulo)
    return divisor.low > 0 ? Range{0, most} : Range{-most, 0};
  const int64_t size = dividend.magnitude() / absolute(divisor).low;
  return Range{dividend.low >= 0 && divisor.low > 0 ? 0 : -size, size};
}

MaybeRange ofBinary(const ir::Node &call, Range left, Range right) {
  using enum ir::Primitive;
  switch (const ir::Primitive primitive = std::get<ir::Call>(call.operation).primitive) {
  case Add: return between(Wide{left.low} + right.low, Wide{left.high} + right.high);
  case Subtract: return difference(left, right);
  case Multiply: return call.operands[0] == call.operands[1] ? square(left) : product(left, right);
  case Power: return right.low == 2 && right.high == 2 ? square(left) : std::nullopt;
  case Quotient:
  case Remainder:
  case Modulo: return division(primitive, left, right);
  case Lesser: return between(std::min(left.low, right.low), std::min(left.high, right.high));
  case Greater: return between(std::max(left.low, right.low), std::max(left.high, right.high));
  case BitAnd: return right.low >= 0 ? between(0, right.high) : bitsOf(left, right);
  case BitOr:
  case BitXor: return bitsOf(left, right);
  case Gcd: return between(0, std::max(left.magnitude(), right.magnitude()));
  case RangeTo: return either(left, right);
  default: return std::nullopt;
  }
}

} // namespace

MaybeRange between(Wide low, Wide high) {
  if (low < -largest || high > largest)
    return std::nullopt;
  return Range{static_cast<int64_t>(low), static_cast<int64_t>(high)};
}

MaybeRange either(MaybeRange first, MaybeRange second) {
  if (!first || !second)
    return std::nullopt;
  return Range{std::min(first->low, second->low), std::max(first->high, second->high)};
}

MaybeRange difference(MaybeRange left, MaybeRange right) {
  return left && right ? between(Wide{left->low} - right->high, Wide{left->high} - right->low)
                       : std::nullopt;
}

MaybeRange sumOf(int64_t count, MaybeRange terms) {
  return terms ? product({0, count}, *terms) : std::nullopt;
}

MaybeRange rangeOfCall(const ir::Version &version, const ir::Node &call) {
  const auto operand = [&](size_t index) { return version[call.operands[index]].range; };
  const auto ifNumber = [&](MaybeRange range) {
    return version[call.operands[0]].type.is(ir::Kind::Float) ? range : std::nullopt;
  };
  const auto asLength = [&](MaybeRange count) {
    const auto valid = [](int64_t length) { return std::clamp<int64_t>(length, 0, rt::maxLength); };
    return count ? between(valid(count->low), valid(count->high)) : between(0, rt::maxLength);
  };

  using enum ir::Primitive;
  switch (std::get<ir::Call>(call.operation).primitive) {
  case Length: return between(0, version[call.operands[0]].longest);
  case InputLength:
  case InputCount:
  case CharacterCount:
  case Occurrences:
  case AlphabetLength:
  case EditDistance: return between(0, rt::maxLength);
  case Find:
  case FindWithTable: return between(-1, rt::maxLength);
  case RangeLength:
  case CheckedLength: return asLength(operand(0));
  case Range: return either(between(0, 0), asLength(operand(0)));
  case Negation: return between(0, 1);
  case Digits: return between(0, 9);
  case CodePoints: return between(0, 0x10FFFF);
  case Sign: return operand(0) ? between(-1, 1) : std::nullopt;
  case Absolute:
    return operand(0) ? MaybeRange(absolute(operand(0).value_or(ir::Range()))) : std::nullopt;
  case Choose: return either(operand(1), operand(2));
  case ToWhole:
    return version[call.operands[0]].type.is(ir::Kind::Bool) ? between(0, 1) : ifNumber(operand(0));
  case Wrap: return ifNumber(operand(0));
  // These give their first operand, or some of its elements.
  case Floor:
  case Ceiling:
  case Truncate:
  case Round:
  case Count:
  case Item:
  case At:
  case First:
  case Last:
  case Maximum:
  case Minimum:
  case Take:
  case Drop:
  case Reverse:
  case Rotate:
  case Sort:
  case SortBy:
  case Distinct:
  case Repeated:
  case Squeeze: return operand(0);
  default: break;
  }
  const MaybeRange left = call.operands.size() == 2 ? operand(0) : std::nullopt;
  const MaybeRange right = call.operands.size() == 2 ? operand(1) : std::nullopt;
  return left && right ? ofBinary(call, *left, *right) : std::nullopt;
}

bool isQuickerInIntegers(const ir::Node &node) {
  using enum ir::Primitive;
  const std::array primitives = {Remainder, Modulo, Quotient, Power, BitAnd, BitOr, BitXor};
  return std::ranges::any_of(primitives, [&](ir::Primitive each) { return node.calls(each); });
}

} // namespace ltn::passes
