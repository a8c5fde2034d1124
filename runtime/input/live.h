// Reading an input a line at a time, for `--live`. There is no survey, so types are settled by the
// first item, and a later one that does not fit is an error. Texts are copies, as the lines go.
#pragma once

#include "runtime/input/feed.h"
#include "runtime/input/json_census.h"
#include "runtime/value/list.h"

namespace ltn::rt {

class LiveReader {
public:
  virtual ~LiveReader() = default;

  /// Adds the elements of the next line, and waits for that if need be. Returns false at the end.
  virtual bool next(ListBuilder &elements) = 0;
  /// At least those of all elements to come, once one has.
  virtual KindSet kinds() const { return KindSet::any(); }
};

/// Waits for the first byte that is not blank, and tells by that whether JSON follows.
bool awaitJson(Feed &feed, bool isTable);

// `feed` must outlive these.
std::unique_ptr<LiveReader> followItems(Feed &feed, const ReadOptions &options);
std::unique_ptr<LiveReader> followJson(Feed &feed, const JsonRules &rules);

} // namespace ltn::rt
