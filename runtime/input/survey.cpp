#include "runtime/input/survey.h"

#include "runtime/input/plain_texts.h"
#include "runtime/platform/threads.h"
#include "runtime/value/number_text.h"

#include <limits>

namespace ltn::rt {
namespace {

constexpr size_t nowhere = std::string_view::npos;
constexpr size_t worthThreads = size_t{1} << 20;
constexpr size_t largestWave = 1024;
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

struct Survey::Findings {
  Chunk chunk;
  /// Where the next chunk truly begins.
  size_t reached = 0;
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
  const auto cutAfter = [&](size_t previous) {
    const size_t cut = previous + stride < text.size()
                           ? guessItemStart(text, previous + stride, format_)
                           : nowhere;
    return cut < text.size() ? cut : nowhere;
  };

  chunks_.clear();
  length_ = 0;
  integerBound_ = kind == Kind::Float ? 0 : unbounded;
  tally_ = {};
  size_t reached = 0;
  // In waves that grow, so that a wrong kind is soon given up and findings take little memory.
  for (size_t start = 0, wave = 1; start != nowhere; wave = std::min(16 * wave, largestWave)) {
    Vector<Findings> findings;
    while (findings.size() < wave && start != nowhere) {
      findings.push_back({.chunk = {.begin = start, .limit = cutAfter(start)}});
      start = findings.back().chunk.limit;
    }
    forEachIndex(findings.size(), text.size() >= worthThreads, [&](size_t index) {
      findings[index] = examine(findings[index].chunk.begin, findings[index].chunk.limit);
    });

    for (Findings &found : findings) {
      if (found.chunk.begin != reached) // The guess was wrong.
        found = examine(reached, found.chunk.limit);
      if (!found.fits)
        return false;
      reached = found.reached;
      found.chunk.first = std::exchange(length_, length_ + found.chunk.count);
      chunks_.push_back(found.chunk);
      integerBound_ = std::max(integerBound_, found.integerBound);
      tally_.add(found.tally);
    }
  }
  return true;
}

Survey::Findings Survey::examine(size_t begin, size_t limit) const {
  Findings found{.chunk = {.begin = begin, .limit = limit}, .reached = limit};
  if (!examinePlain(found))
    examineItems(found);
  document_.remember(bytesOf({.begin = begin, .limit = found.reached}));
  if (found.fits && !found.chunk.plain) {
    const std::string_view bytes = bytesOf({.begin = begin, .limit = found.reached});
    found.chunk.isAscii = utf8::isAscii(bytes);
    found.fits = found.chunk.isAscii || utf8::findInvalid(bytes) == nowhere;
  }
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
  const PlainSyntax syntax = plainSyntax().value_or(PlainSyntax());
  bool isAsSurveyed = true;
  if (chunk.plain)
    isAsSurveyed = parsePlainNumbers(bytesOf(chunk), syntax, *chunk.plain, elements);
  else if (chunk.hasPlainTexts)
    isAsSurveyed =
        splitPlainTexts(bytesOf(chunk), syntax, chunk.isAscii, {elements, elements + chunk.count});
  else
    produceSome(chunk, chunk.count, elements);
  if (!isAsSurveyed)
    refuseAsChanged(document_.name());
  if (chunk.plain && isExact() &&
      !makePlainNumbersExact({elements, elements + chunk.count}, *chunk.plain))
    produceSome(chunk, chunk.count, elements);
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
