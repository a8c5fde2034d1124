#include "runtime/input/input.h"

#include "runtime/input/advice.h"
#include "runtime/input/json.h"
#include "runtime/input/rows.h"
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

Owned produceAll(const Survey &survey) {
  ListBuilder list;
  Value *elements = list.reserve(survey.length());
  forEachIndex(survey.chunks().size(), survey.length() > longestHeld, [&](size_t index) {
    const Chunk &chunk = survey.chunks()[index];
    survey.produce(chunk, elements + chunk.first);
  });
  list.commit(survey.length());
  return list.finish();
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

void Input::interpret(Document &document) {
  const ReadOptions &options = request_.options;
  const Format format(options, request_.isFile());
  const bool triesJson = !options.keepsText && mayBeJson(document.text());
  if (triesJson || options.makesRows) {
    document.remember(document.text());
    document.ensureUtf8();
  }

  Vector<Tally> columns(1);
  std::optional<Owned> json =
      triesJson ? readJson(document, options.makesRows, columns[0], options.parseExact)
                : std::nullopt;
  if (json) {
    list_ = std::move(*json);
  } else if (options.makesRows) {
    columns = tallyColumns(document, format);
    list_ = readRows(document, format, columns);
  } else {
    survey_ = std::make_unique<Survey>(document, format);
    columns[0] = survey_->tally();
  }

  for (Tally &column : options.parseExact != nullptr ? std::span(columns) : std::span<Tally>())
    column.firstLoss[static_cast<size_t>(Loss::Digits)] =
        column.firstLoss[static_cast<size_t>(Loss::Size)] = std::nullopt;
  const Reading reading{
      .request = request_, .document = document, .format = format, .columns = columns};
  if (json || !adviseOnShape(reading))
    adviseOnTypes(reading);
  isHeld_ = survey_ == nullptr;
}

void Input::read() {
  const std::scoped_lock lock(mutex_);
  if (survey_ != nullptr || isHeld_)
    return;
  blamingInput(nameOf(request_, number_), [&] {
    // A thread that comes after a failure must meet the same failure, not a drained pipe.
    if (document_ == nullptr)
      document_ = std::make_unique<Document>(openDocument());
    interpret(*document_);
  });
}

const List &Input::list() {
  if (!isHeld_) {
    read();
    const std::scoped_lock lock(mutex_);
    if (!isHeld_)
      blamingInput(document_->name(), [&] { list_ = produceAll(*survey_); });
    isHeld_ = true;
  }
  return list_->list();
}

int64_t Input::length() {
  read();
  return survey_ != nullptr ? survey_->length() : list().length;
}

bool Input::holdsOnly(KindSet kinds) {
  return length() == 0 || (survey_ != nullptr ? survey_->kinds() : list().kinds).within(kinds);
}

bool Input::holdsIntegersWithin(double bound) {
  read();
  if (survey_ != nullptr)
    return survey_->integerBound() <= bound;
  return std::ranges::all_of(list(), [&](Value element) {
    const bool isWhole =
        request_.options.parseExact != nullptr ? element.isInteger() : isInteger(element.number());
    return isWhole && std::fabs(nearestDouble(element)) <= bound;
  });
}

bool Input::canStream() { return length() > longestHeld && !isHeld_; }

const Chunk &Input::loadChunk(int64_t index, int64_t lookahead, ListBuilder &elements) const {
  const Chunk &chunk = survey_->chunks()[index];
  const int64_t extra = std::min(lookahead, survey_->length() - chunk.first - chunk.count);
  if (survey_->kinds() == Kind::Float)
    elements.clearUnboxed();
  else
    elements.clear();

  survey_->produce(chunk, elements.reserve(chunk.count + extra));
  elements.commit(chunk.count);
  if (extra > 0) {
    survey_->produceSome(survey_->chunks()[index + 1], extra, elements.end());
    elements.commit(extra);
  }
  return chunk;
}

} // namespace ltn::rt
