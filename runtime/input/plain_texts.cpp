#include "runtime/input/plain_texts.h"

#include "runtime/platform/byte_block.h"
#include "runtime/value/text.h"

namespace ltn::rt {
namespace {

[[gnu::always_inline]] inline uint64_t separatorsOf(const ByteBlock &block, PlainSyntax syntax) {
  return block.equalTo(syntax.separator, syntax.separator == ' ' ? '\t' : syntax.separator);
}

// A slot is a bare header, or a Text of the caller's own.

[[gnu::always_inline]] inline void replaceByView(Text &view, std::string_view bytes, bool isAscii) {
  view.show(bytes, isAscii);
}

[[gnu::always_inline]] inline void replaceByView(Value &slot, std::string_view bytes,
                                                 bool isAscii) {
  const Value old = slot;
  if (!old.isText() || !canReuse(old.text()) || old.text().root != nullptr) [[unlikely]] {
    release(std::exchange(slot, borrowText(bytes, isAscii).leak()));
    return;
  }
  replaceByView(const_cast<Text &>(old.text()), bytes, isAscii);
}

/// Rules out dates, times, paths and the like, by what follows their first digits.
[[gnu::always_inline]] inline bool startsLikeNumber(const char *item, PlainSyntax syntax) {
  const int digits = std::countr_one(ShortBytes(item).digits());
  const char next = item[digits];
  if (next == syntax.decimalPoint || static_cast<uint8_t>(next) <= ' ')
    return true;
  if (digits == 0)
    return next == '-' || next == '+' || next == 'N' || next == 'I';
  return digits == ShortBytes::size || next == syntax.separator || next == 'e' || next == 'E';
}

// These two take their operands by value. What a lambda captures would be loaded again after every
// store of a byte.

[[gnu::always_inline]] inline std::optional<int64_t> countItems(
    std::string_view text, PlainSyntax syntax, bool keepsBlankLines,
    const std::function<void(size_t)> &examine) {
  int64_t count = 0;
  BlockMask contents;
  BlockMask separators;
  BlockMask returns;
  separators.advance(static_cast<uint64_t>(*(text.data() - 1) == syntax.separator) << 63);
  for (size_t offset = 0; offset < text.size(); offset += ByteBlock::size) {
    const ByteBlock block(text.data() + offset);
    const uint64_t inside = ByteBlock::insideOf(text, offset);
    const uint64_t feeds = block.equalTo('\n');
    const uint64_t breaks = feeds | returns.advance(block.equalTo('\r'));
    const uint64_t between = separators.advance(separatorsOf(block, syntax));
    const uint64_t inItem = contents.advance(~(breaks | between) & inside);
    const uint64_t starts = inItem & ~contents.after();

    uint64_t unusual =
        block.equalTo('"') | (starts & ~separators.after() & block.equalTo(' ', '\t'));
    if (syntax.separator != ' ')
      unusual |= (between & ~contents.after()) | (breaks & separators.after());
    if (keepsBlankLines) // A line that does not start with an item may be a blank one.
      unusual |= (breaks | (between & ~separators.after())) & ~contents.after() &
                 ~(feeds & returns.after());
    if ((unusual & inside) != 0)
      return std::nullopt;

    count += std::popcount(starts);
    for (uint64_t maybe = starts & (block.below('9' + 1) | block.equalTo('N', 'I')); maybe != 0;
         maybe &= maybe - 1) {
      if (const size_t start = offset + std::countr_zero(maybe);
          startsLikeNumber(&text[start], syntax))
        examine(start);
    }
  }
  // A separator at the very end of an input leaves an empty item, which has no byte to be seen
  // by.
  if (text.back() == syntax.separator && *(text.data() + text.size()) == '\0')
    return std::nullopt;
  return count;
}

/// If the text `IsTight`, one byte lies between any two items, so that only their ends need be
/// found. Returns false if that turns out not to be so.
template <bool IsTight, typename Slot>
[[gnu::always_inline]] inline bool splitItems(std::string_view text, PlainSyntax syntax,
                                              bool isAscii, std::span<Slot> texts) {
  constexpr size_t gatheredAtOnce = 512;
  constexpr size_t unrolled = 4;
  constexpr size_t edgesPerItem = IsTight ? 1 : 2;
  // Where items start and end, by turns; or else the byte before the first, and where each ends.
  std::array<const char *, gatheredAtOnce + ByteBlock::size + unrolled> edges;
  edges[0] = text.data() - 1;
  // Noting a few edges too many in most blocks makes the trip count easy to predict.
  const size_t usual = std::min(
      (edgesPerItem * texts.size() * ByteBlock::size / (text.size() + 1)) + 3, ByteBlock::size);
  BlockMask contents;
  size_t count = IsTight ? 1 : 0;
  for (size_t offset = 0; offset <= text.size();) {
    for (; count < gatheredAtOnce && offset <= text.size(); offset += ByteBlock::size) {
      const char *bytes = text.data() + offset;
      const ByteBlock block(bytes);
      const uint64_t inside = ByteBlock::insideOf(text, offset);
      const uint64_t inItem =
          contents.advance(~(block.equalTo('\n', '\r') | separatorsOf(block, syntax)) & inside);
      if (IsTight && (inside & ~inItem & ~contents.after()) != 0)
        return false;
      uint64_t found = IsTight ? contents.after() & ~inItem : contents.after() ^ inItem;
      size_t slot = count;
      const size_t last = slot + std::max<size_t>(usual, std::popcount(found));
      count += std::popcount(found);
      while (slot < last) {
        for (size_t step = 0; step < unrolled; ++step, found &= found - 1)
          edges[slot++] = bytes + std::countr_zero(found);
      }
    }
    const size_t items = IsTight ? count - 1 : count / 2;
    if (items > texts.size())
      return false;
    for (size_t item = 0; item < items; ++item) {
      const char **own = &edges[edgesPerItem * item];
      replaceByView(texts[item], {own[0] + int{IsTight}, own[1]}, isAscii);
    }
    texts = texts.subspan(items);
    // The edge that is left, if any, is that of an item which ends in a later block.
    edges[0] = edges[std::max<size_t>(count, 1) - 1];
    count -= edgesPerItem * items;
  }
  return texts.empty();
}

template <typename Slot>
bool splitInto(std::span<Slot> texts, std::string_view text, PlainSyntax syntax, bool isAscii,
               VectorWidth width) {
  return withVectors(width, [&]() __attribute__((always_inline)) {
    return splitItems<true>(text, syntax, isAscii, texts) ||
           splitItems<false>(text, syntax, isAscii, texts);
  });
}

} // namespace

std::optional<int64_t> surveyPlainTexts(std::string_view text, PlainSyntax syntax,
                                        bool keepsBlankLines,
                                        const std::function<void(size_t)> &examine,
                                        VectorWidth width) {
  return withVectors(width, [&]() __attribute__((always_inline)) {
    return countItems(text, syntax, keepsBlankLines, examine);
  });
}

bool splitPlainTexts(std::string_view text, PlainSyntax syntax, bool isAscii,
                     std::span<Value> texts, VectorWidth width) {
  return splitInto(texts, text, syntax, isAscii, width);
}

bool splitPlainTexts(std::string_view text, PlainSyntax syntax, bool isAscii, std::span<Text> texts,
                     VectorWidth width) {
  return splitInto(texts, text, syntax, isAscii, width);
}

} // namespace ltn::rt
