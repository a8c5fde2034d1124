#include "runtime/input/json.h"

#include "runtime/input/json_members.h"
#include "runtime/platform/error.h"
#include "runtime/value/show.h"

#include <cstring>

namespace ltn::rt {
namespace {

constexpr std::string_view whiteSpace = " \t\r\n";

} // namespace

bool mayBeJson(std::string_view text, bool isTable) {
  const size_t first = text.find_first_not_of(whiteSpace);
  return first != nowhere && (text[first] == '[' || (isTable && text[first] == '{'));
}

void refuseAsBrokenJson(const Document &document, const char *fault) {
  const std::string_view text = document.text();
  std::string_view rest(std::min(fault, text.end()), text.end());
  const std::string place = document.lineAndColumnOf(rest.data());
  if (rest.empty())
    refuse(place, ": the JSON is cut short");
  const std::string_view line = takeLine(rest);
  refuse(place,
         ": this is not valid JSON: ", line.empty() ? "a line break in a string" : quoted(line, 20),
         "; mend it, or pass --text if it is meant as delimited text");
}

struct JsonReader::Findings : ChunkFindings {
  JsonCensus census;
  const char *fault = nullptr;
  /// Whether more follows the array that was taken for the only value.
  bool followsArray = false;
};

JsonReader::JsonReader(Document &document, const JsonRules &rules, size_t chunkBytes)
    : document_(document), rules_(rules), chunkBytes_(chunkBytes),
      isLoneArray_(!rules.wrapsLoneArray && mayBeJson(document.text())) {
  bool isConverted = false;
  for (Outcome outcome = survey(); outcome != Outcome::Done; outcome = survey()) {
    if (outcome == Outcome::NotLoneArray)
      isLoneArray_ = false;
    else if (std::exchange(isConverted, true))
      refuseAsChanged(document.name());
    else
      document.ensureUtf8();
  }
  if (fault_ == nullptr)
    census_.requireValues(document);
}

JsonReader::Outcome JsonReader::survey() {
  chunks_.clear();
  census_ = JsonCensus(&rules_);
  const std::string_view text = document_.text();
  size_t first = text.find_first_not_of(whiteSpace);
  if (isLoneArray_)
    first = std::min(text.find_first_not_of(whiteSpace, first + 1), text.size());

  size_t startWithin = 0;
  const std::string_view leadIn = text.size() > chunkBytes_ ? findLeadIn(first, startWithin) : "";
  const auto guessStart = [&](size_t from) {
    const size_t found = text.substr(from, chunkBytes_).find(leadIn);
    return found != nowhere ? from + found + startWithin : from;
  };

  Outcome outcome = Outcome::Done;
  surveyInChunks(
      text, {.start = first, .stride = chunkBytes_}, guessStart,
      [&](size_t begin, size_t limit) { return examine(begin, limit); },
      [&](const Findings &found) {
        addChunk(found.chunk);
        census_.add(found.census);
        fault_ = found.fault;
        if (!found.isUtf8 || found.followsArray)
          outcome = found.isUtf8 ? Outcome::NotLoneArray : Outcome::NotUtf8;
        return found.isUtf8 && found.reached != nowhere;
      });
  return outcome;
}

/// Elements are usually parted alike, as by `},⏎  {"id"`. So the bytes around the start of the
/// second are what to look for to find the start of any other.
std::string_view JsonReader::findLeadIn(size_t first, size_t &startWithin) const {
  Vector<char> closers;
  JsonScanner scanner(document_.text().data() + first, closers);
  if (JsonObserver none; !scanner.scanValue(none))
    return {};
  const char *end = scanner.position();
  const char *second = afterGap(end);
  const char *begin = std::strchr("]}\"", end[-1]) != nullptr ? end - 1 : end;
  startWithin = second - begin;

  // Indentation tells an element from what is nested in one. Without that, the first key must.
  size_t opening = *second == '[' || *second == '{' || *second == '"' ? 1 : 0;
  if (*second == '{' && std::none_of(end, second, isLineBreak))
    opening = std::strcspn(second, ":}");
  return {begin, second + opening};
}

JsonReader::Findings JsonReader::examine(size_t begin, size_t limit) const {
  const char *text = document_.text().data();
  Findings found;
  found.chunk = {.begin = begin, .limit = limit};
  found.reached = begin;
  JsonCensus census(&rules_);
  Vector<char> closers;
  MemberForecast forecast;
  JsonScanner scanner(text + begin, closers);

  const bool isEmptyArray = isLoneArray_ && chunks_.empty() && text[begin] == ']';
  for (bool hasMore = !isEmptyArray || skipGap(scanner, found); hasMore && found.reached < limit;) {
    ++found.chunk.count;
    if (!(rules_.isTable ? forecast.scan(scanner, census) : scanner.scanValue(census)))
      found.fault = scanner.position();
    hasMore = found.fault == nullptr && skipGap(scanner, found);
    found.reached = scanner.position() - text;
    found.chunk.limit = hasMore ? found.chunk.limit : nowhere;
  }
  found.checkBytes(document_);
  if (isEmptyArray || found.chunk.limit == nowhere)
    found.reached = nowhere;
  found.census = census;
  return found;
}

[[gnu::always_inline]] inline bool JsonReader::skipGap(JsonScanner &scanner,
                                                       Findings &found) const {
  const char *end = document_.text().end();
  const char *gap = scanner.position();
  const bool hasComma = scanner.take(',');
  if (isLoneArray_ && !hasComma) {
    found.fault = scanner.take(']') ? nullptr : scanner.position();
    scanner.skipSpace();
    found.followsArray = found.fault == nullptr && scanner.position() < end;
    return false;
  }
  while (rules_.isTable && !isLoneArray_ && scanner.take(',')) {
  }
  scanner.skipSpace();
  if (scanner.position() >= end && !isLoneArray_ && (!hasComma || rules_.isTable))
    return false;
  if (!hasComma && !rules_.isTable && std::none_of(gap, scanner.position(), isLineBreak))
    found.fault = scanner.position();
  return found.fault == nullptr;
}

double JsonReader::integerBound() const {
  const bool areShortIntegers =
      kinds().within(numberKinds) && census_.mostDigits < powersOfTen.size();
  return areShortIntegers ? static_cast<double>(powersOfTen[census_.mostDigits]) : INFINITY;
}

JsonScalars JsonReader::scalarsOf(const Chunk &chunk) const {
  return {.texts = chunk.isAscii ? TextSource::Ascii : TextSource::Utf8,
          .parseExact = rules_.parseExact};
}

void JsonReader::produce(const Chunk &chunk, Value *elements) const {
  JsonBuilder builder(scalarsOf(chunk));
  const char *position = document_.text().data() + chunk.begin;
  for (Value &element : std::span(elements, chunk.count)) {
    element = builder.build(position).leak();
    if (!kinds().overlaps(element.kind()))
      refuseAsChanged(document_.name());
    position = afterGap(position);
  }
}

} // namespace ltn::rt
