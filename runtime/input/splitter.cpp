#include "runtime/input/splitter.h"

#include "runtime/value/number_text.h"

namespace ltn::rt {

Format::Format(const ReadOptions &options, bool isFile)
    : separator(options.separator), splitsLines(isFile || options.makesRows),
      keepsText(options.keepsText), decimalPoint(options.decimalPoint),
      parseExact(options.parseExact) {
  if (separator.empty()) {
    separation = Separation::Characters;
  } else if (separator == " ") {
    separation = Separation::AtBlanks;
  } else if (separator == "\n") {
    // Line breaks of every style then separate items, and nothing else does.
    splitsLines = true;
    separator = noSeparator;
  } else if (isFile && !options.makesRows &&
             (separator == std::string(1, '\0') ||
              separator.find_first_not_of('\n') == std::string::npos)) {
    hasRecords = true;
    splitsLines = false;
    if (separator == "\n\n")
      separation = Separation::AtBlankLines;
  }
}

std::optional<double> Item::toNumber(const Format &format) const {
  // Settles at a glance most items that are words.
  if (format.keepsText || text.empty() || (text[0] > '9' && text[0] != 'N' && text[0] != 'I'))
    return std::nullopt;
  const bool isPadded = isBlank(text.front()) || isBlank(text.back());
  return parseNumber(isPadded ? trimmed(text) : text, format.decimalPoint);
}

Owned Item::withSingleQuotes() const {
  TextBuilder unquoted(std::ssize(text));
  for (size_t index = 0; index < text.size(); index += text[index] == '"' ? 2 : 1)
    unquoted.add(text[index]);
  return unquoted.finish();
}

Splitter::Splitter(std::string_view text, const Format &format, size_t begin, size_t limit)
    : text_(text), format_(format), position_(begin), limit_(std::min(limit, text.size() + 1)),
      simpleLimit_(format.separation == Format::Separation::AtSeparator &&
                           format.separator.size() == 1 && format.splitsLines
                       ? std::min(limit, text.size())
                       : 0) {
  loadBlock(std::min(begin, text.size()));
}

void Splitter::loadBlock(size_t start) {
  const char first = format_.separator.empty() ? '\n' : format_.separator[0];
  const char second = format_.separation == Format::Separation::AtBlanks ? '\t' : first;
  blockStart_ = start;
  delimiters_ = ByteBlock(text_.data() + start).equalTo('\n', '\r', first, second);
}

size_t Splitter::skipBlanks(size_t from) const {
  while (from < text_.size() && isBlank(text_[from]))
    ++from;
  return from;
}

size_t Splitter::skipBlankLines(size_t from) const {
  for (size_t end = skipBlanks(from); end < text_.size() && isLineBreak(text_[end]);
       end = skipBlanks(from))
    from = afterLineEnd(end);
  return from;
}

bool Splitter::isSeparator(size_t at) const {
  if (format_.separation == Format::Separation::AtBlankLines)
    return at < text_.size() && isLineBreak(text_[at]) && skipBlankLines(at) > afterLineEnd(at);
  if (format_.separation == Format::Separation::AtBlanks)
    return at < text_.size() && isBlank(text_[at]);
  return text_.substr(at).starts_with(format_.separator);
}

size_t Splitter::findItemEnd(size_t from) {
  if (format_.separation == Format::Separation::Characters)
    return isLineEnd(from) ? from : std::min(from + utf8::widthOf(text_[from]), text_.size());
  for (;; ++from) {
    from = std::min(nextDelimiter(from), text_.size());
    if (isLineEnd(from) || isSeparator(from))
      return from;
  }
}

/// If the item is in quotes, fills in its text and returns where it ends.
std::optional<size_t> Splitter::readQuoted(Item &item) const {
  const size_t opening = text_.find_first_not_of(' ', position_);
  if (format_.keepsText || format_.separation == Format::Separation::Characters ||
      opening == std::string_view::npos || text_[opening] != '"' || isSeparator(position_))
    return std::nullopt;

  bool hasDoubledQuotes = false;
  size_t closing = text_.find('"', opening + 1);
  for (; closing != std::string_view::npos && text_.substr(closing).starts_with("\"\"");
       closing = text_.find('"', closing + 2))
    hasDoubledQuotes = true;
  if (closing == std::string_view::npos)
    return std::nullopt;

  size_t end = closing + 1;
  for (; !isLineEnd(end) && !isSeparator(end); ++end) {
    if (text_[end] != ' ')
      return std::nullopt;
  }
  item.text = text_.substr(opening + 1, closing - opening - 1);
  item.hasDoubledQuotes = hasDoubledQuotes;
  item.isQuoted = true;
  return end;
}

void Splitter::skipDelimiter(size_t end, Item &item) {
  if (format_.separation == Format::Separation::AtSeparator) {
    item.endsLine = !isSeparator(end);
    position_ = item.endsLine ? afterLineEnd(end) : end + format_.separator.size();
    return;
  }
  if (format_.separation == Format::Separation::AtBlanks)
    end = skipBlanks(end);
  if (format_.separation == Format::Separation::AtBlankLines)
    end = skipBlankLines(end);
  item.endsLine = isLineEnd(end);
  position_ = item.endsLine ? afterLineEnd(end) : end;
}

bool Splitter::nextInGeneral(Item &item) {
  const bool splitsAtBlanks = format_.separation == Format::Separation::AtBlanks;
  while (position_ < limit_) {
    item = {.text = {}, .startsLine = isLineStart(position_)};
    if (item.startsLine || splitsAtBlanks) {
      const size_t visible = skipBlanks(position_);
      const bool keepsBlankLine = format_.keepsText && item.startsLine && position_ < text_.size();
      if (isLineEnd(visible) && !keepsBlankLine) {
        position_ = afterLineEnd(visible);
        continue;
      }
      if (splitsAtBlanks)
        position_ = visible;
    }

    std::optional<size_t> end = readQuoted(item);
    if (!end) {
      end = findItemEnd(position_);
      item.text = text_.substr(position_, *end - position_);
    }
    skipDelimiter(*end, item);
    return true;
  }
  return false;
}

std::string_view itemsIn(std::string_view text, const ReadOptions &options, bool isFile) {
  const Format format(options, isFile);
  const Format byLines(format.hasRecords ? ReadOptions{.separator = "\n", .keepsText = true}
                                         : options,
                       /*isFile=*/true);
  for (int64_t row = 0; row < options.skippedRows && !text.empty(); ++row) {
    std::string_view rest = text;
    if (takeLine(rest).find('"') != std::string_view::npos) {
      Splitter splitter(text, byLines);
      for (Item item;
           splitter.next(item) && !item.endsLine && !isLineBreak(text[splitter.position() - 1]);) {
      }
      rest = text.substr(std::min(splitter.position(), text.size()));
    }
    text = rest;
  }

  return format.hasRecords ? withoutLastTerminator(text, format) : text;
}

std::string_view withoutLastTerminator(std::string_view text, const Format &format) {
  if (format.separation == Format::Separation::AtBlankLines) {
    const std::string_view visible = trimmed(text, " \t\r\n");
    const size_t begin = text.substr(0, visible.data() - text.data()).find_last_of("\r\n") + 1;
    const size_t end = text.find_first_of("\r\n", visible.end() - text.begin());
    return text.substr(0, end).substr(std::min(begin, text.size()));
  }
  text = text.substr(0, text.find_last_not_of("\r\n") + 1);
  return text.substr(0, text.size() -
                            (text.ends_with(format.separator) ? format.separator.size() : 0));
}

} // namespace ltn::rt
