#include "frontend/ir/library/ranges.h"

#include "runtime/value/operands.h"

namespace ltn::ir {
namespace {

using Wide = __int128_t;

MaybeRange productOf(Range left, Range right) {
  const auto [low, high] = std::minmax({Wide{left.low} * right.low, Wide{left.low} * right.high,
                                        Wide{left.high} * right.low, Wide{left.high} * right.high});
  return between(low, high);
}

Range sizesIn(Range range) {
  return {std::max<int64_t>({range.low, -range.high, 0}), range.magnitude()};
}

MaybeRange squareOf(Range range) { return productOf(sizesIn(range), sizesIn(range)); }

/// The two's complement integers with no more bits than those of both ranges.
MaybeRange bitsOf(Range left, Range right) {
  const auto size = static_cast<uint64_t>(std::max(left.magnitude(), right.magnitude()));
  const Wide limit = std::bit_ceil(size + 1);
  return between(left.low >= 0 && right.low >= 0 ? 0 : -limit, limit - 1);
}

MaybeRange operand(const Version &version, const Node &call, size_t index = 0) {
  return version[call.operands[index]].range;
}

/// Applies `rule` if both operands have a range.
MaybeRange ofBoth(const Version &version, const Node &call, const auto &rule) {
  const MaybeRange left = operand(version, call, 0);
  const MaybeRange right = operand(version, call, 1);
  return left && right ? MaybeRange(rule(*left, *right)) : std::nullopt;
}

/// The same for a division, which must not be by zero.
MaybeRange ofDivision(const Version &version, const Node &call, const auto &rule) {
  return ofBoth(version, call, [&](Range dividend, Range divisor) {
    const bool isSafe = sizesIn(divisor).low > 0 && (version.isExact() || dividend.suitsDoubles());
    return isSafe ? MaybeRange(rule(dividend, divisor)) : std::nullopt;
  });
}

} // namespace

MaybeRange between(Wide low, Wide high) {
  if (low < -Range::limit || high > Range::limit)
    return std::nullopt;
  return Range{static_cast<int64_t>(low), static_cast<int64_t>(high)};
}

MaybeRange hull(MaybeRange first, MaybeRange second) {
  if (!first || !second)
    return std::nullopt;
  return Range{std::min(first->low, second->low), std::max(first->high, second->high)};
}

MaybeRange differenceOf(MaybeRange left, MaybeRange right) {
  return left && right ? between(Wide{left->low} - right->high, Wide{left->high} - right->low)
                       : std::nullopt;
}

MaybeRange sumOf(int64_t count, MaybeRange terms) {
  return terms ? productOf({0, count}, *terms) : std::nullopt;
}

MaybeRange range::unknown(const Version & /*version*/, const Node & /*call*/) {
  return std::nullopt;
}

MaybeRange range::bit(const Version & /*version*/, const Node & /*call*/) { return between(0, 1); }

MaybeRange range::ordering(const Version & /*version*/, const Node & /*call*/) {
  return between(-1, 1);
}

MaybeRange range::digit(const Version & /*version*/, const Node & /*call*/) {
  return between(0, 9);
}

MaybeRange range::bitCount(const Version & /*version*/, const Node & /*call*/) {
  return between(0, Source::mostPlaces);
}
MaybeRange range::codePoint(const Version & /*version*/, const Node & /*call*/) {
  return between(0, 0x10FFFF);
}

MaybeRange range::anyLength(const Version & /*version*/, const Node & /*call*/) {
  return between(0, rt::maxLength);
}

MaybeRange range::position(const Version & /*version*/, const Node & /*call*/) {
  return between(-1, rt::maxLength);
}

MaybeRange range::first(const Version &version, const Node &call) { return operand(version, call); }

MaybeRange range::either(const Version &version, const Node &call) {
  return hull(operand(version, call, 0), operand(version, call, 1));
}

MaybeRange range::secondOrThird(const Version &version, const Node &call) {
  return hull(operand(version, call, 1), operand(version, call, 2));
}

MaybeRange range::wrapped(const Version &version, const Node &call) {
  return version[call.operands[0]].type.mayBe(Kind::List) ? std::nullopt : operand(version, call);
}

MaybeRange range::sum(const Version &version, const Node &call) {
  return ofBoth(version, call, [&](Range left, Range right) {
    return between(Wide{left.low} + right.low, Wide{left.high} + right.high);
  });
}

MaybeRange range::difference(const Version &version, const Node &call) {
  return ofBoth(version, call, differenceOf);
}

MaybeRange range::product(const Version &version, const Node &call) {
  return ofBoth(version, call, [&](Range left, Range right) {
    return call.operands[0] == call.operands[1] ? squareOf(left) : productOf(left, right);
  });
}

MaybeRange range::power(const Version &version, const Node &call) {
  return ofBoth(version, call, [&](Range left, Range right) {
    constexpr int64_t mostFactors = 8;
    const Range factor = right.low % 2 == 0 ? sizesIn(left) : left;
    MaybeRange power;
    if (right.low == right.high && right.low >= 2 && right.low <= mostFactors)
      power = factor;
    for (int64_t factors = 1; power && factors < right.low; ++factors)
      power = productOf(*power, factor);
    return power;
  });
}

MaybeRange range::quotient(const Version &version, const Node &call) {
  return ofDivision(version, call, [](Range dividend, Range divisor) {
    const int64_t size = dividend.magnitude() / sizesIn(divisor).low;
    return Range{dividend.low >= 0 && divisor.low > 0 ? 0 : -size, size};
  });
}

MaybeRange range::flooredQuotient(const Version &version, const Node &call) {
  return ofDivision(version, call, [](Range dividend, Range divisor) {
    const int64_t size = dividend.magnitude() / sizesIn(divisor).low;
    return between(dividend.low >= 0 && divisor.low > 0 ? 0 : -Wide{size} - 1, size);
  });
}

MaybeRange range::assumed(const Version &version, const Node &call) {
  const MaybeRange bounds = hull(operand(version, call, 1), operand(version, call, 2));
  const MaybeRange known = operand(version, call);
  if (!bounds || !known)
    return bounds;
  return Range{std::clamp(known->low, bounds->low, bounds->high),
               std::clamp(known->high, bounds->low, bounds->high)};
}

MaybeRange range::remainder(const Version &version, const Node &call) {
  if (const MaybeRange divisor = operand(version, call, 1);
      divisor && divisor->low > 0 && !operand(version, call) &&
      version[call.operands[0]].type.is(Kind::Integer))
    return Range{1 - divisor->high, divisor->high - 1};
  return ofDivision(version, call, [](Range dividend, Range divisor) {
    const int64_t most = divisor.magnitude() - 1;
    return Range{std::clamp<int64_t>(dividend.low, -most, 0),
                 std::clamp<int64_t>(dividend.high, 0, most)};
  });
}

MaybeRange range::modulo(const Version &version, const Node &call) {
  // An exact Integer leaves a remainder that is one, whatever its size.
  if (const MaybeRange divisor = operand(version, call, 1);
      divisor && divisor->low > 0 && version[call.operands[0]].type.is(Kind::Integer))
    return Range{0, divisor->high - 1};
  return ofDivision(version, call, [](Range /*dividend*/, Range divisor) {
    const int64_t most = divisor.magnitude() - 1;
    return divisor.low > 0 ? Range{0, most} : Range{-most, 0};
  });
}

MaybeRange range::lesser(const Version &version, const Node &call) {
  return ofBoth(version, call, [&](Range left, Range right) {
    return between(std::min(left.low, right.low), std::min(left.high, right.high));
  });
}

MaybeRange range::greater(const Version &version, const Node &call) {
  return ofBoth(version, call, [&](Range left, Range right) {
    return between(std::max(left.low, right.low), std::max(left.high, right.high));
  });
}

MaybeRange range::absolute(const Version &version, const Node &call) {
  const MaybeRange number = operand(version, call);
  return number ? MaybeRange(sizesIn(*number)) : std::nullopt;
}

MaybeRange range::sign(const Version &version, const Node &call) {
  const MaybeRange number = operand(version, call);
  return number ? between(std::clamp<int64_t>(number->low, -1, 1),
                          std::clamp<int64_t>(number->high, -1, 1))
                : std::nullopt;
}

MaybeRange range::gcd(const Version &version, const Node &call) {
  return ofBoth(version, call, [&](Range left, Range right) {
    return between(0, std::max(left.magnitude(), right.magnitude()));
  });
}

MaybeRange range::bitAnd(const Version &version, const Node &call) {
  return ofBoth(version, call, [&](Range left, Range right) {
    return right.low >= 0 ? between(0, right.high) : bitsOf(left, right);
  });
}

MaybeRange range::bits(const Version &version, const Node &call) {
  return ofBoth(version, call, bitsOf);
}

MaybeRange range::count(const Version &version, const Node &call) {
  const MaybeRange number = operand(version, call);
  return number && number->magnitude() <= rt::largestCount ? number : std::nullopt;
}

MaybeRange range::natural(const Version &version, const Node &call) {
  const MaybeRange number = operand(version, call);
  return between(0, number ? std::max<int64_t>(number->high, 0) : int64_t{1} << 53);
}

MaybeRange range::length(const Version &version, const Node &call) {
  return between(0, version[call.operands[0]].longest);
}

MaybeRange range::validLength(const Version &version, const Node &call) {
  const auto valid = [](int64_t length) { return std::clamp<int64_t>(length, 0, rt::maxLength); };
  const Range wanted = operand(version, call).value_or(Range{0, rt::maxLength});
  return between(valid(wanted.low), valid(wanted.high));
}

MaybeRange range::upToLength(const Version &version, const Node &call) {
  return hull(between(0, 0), validLength(version, call));
}

} // namespace ltn::ir
