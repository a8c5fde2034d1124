#include "runtime/input/plain_texts.h"

#include "runtime/platform/byte_block.h"
#include "runtime/value/text.h"

namespace ltn::rt {
namespace {

/// The bytes of the block at `offset` that lie within `text`.
[[gnu::always_inline]] inline uint64_t insideOf(std::string_view text, size_t offset) {
  return text.size() - offset >= ByteBlock::size ? ~uint64_t{0}
                                                 : (uint64_t{1} << (text.size() - offset)) - 1;
}

[[gnu::always_inline]] inline uint64_t separatorsOf(const ByteBlock &block, PlainSyntax syntax) {
  return block.equalTo(syntax.separator, syntax.separator == ' ' ? '\t' : syntax.separator);
}

} // namespace

std::optional<int64_t> surveyPlainTexts(std::string_view text, PlainSyntax syntax,
                                        bool keepsBlankLines,
                                        const std::function<void(size_t)> &examine,
                                        VectorWidth width) {
  return withVectors(width, [&]() __attribute__((always_inline)) -> std::optional<int64_t> {
    int64_t count = 0;
    BlockMask contents;
    BlockMask separators;
    BlockMask returns;
    separators.advance(static_cast<uint64_t>(*(text.data() - 1) == syntax.separator) << 63);
    for (size_t offset = 0; offset < text.size(); offset += ByteBlock::size) {
      const ByteBlock block(text.data() + offset);
      const uint64_t inside = insideOf(text, offset);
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
           maybe &= maybe - 1)
        examine(offset + std::countr_zero(maybe));
    }
    // A separator at the very end of an input leaves an empty item, which has no byte to be seen
    // by.
    if (text.back() == syntax.separator && *(text.data() + text.size()) == '\0')
      return std::nullopt;
    return count;
  });
}

bool splitPlainTexts(std::string_view text, PlainSyntax syntax, bool isAscii,
                     std::span<Value> texts, VectorWidth width) {
  return withVectors(width, [&]() __attribute__((always_inline)) {
    auto next = texts.begin();
    BlockMask contents;
    const char *start = nullptr; // Of an item that began in an earlier block.
    for (size_t offset = 0; offset <= text.size(); offset += ByteBlock::size) {
      const char *bytes = text.data() + offset;
      const ByteBlock block(bytes);
      const uint64_t inItem = contents.advance(
          ~(block.equalTo('\n', '\r') | separatorsOf(block, syntax)) & insideOf(text, offset));
      uint64_t starts = inItem & ~contents.after();
      uint64_t ends = ~inItem & contents.after();
      if (std::popcount(ends) > texts.end() - next)
        return false;
      for (; ends != 0; ends &= ends - 1) {
        if (start == nullptr) {
          start = bytes + std::countr_zero(starts);
          starts &= starts - 1;
        }
        *next++ =
            borrowText({std::exchange(start, nullptr), bytes + std::countr_zero(ends)}, isAscii)
                .leak();
      }
      if (starts != 0)
        start = bytes + std::countr_zero(starts);
    }
    return next == texts.end();
  });
}

} // namespace ltn::rt
