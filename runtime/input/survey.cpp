#include "runtime/input/survey.h"

#include "runtime/input/plain_texts.h"
#include "runtime/platform/threads.h"
#include "runtime/value/number_text.h"

#include <limits>

namespace ltn::rt {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();

/// A likely start of an item at or after `from`. It may be wrong, inside quotes for instance.
size_t guessItemStart(std::string_view text, size_t from, const Format &format) {
  if (format.separation == Format::Separation::Characters)
    return from;
  Splitter splitter(text, format, from);
  Item item;
  return splitter.next(item) ? splitter.position() : nowhere;
}

} // namespace

struct Survey::Findings : ChunkFindings {
  /// False if the chunk cannot be read as the kind being tried.
  bool fits = true;
  double integerBound = 0;
  Tally tally = {};
};

Survey::Survey(Document &document, Format format, size_t chunkBytes)
    : document_(document), format_(std::move(format)), chunkBytes_(chunkBytes) {
  if ((!format_.keepsText && tryAs(Kind::Float)) || tryAs(Kind::Text))
    return;
  // Only invalid UTF-8 fits neither. With a separator outside ASCII, it may yet be Numbers.
  document_.ensureUtf8();
  if (format_.keepsText || !tryAs(Kind::Float))
    tryAs(Kind::Text);
}

bool Survey::tryAs(Kind kind) {
  kind_ = kind;
  const std::string_view text = document_.text();
  // A Text takes several times the memory of a Number, and a chunk's elements should stay cached.
  const size_t stride = kind == Kind::Float ? chunkBytes_ : (chunkBytes_ + 2) / 3;
  chunks_.clear();
  integerBound_ = kind == Kind::Float ? 0 : unbounded;
  tally_ = {};
  return surveyInChunks(
      text, {.stride = stride}, [&](size_t from) { return guessItemStart(text, from, format_); },
      [&](size_t begin, size_t limit) { return examine(begin, limit); },
      [&](const Findings &found) {
        addChunk(found.chunk);
        integerBound_ = std::max(integerBound_, found.integerBound);
        tally_.add(found.tally);
        return found.fits && found.isUtf8;
      });
}

Survey::Findings Survey::examine(size_t begin, size_t limit) const {
  Findings found;
  found.chunk = {.begin = begin, .limit = limit};
  found.reached = limit;
  if (!examinePlain(found))
    examineItems(found);
  found.checkBytes(document_);
  return found;
}

bool Survey::examinePlain(Findings &found) const {
  const std::optional<PlainSyntax> syntax = plainSyntax();
  if (!syntax || bytesOf(found.chunk).empty())
    return false;
  return kind_ == Kind::Float ? examinePlainNumbers(found, *syntax)
                              : examinePlainTexts(found, *syntax);
}

bool Survey::examinePlainNumbers(Findings &found, PlainSyntax syntax) const {
  Chunk &chunk = found.chunk;
  chunk.plain = surveyPlainNumbers(bytesOf(chunk), syntax);
  if (!chunk.plain)
    return false;
  chunk.count = chunk.plain->count;
  found.integerBound = chunk.plain->hasFractions ? unbounded : chunk.plain->bound;
  return true;
}

bool Survey::examinePlainTexts(Findings &found, PlainSyntax syntax) const {
  Chunk &chunk = found.chunk;
  // For advice it is enough to know how many items are numbers, and the first that is not.
  Tally tally;
  Item item;
  const auto examine = [&](size_t offset) {
    if (!format_.keepsText && Splitter(document_.text(), format_, chunk.begin + offset).next(item))
      tally.numbers += item.toNumber(format_) ? 1 : 0;
  };
  const std::optional<int64_t> count =
      surveyPlainTexts(bytesOf(chunk), syntax, format_.keepsText, examine);
  if (!count)
    return false;
  for (Splitter splitter(document_.text(), format_, chunk.begin, chunk.limit);
       tally.others == 0 && splitter.next(item);) {
    if (!item.toNumber(format_))
      tally.addOther(item);
  }
  tally.others = *count - tally.numbers;
  found.tally = tally;
  chunk.count = *count;
  chunk.hasPlainTexts = true;
  return true;
}

void Survey::examineItems(Findings &found) const {
  Chunk &chunk = found.chunk;
  Splitter splitter(document_.text(), format_, chunk.begin, chunk.limit);
  for (Item item; found.fits && splitter.next(item);) {
    if (item.isQuoted)
      found.tally.checkQuotes(item, document_.text(), format_);
    if (const std::optional<double> number = item.toNumber(format_)) {
      found.tally.addNumber(item, *number);
      found.integerBound = isInteger(*number) && (!isExact() || spellsInteger(trimmed(item.text)))
                               ? std::max(found.integerBound, std::fabs(*number))
                               : unbounded;
    } else if (!item.isTrailing()) {
      found.tally.addOther(item);
      found.fits = kind_ == Kind::Text;
    } else if (kind_ == Kind::Float) {
      continue;
    }
    ++chunk.count;
  }
  found.reached = splitter.position();
}

std::optional<PlainSyntax> Survey::plainSyntax() const {
  constexpr std::string_view usualSeparators = ",;:| \t\xFF";
  if (!format_.splitsLines || format_.separator.size() != 1 ||
      usualSeparators.find(format_.separator[0]) == nowhere)
    return std::nullopt;
  return PlainSyntax{.separator = format_.separator[0], .decimalPoint = format_.decimalPoint};
}

std::string_view Survey::bytesOf(const Chunk &chunk) const {
  const std::string_view text = document_.text().substr(0, chunk.limit);
  return text.substr(std::min(chunk.begin, text.size()));
}

void Survey::produce(const Chunk &chunk, Value *elements) const {
  const std::span<Value> room(elements, chunk.count);
  if (chunk.hasPlainTexts) {
    std::ranges::fill(room, Value());
    replaceTexts(chunk, room);
    return;
  }
  if (chunk.plain && !parsePlainNumbers(bytesOf(chunk), plainSyntax().value_or(PlainSyntax()),
                                        *chunk.plain, elements))
    refuseAsChanged(document_.name());
  if (!chunk.plain || (isExact() && !makePlainNumbersExact(room, *chunk.plain)))
    produceSome(chunk, chunk.count, elements);
}

void Survey::replace(const Chunk &chunk, ListBuilder &elements) const {
  if (!chunk.hasPlainTexts) {
    Reader::replace(chunk, elements);
    return;
  }
  while (elements.size() > chunk.count)
    elements.takeLast();
  elements.addCopies(Value(), chunk.count - elements.size());
  replaceTexts<Value>(chunk, elements);
}

bool Survey::lend(const Chunk &chunk, std::span<Text> headers) const {
  if (chunk.hasPlainTexts)
    replaceTexts(chunk, headers);
  return chunk.hasPlainTexts;
}

template <typename Slot>
void Survey::replaceTexts(const Chunk &chunk, std::span<Slot> texts) const {
  if (!splitPlainTexts(bytesOf(chunk), plainSyntax().value_or(PlainSyntax()), chunk.isAscii, texts))
    refuseAsChanged(document_.name());
}

void Survey::produceSome(const Chunk &chunk, int64_t count, Value *elements) const {
  const bool isAscii = chunk.isAscii && count <= chunk.count;
  Splitter splitter(document_.text(), format_, chunk.begin);
  const Value *end = elements + count;
  for (Item item; elements != end && splitter.next(item);) {
    if (kind_ == Kind::Text)
      *elements++ = item.toText(isAscii).leak();
    else if (const std::optional<double> number = item.toNumber(format_))
      *elements++ = item.toValue(*number, format_).leak();
  }
  if (elements != end)
    refuseAsChanged(document_.name());
}

} // namespace ltn::rt
