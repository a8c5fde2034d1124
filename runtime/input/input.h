// From a request on the command line to elements: reading, unpacking, choosing a reader, and giving
// advice.
#pragma once

#include "runtime/input/lent_texts.h"
#include "runtime/input/live.h"
#include "runtime/input/reader.h"

#include <atomic>
#include <mutex>

namespace ltn::rt {

/// One input of a program. It is read when first asked about, and becomes a List only when asked
/// for one: a loop can instead take it chunk by chunk, or under `--live` line by line. Its Texts
/// refer to it, so it must outlive them. Any thread may ask.
class Input {
public:
  /// `number` counts the inputs from 1, for messages.
  Input(InputRequest request, size_t number) : request_(std::move(request)), number_(number) {}

  /// Reads the input now, unless that has happened, and so reports what is wrong with it. Of a live
  /// one, it reads enough to know its format.
  void read();
  int64_t length();
  /// Its length; but for a live one, only as far as `enough`.
  int64_t lengthUpTo(int64_t enough);
  bool holdsOnly(KindSet kinds);
  /// Whether all elements are whole Numbers of at most that size. May err toward false.
  bool holdsIntegersWithin(double bound);
  const List &list();

  /// Whether the elements are better parsed again, a chunk at a time, than held.
  bool canStream();
  /// For an input that is not live.
  const Reader &reader() const { return *reader_; }
  /// Fills `elements` with those of a chunk and up to `lookahead` more.
  void loadChunk(const Chunk &chunk, int64_t lookahead, ListBuilder &elements) const;
  /// The same for Texts that nothing will keep, if it can. `later` then owns those past the chunk.
  bool lendChunk(const Chunk &chunk, int64_t lookahead, LentTexts &texts, ListBuilder &later) const;

  /// Whether its elements have yet to arrive.
  bool isLive() const { return inputIsLive && request_.isFile() && !isHeld_; }
  /// Adds the next elements of a live input, which then no longer has them. Returns false at its
  /// end.
  bool takeLive(ListBuilder &elements);

private:
  void addLookahead(const Chunk &chunk, int64_t lookahead, ListBuilder &elements) const;
  Document openDocument() const;
  std::unique_ptr<Reader> survey(Document &document) const;
  std::unique_ptr<LiveReader> follow(Feed &feed) const;

  InputRequest request_;
  size_t number_;
  std::mutex mutex_;
  std::unique_ptr<Document> document_;
  std::unique_ptr<Reader> reader_;
  std::unique_ptr<Feed> feed_;
  std::unique_ptr<LiveReader> liveReader_;
  /// What a live input has been looked at for, but has not given away.
  ListBuilder peeked_;
  Owned list_;
  /// Set once `list_` is, so that loops may ask for it without taking the lock.
  std::atomic<bool> isHeld_ = false;
};

} // namespace ltn::rt
