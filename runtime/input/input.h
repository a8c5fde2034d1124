// From a request on the command line to elements: reading, unpacking, telling JSON from plain
// items, and giving advice.
#pragma once

#include "runtime/input/survey.h"
#include "runtime/value/list.h"

#include <memory>
#include <mutex>

namespace ltn::rt {

/// One input of a program. It is read when first asked about, and becomes a List only when asked
/// for one: a loop can instead take it chunk by chunk. Its Texts refer to it, so it must outlive
/// them. Any thread may ask.
class Input {
public:
  /// `number` counts the inputs from 1, for messages.
  Input(InputRequest request, size_t number) : request_(std::move(request)), number_(number) {}

  /// Reads the input now, unless that has happened, and so reports what is wrong with it.
  void read();

  int64_t length();
  bool holdsOnly(KindSet kinds);
  /// Whether all elements are whole Numbers of at most that size. May err toward false.
  bool holdsIntegersWithin(double bound);
  const List &list();

  /// Whether the elements are better parsed again, a chunk at a time, than held.
  bool canStream();
  int64_t chunkCount() const { return std::ssize(survey_->chunks()); }
  /// Fills `elements` with those of a chunk and up to `lookahead` more.
  const Chunk &loadChunk(int64_t index, int64_t lookahead, ListBuilder &elements) const;

private:
  Document openDocument() const;
  void interpret(Document &document);

  InputRequest request_;
  size_t number_;
  std::mutex mutex_;
  std::unique_ptr<Document> document_;
  /// Null if the input is JSON or rows, which are always held as a List.
  std::unique_ptr<Survey> survey_;
  Owned list_;
  /// Set once `list_` is, so that loops may ask for it without taking the lock.
  std::atomic<bool> isHeld_ = false;
};

} // namespace ltn::rt
