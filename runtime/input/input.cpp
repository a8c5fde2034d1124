#include "runtime/input/input.h"

#include "runtime/input/advice.h"
#include "runtime/input/json.h"
#include "runtime/input/rows.h"
#include "runtime/input/survey.h"
#include "runtime/input/table_mode.h"
#include "runtime/input/unpack.h"
#include "runtime/platform/error.h"
#include "runtime/platform/threads.h"
#include "runtime/value/number_text.h"
#include "runtime/value/numbers.h"

#include <unistd.h>

namespace ltn::rt {
namespace {

/// Up to this many elements are held, which lets threads share them more finely than by chunk.
constexpr int64_t longestHeld = 100'000;
constexpr size_t largestHeldText = size_t{4} << 20;

/// Passing a limit while reading is the input's fault, not the program's.
template <typename Work> void blamingInput(std::string_view name, Work work) {
  try {
    work();
  } catch (const Error &error) {
    if (error.status() == ExitStatus::BadInput)
      throw;
    refuse("cannot read ", name, ": ", error.what());
  }
}

Owned produceAll(const Reader &reader) {
  const Task task("reading", reader.length());
  ListBuilder list;
  Value *elements = list.reserve(reader.length());
  forEachIndex(reader.chunks().size(), reader.length() > longestHeld, [&](size_t index) {
    const Chunk &chunk = reader.chunks()[index];
    reader.produce(chunk, elements + chunk.first);
    task.advanceTo(chunk.first);
  });
  list.commit(reader.length());
  return list.finish();
}

JsonRules jsonRulesFor(const ReadOptions &options) {
  return {.wrapsLoneArray = options.makesRows, .parseExact = options.parseExact};
}

std::string nameOf(const InputRequest &request, size_t number) {
  switch (request.origin) {
  case InputRequest::Origin::Argument: return concat("input ", number);
  case InputRequest::Origin::File: return request.argument;
  case InputRequest::Origin::StandardInput: return "standard input";
  }
  __builtin_unreachable();
}

} // namespace

Document Input::openDocument() const {
  const std::string name = nameOf(request_, number_);
  Bytes bytes;
  if (request_.origin == InputRequest::Origin::Argument)
    bytes = Bytes(request_.argument);
  else if (request_.origin == InputRequest::Origin::File)
    bytes = unpack(Bytes::readFile(request_.argument), name);
  else
    bytes = unpack(Bytes::read(STDIN_FILENO, name), name);
  Document document(std::move(bytes), name);
  document.narrowTo(itemsIn(document.text(), request_.options, request_.isFile()));
  return document;
}

std::unique_ptr<Reader> Input::survey(Document &document) const {
  const ReadOptions &options = request_.options;
  if (TableMode::current != nullptr)
    return TableMode::current->read(document, options, number_ - 1);

  const Format format(options, request_.isFile());
  const char *jsonFault = nullptr;
  const auto advise = [&](Vector<Tally> columns, bool isJson) {
    for (Tally &column : options.parseExact != nullptr ? std::span(columns) : std::span<Tally>())
      column.firstLoss[static_cast<size_t>(Loss::Digits)] =
          column.firstLoss[static_cast<size_t>(Loss::Size)] = std::nullopt;
    const Reading reading{.request = request_,
                          .document = document,
                          .format = format,
                          .columns = columns,
                          .jsonFault = jsonFault};
    if (isJson || !adviseOnShape(reading))
      adviseOnTypes(reading);
  };

  if (!options.keepsText && mayBeJson(document.text())) {
    document.ensureUtf8(); // Or the place of a fault could be in a text that is then replaced.
    auto json = std::make_unique<JsonReader>(document, jsonRulesFor(options));
    jsonFault = json->fault();
    if (jsonFault == nullptr) {
      advise({json->census().tally}, /*isJson=*/true);
      return json;
    }
  }
  if (options.makesRows) {
    auto rows = std::make_unique<RowsReader>(document, format);
    advise(rows->columns(), /*isJson=*/false);
    return rows;
  }
  auto items = std::make_unique<Survey>(document, format);
  advise({items->tally()}, /*isJson=*/false);
  return items;
}

std::unique_ptr<LiveReader> Input::follow(Feed &feed) const {
  const ReadOptions &options = request_.options;
  if (TableMode::current != nullptr)
    return TableMode::current->follow(feed, options, number_ - 1);
  return !options.keepsText && awaitJson(feed, /*isTable=*/false)
             ? followJson(feed, jsonRulesFor(options))
             : followItems(feed, options);
}

void Input::read() {
  const std::scoped_lock lock(mutex_);
  if (reader_ != nullptr || liveReader_ != nullptr)
    return;
  const std::string name = nameOf(request_, number_);
  blamingInput(name, [&] {
    // A thread that comes after a failure must meet the same failure, not a drained pipe.
    if (isLive() && feed_ == nullptr)
      feed_ = std::make_unique<Feed>(request_, name);
    else if (!isLive() && document_ == nullptr)
      document_ = std::make_unique<Document>(openDocument());
    if (isLive())
      liveReader_ = follow(*feed_);
    else
      reader_ = survey(*document_);
  });
}

const List &Input::list() {
  if (!isHeld_) {
    read();
    const std::scoped_lock lock(mutex_);
    blamingInput(nameOf(request_, number_), [&] {
      while (isLive() && liveReader_->next(peeked_)) {
      }
      if (!isHeld_)
        list_ = isLive() ? peeked_.finish() : produceAll(*reader_);
    });
    isHeld_ = true;
  }
  return list_->list();
}

int64_t Input::length() {
  read();
  return reader_ != nullptr ? reader_->length() : list().length;
}

int64_t Input::lengthUpTo(int64_t enough) {
  read();
  if (!isLive())
    return length();
  const std::scoped_lock lock(mutex_);
  while (peeked_.size() < enough && liveReader_->next(peeked_)) {
  }
  return peeked_.size();
}

bool Input::holdsOnly(KindSet kinds) {
  // Code that takes the input for a table wants its rows in batches, which a live one has not.
  if (inputIsLive && kinds == Kind::Record)
    return false;
  return lengthUpTo(1) == 0 ||
         (reader_ != nullptr ? reader_->kinds() : liveReader_->kinds()).within(kinds);
}

bool Input::holdsIntegersWithin(double bound) {
  read();
  return reader_ != nullptr && reader_->integerBound() <= bound;
}

bool Input::canStream() {
  return !isHeld_ && !isLive() &&
         (length() > longestHeld || document_->text().size() > largestHeldText);
}

void Input::loadChunk(const Chunk &chunk, int64_t lookahead, ListBuilder &elements) const {
  reader_->replace(chunk, elements);
  addLookahead(chunk, lookahead, elements);
}

bool Input::lendChunk(const Chunk &chunk, int64_t lookahead, LentTexts &texts,
                      ListBuilder &later) const {
  if (!reader_->lend(chunk, texts.renew(chunk.count + lookahead).first(chunk.count)))
    return false;
  later.clear();
  addLookahead(chunk, lookahead, later);
  for (int64_t position = chunk.count; const Value text : later)
    texts.show(position++, text.text());
  return true;
}

void Input::addLookahead(const Chunk &chunk, int64_t lookahead, ListBuilder &elements) const {
  const int64_t extra = std::min(lookahead, reader_->length() - chunk.first - chunk.count);
  if (extra > 0) {
    reader_->produceSome(*std::next(&chunk), extra, elements.reserve(extra));
    elements.commit(extra);
  }
}

bool Input::takeLive(ListBuilder &elements) {
  if (peeked_.empty())
    return liveReader_->next(elements);
  elements.addAll(peeked_.items());
  peeked_.clear();
  return true;
}

} // namespace ltn::rt
