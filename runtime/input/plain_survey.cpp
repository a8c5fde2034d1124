// The grammar of plain numbers is checked on bit masks, 64 bytes at a time. Each rule says what may
// come before or after a class of bytes, which is a shift and an `and`.
#include "runtime/input/plain_numbers.h"
#include "runtime/platform/byte_block.h"

namespace ltn::rt {
namespace {

/// Finds stretches of set bits by doubling: a stretch of 4 is one of 2 right after another.
struct Stretches {
  BlockMask one, two, four, eight;
  uint64_t over4 = 0, over7 = 0, over8 = 0, over9 = 0, over15 = 0, over16 = 0;

  [[gnu::always_inline]] void advance(uint64_t bits) {
    one.advance(bits);
    const uint64_t pairs = two.advance(bits & one.after());
    const uint64_t fours = four.advance(pairs & two.after(2));
    const uint64_t eights = eight.advance(fours & four.after(4));
    over4 |= fours & four.after();
    if (eights == 0)
      return;
    over7 |= eights;
    over8 |= eights & eight.after();
    over9 |= eights & eight.after(2);
    over15 |= eights & eight.after(8);
    over16 |= eights & eight.after(8) & eight.after(9);
  }
};

/// `Full` also admits signs, fractions and blanks, at about twice the cost.
template <bool Full> class NumberGrammar {
public:
  [[gnu::always_inline]] NumberGrammar(PlainSyntax syntax, char byteBefore) : syntax_(syntax) {
    separators_.advance(static_cast<uint64_t>(byteBefore == syntax.separator) << 63);
  }

  /// The bytes outside `inside` count as line breaks. Returns false once a rule is broken.
  [[gnu::always_inline]] bool add(const ByteBlock &block, uint64_t inside) {
    const uint64_t digits = digits_.advance(block.digits() & inside);
    const uint64_t separators = separators_.advance(block.equalTo(syntax_.separator) & inside);
    uint64_t known = digits | separators | block.equalTo('\n', '\r') | ~inside;
    uint64_t broken = syntax_.separator == ' ' ? 0 : separators & ~digits_.after();
    uint64_t starts = digits & ~digits_.after();
    uint64_t wholeDigits = digits;

    if constexpr (Full) {
      const uint64_t signs = signs_.advance(block.equalTo('-') & inside);
      const uint64_t points = points_.advance(block.equalTo(syntax_.decimalPoint) & inside);
      // Adding a one at the start of each fraction carries through its digits and clears them.
      const uint64_t sum = __builtin_addcl(digits, points_.after(), carry_, &carry_);
      wholeDigits &= sum;
      starts &= ~points_.after();
      known |= signs | points | allowedBlanks(block);
      broken |= (signs & digits_.after()) | (points & ~digits_.after()) | (points & sum) |
                ((signs_.after() | points_.after()) & ~digits);
      anyPoint_ |= points;
      numbers_.advance(digits | signs | points);
    }

    leadingZeros_.advance(starts & block.equalTo('0'));
    wholeParts_.advance(wholeDigits);
    count_ += std::popcount(starts);
    return (broken | ~known | (leadingZeros_.after() & digits)) == 0;
  }

  [[gnu::always_inline]] std::optional<PlainNumbers> result() const {
    // A longer whole number may be inexact, which deserves the general reader's warning.
    if (wholeParts_.over15 != 0)
      return std::nullopt;
    PlainNumbers found{.count = count_, .bound = 1e4, .hasFractions = anyPoint_ != 0};
    if (wholeParts_.over9 != 0)
      found.bound = 1e15;
    else if (wholeParts_.over7 != 0)
      found.bound = 1e9;
    else if (wholeParts_.over4 != 0)
      found.bound = 1e7;
    if (const Stretches &lengths = Full ? numbers_ : wholeParts_; lengths.over8 != 0)
      found.words = lengths.over16 != 0 ? 0 : 2;
    return found;
  }

private:
  [[gnu::always_inline]] uint64_t allowedBlanks(const ByteBlock &block) const {
    return syntax_.separator == ' ' ? block.equalTo('\t')
                                    : block.equalTo(' ') & separators_.after();
  }

  PlainSyntax syntax_;
  BlockMask digits_, separators_, signs_, points_, leadingZeros_;
  Stretches wholeParts_, numbers_;
  uint64_t carry_ = 0;
  uint64_t anyPoint_ = 0;
  int64_t count_ = 0;
};

template <bool Full>
[[gnu::always_inline]] inline std::optional<PlainNumbers> survey(std::string_view text,
                                                                 PlainSyntax syntax) {
  const char *bytes = text.data();
  NumberGrammar<Full> grammar(syntax, bytes[-1]);
  size_t offset = 0;
  for (; offset + ByteBlock::size <= text.size(); offset += ByteBlock::size) {
    if (!grammar.add(ByteBlock(bytes + offset), ~uint64_t{0}))
      return std::nullopt;
  }
  if (!grammar.add(ByteBlock(bytes + offset), (uint64_t{1} << (text.size() - offset)) - 1))
    return std::nullopt;
  return grammar.result();
}

} // namespace

std::optional<PlainNumbers> surveyPlainNumbers(std::string_view text, PlainSyntax syntax,
                                               VectorWidth width) {
  return withVectors(width, [&]() __attribute__((always_inline)) {
    const std::optional<PlainNumbers> naturals = survey<false>(text, syntax);
    return naturals ? naturals : survey<true>(text, syntax);
  });
}

} // namespace ltn::rt
