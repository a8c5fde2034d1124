// Splits text into items, at separators and line breaks, and minds quotes. This is the general
// reader; `plain_numbers.h` is a shortcut for the most common kind of text.
#pragma once

#include "runtime/input/document.h"
#include "runtime/input/options.h"
#include "runtime/platform/byte_block.h"

#include <optional>

namespace ltn::rt {

/// How one input is split and typed.
struct Format {
  Format(const ReadOptions &options, bool isFile);

  enum class Separation : uint8_t { AtSeparator, AtBlanks, AtBlankLines, Characters };

  Separation separation = Separation::AtSeparator;
  std::string separator;
  bool splitsLines;
  /// Whether the separator takes the place of line breaks, as NUL does for `find -print0`.
  bool hasRecords = false;
  bool keepsText;
  char decimalPoint;
  ExactParser parseExact;

  bool splitsOnlyLines() const { return separator == noSeparator; }

private:
  /// Valid UTF-8 never has this byte.
  static constexpr std::string_view noSeparator = "\xFF";
};

struct Item {
  /// Without the quotes around it, if it had them.
  std::string_view text;
  /// Whether `text` still has `""` for each quote in it.
  bool hasDoubledQuotes = false;
  bool isQuoted = false;
  bool startsLine = false;
  bool endsLine = false;

  /// What a separator at the end of a line leaves. Among Numbers it is dropped.
  bool isTrailing() const { return endsLine && !startsLine && trimmed(text).empty(); }

  std::optional<double> toNumber(const Format &format) const;
  /// For an item whose `toNumber` gave `nearest`.
  Owned toValue(double nearest, const Format &format) const {
    return format.parseExact != nullptr ? format.parseExact(trimmed(text), format.decimalPoint)
                                        : Owned(nearest);
  }
  /// Refers to the input's bytes if it can, so they must outlive it.
  Owned toText(bool isAscii) const {
    return hasDoubledQuotes ? withSingleQuotes() : borrowText(text, isAscii);
  }

  Owned toCopy() const { return hasDoubledQuotes ? withSingleQuotes() : makeText(text); }

private:
  Owned withSingleQuotes() const;
};

class Splitter {
public:
  /// Yields the items of padded `text` that start from `begin` on and before `limit`.
  Splitter(std::string_view text, const Format &format, size_t begin = 0,
           size_t limit = std::string_view::npos);

  bool next(Item &item) {
    // Most items start with no blank, break or quote, and end at one byte.
    if (position_ >= simpleLimit_ || static_cast<uint8_t>(text_[position_]) <= '"')
      return nextInGeneral(item);
    const size_t end = nextDelimiter(position_);
    if (end >= text_.size())
      return nextInGeneral(item);
    item = {.text = {&text_[position_], end - position_},
            .startsLine = isLineStart(position_),
            .endsLine = text_[end] != format_.separator[0]};
    position_ = item.endsLine ? afterLineEnd(end) : end + 1;
    return true;
  }

  /// Where a splitter must begin to yield the items that this one has not.
  size_t position() const { return position_; }

private:
  bool nextInGeneral(Item &item);
  std::optional<size_t> readQuoted(Item &item) const;
  size_t findItemEnd(size_t from);
  void skipDelimiter(size_t end, Item &item);
  size_t skipBlanks(size_t from) const;
  /// Where the first line starts that is not blank, from the line that starts at `from` on.
  size_t skipBlankLines(size_t from) const;
  bool isSeparator(size_t at) const;

  bool isLineStart(size_t at) const {
    return at == 0 || (format_.splitsLines && isLineBreak(text_[at - 1]));
  }
  bool isLineEnd(size_t at) const {
    return at == text_.size() || (format_.splitsLines && isLineBreak(text_[at]));
  }
  size_t afterLineEnd(size_t end) const {
    return end + (end + 1 < text_.size() && text_[end] == '\r' && text_[end + 1] == '\n' ? 2 : 1);
  }

  /// The first byte from `from` on that may end an item, or at least the size if there is none.
  size_t nextDelimiter(size_t from) {
    for (; from < text_.size(); from = blockStart_ + ByteBlock::size) {
      if (from - blockStart_ >= ByteBlock::size)
        loadBlock(from);
      if (const uint64_t ahead = delimiters_ >> (from - blockStart_); ahead != 0)
        return from + std::countr_zero(ahead);
    }
    return from;
  }
  void loadBlock(size_t start);

  std::string_view text_;
  const Format &format_;
  size_t position_;
  size_t limit_;
  /// Items from here on need `nextInGeneral`.
  size_t simpleLimit_;
  size_t blockStart_ = 0;
  uint64_t delimiters_ = 0;
};

/// The part of `text` that holds the items: all but the rows to be skipped, and what only ends the
/// last record.
std::string_view itemsIn(std::string_view text, const ReadOptions &options, bool isFile);

/// For a format that has records: `text` without what only ends the last of them.
std::string_view withoutLastTerminator(std::string_view text, const Format &format);

} // namespace ltn::rt
