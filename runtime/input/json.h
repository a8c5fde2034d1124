// Reading an input that is JSON: one array, whose elements are the List, or else a sequence of
// values that are each an element.
#pragma once

#include "runtime/input/chunking.h"
#include "runtime/input/json_builder.h"
#include "runtime/input/json_census.h"

namespace ltn::rt {

/// Whether `text` starts as the JSON of an input must.
bool mayBeJson(std::string_view text, bool isTable = false);

/// Refuses text that stops being JSON at `fault`.
[[noreturn]] void refuseAsBrokenJson(const Document &document, const char *fault);

class JsonReader : public Reader {
public:
  /// Surveys `document`, which must outlive this. Text that only starts like JSON is no error, so
  /// what the language has no value for is refused only once all the rest has proved to be JSON.
  JsonReader(Document &document, const JsonRules &rules, size_t chunkBytes = usualChunkBytes);
  JsonReader(const JsonReader &) = delete;
  JsonReader &operator=(const JsonReader &) = delete;

  /// Where the text stops being JSON, if it does. There are then no elements to be had.
  const char *fault() const { return fault_; }
  const JsonCensus &census() const { return census_; }

  KindSet kinds() const override { return census_.kinds; }
  double integerBound() const override;
  void produce(const Chunk &chunk, Value *elements) const override;

protected:
  const Document &document() const { return document_; }
  JsonScalars scalarsOf(const Chunk &chunk) const;
  /// Where the next element starts, in text that has been surveyed.
  static const char *afterGap(const char *end) {
    while (*end == '\n' || *end == ',' || *end == ' ' || *end == '\r' || *end == '\t')
      ++end;
    return end;
  }

private:
  struct Findings;
  enum class Outcome : uint8_t { Done, NotUtf8, NotLoneArray };

  Outcome survey();
  Findings examine(size_t begin, size_t limit) const;
  /// Moves on to the next element. Returns false if there is none, and notes why.
  bool skipGap(JsonScanner &scanner, Findings &found) const;
  std::string_view findLeadIn(size_t first, size_t &startWithin) const;

  const Document &document_;
  JsonRules rules_;
  size_t chunkBytes_;
  bool isLoneArray_ = false;
  const char *fault_ = nullptr;
  JsonCensus census_;
};

} // namespace ltn::rt
