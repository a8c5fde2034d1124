// Under `--live` an input is not read to its end first, as it may have none. A feed holds only the
// lines that have arrived and have not been used yet.
#pragma once

#include "runtime/input/document.h"
#include "runtime/input/splitter.h"
#include "runtime/platform/concat.h"

namespace ltn::rt {

class Feed {
public:
  Feed(const InputRequest &request, const std::string &name);

  /// Has only whole lines, in UTF-8, until the input ends.
  const Document &document() const { return *document_; }
  std::string_view text() const { return document_->text(); }
  bool hasEnded() const { return hasEnded_; }

  /// Drops the text before `place`.
  void consume(const char *place);
  /// Waits for more lines, and moves the text. Returns false if the input had ended already.
  bool fill();
  /// Takes the items of the next line, waiting for it if need be. They last until the next call.
  /// Returns false at the end.
  bool takeRow(const Format &format, Vector<Item> &items);
  /// Where the last row began.
  std::string lineOfRow() const { return concat(document_->name(), ", line ", rowLine_); }

private:
  void readMore();
  /// Moves `length` bytes from those that have arrived to the text.
  void admit(size_t length);
  bool mayBeUnfinished(const Item &item, const Format &format) const;

  File file_;
  int descriptor_;
  /// What ends a line, or a record.
  std::string terminator_;
  int64_t linesToSkip_;
  /// The start of a line whose end has not arrived.
  TextBuilder arrived_;
  std::optional<Document> document_;
  int64_t rowLine_ = 0;
  bool isAtStart_ = true;
  bool hasEnded_ = false;
  bool hasWarned_ = false;
};

/// Whether this run has `--live`.
extern bool inputIsLive;
/// Unless it is empty, this is called each time before a feed waits, to flush the output.
extern std::function<void()> beforeWaiting;

} // namespace ltn::rt
