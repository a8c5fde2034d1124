#include "runtime/stax/input_text.h"

#include "runtime/input/raw_text.h"
#include "runtime/platform/byte_block.h"
#include "runtime/platform/machine.h"
#include "runtime/stax/data.h"
#include "runtime/stax/strings.h"

namespace ltn::rt::stax {
namespace {

struct ByteCensus {
  int64_t lineFeeds = 0;
  bool isAscii = true;
  bool hasNul = false;
};

/// For a document's text, which is padded.
ByteCensus censusOf(std::string_view text) {
  return withVectors(widestVectors(), [text]() __attribute__((always_inline)) {
    ByteCensus census;
    for (size_t offset = 0; offset < text.size(); offset += ByteBlock::size) {
      const ByteBlock block(&text[offset]);
      const uint64_t inside = ByteBlock::insideOf(text, offset);
      census.lineFeeds += std::popcount(block.equalTo('\n') & inside);
      census.isAscii &= (~block.below(0x80) & inside) == 0;
      census.hasNul |= (block.equalTo('\0') & inside) != 0;
    }
    return census;
  });
}

std::string_view withoutFinalBreaks(std::string_view text) {
  while (text.ends_with('\n'))
    text = withoutFinalBreak(text);
  return text;
}

Owned withPlainBreaks(std::string_view text) {
  TextBuilder plain;
  for (size_t end = 0; (end = text.find("\r\n")) != std::string_view::npos;
       text.remove_prefix(end + 1))
    plain.add(text.substr(0, end));
  plain.add(text);
  return plain.finish();
}

Owned stringWithPlainBreaks(std::string_view text) {
  return stringOf(withPlainBreaks(text)->text().view());
}

} // namespace

InputText::InputText(Document document) : document_(std::move(document)) {
  // To be read as Windows-1252 changes no ASCII byte, and adds none.
  const ByteCensus census = censusOf(withoutFinalBreaks(document_.text()));
  if (!census.isAscii)
    document_.ensureUtf8();
  lines_.show(withoutFinalBreaks(document_.text()), census.isAscii);
  lineCount_ = lines_.length == 0 ? 0 : census.lineFeeds + 1;
  hasNul_ = census.hasNul;
}

/// Unlike `rt::takeLine`, this takes a lone CR as an ordinary character.
[[gnu::always_inline]] inline std::string_view InputText::nextLine(Pieces &pieces) const {
  const std::string_view all = lines_.view();
  std::string_view line = pieces.nextBetween(lines_, '\n').value_or(all.substr(all.size()));
  if (line.ends_with('\r') && line.end() != all.end())
    line.remove_suffix(1);
  return line;
}

Owned InputText::firstLine() const {
  Pieces pieces;
  return stringOf(nextLine(pieces));
}

Owned InputText::takeLine() { return stringOf(nextLine(taken_)); }

Owned InputText::takeLineAsText() {
  if (line_->isNone() || !canReuse(line_->text()))
    line_ = borrowText({}, lines_.isAscii);
  const_cast<Text &>(line_->text()).show(nextLine(taken_), lines_.isAscii);
  return line_;
}

bool InputText::hasOnlyNumerals() const {
  const std::string_view text = lines_.view();
  return withVectors(widestVectors(), [text]() __attribute__((always_inline)) {
    // The bytes that end a stretch of so many digits.
    BlockMask ones;
    BlockMask twos;
    BlockMask fours;
    BlockMask eights;
    uint64_t faults = 0;
    for (size_t offset = 0; offset < text.size() && faults == 0; offset += ByteBlock::size) {
      const ByteBlock block(&text[offset]);
      const uint64_t digits = ones.advance(block.digits());
      const uint64_t two = twos.advance(digits & ones.after());
      const uint64_t four = fours.advance(two & twos.after(2));
      const uint64_t eight = eights.advance(four & fours.after(4));
      const uint64_t tooLong = eight & eights.after(mostNumeralDigits + 1 - 8);
      faults = (tooLong | ~(digits | (block.equalTo('\n') & ones.after()))) &
               ByteBlock::insideOf(text, offset);
    }
    return faults == 0;
  });
}

Owned InputText::allLines() const {
  const std::string_view text = lines_.view();
  return text.find('\r') == std::string_view::npos ? borrowText(text, lines_.isAscii)
                                                   : withPlainBreaks(text);
}

Owned InputText::whole() {
  if (whole_->isNone())
    whole_ = stringWithPlainBreaks(withoutFinalBreak(document_.text()));
  return whole_;
}

std::optional<Owned> InputText::betweenTripleQuotes() const {
  constexpr std::string_view quotes = R"(""")";
  Pieces pieces;
  std::string_view rest = lines_.view();
  if (lineCount_ < 2 || nextLine(pieces) != quotes || rest.substr(rest.rfind('\n') + 1) != quotes)
    return std::nullopt;
  rest.remove_prefix(rest.find('\n') + 1);
  rest.remove_suffix(quotes.size());
  return stringWithPlainBreaks(withoutFinalBreak(rest));
}

} // namespace ltn::rt::stax
