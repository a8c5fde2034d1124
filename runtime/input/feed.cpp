#include "runtime/input/feed.h"

#include "runtime/input/unpack.h"
#include "runtime/platform/error.h"
#include "runtime/platform/report.h"

#include <fcntl.h>
#include <unistd.h>

namespace ltn::rt {

bool inputIsLive = false;
std::function<void()> beforeWaiting;

Feed::Feed(const InputRequest &request, const std::string &name)
    : descriptor_(STDIN_FILENO), linesToSkip_(request.options.skippedRows),
      document_(std::in_place, Bytes(), name) {
  if (request.origin == InputRequest::Origin::File) {
    file_ = File(open(request.argument.c_str(), O_RDONLY | O_CLOEXEC));
    descriptor_ = file_.descriptor();
    if (!file_)
      refuse("cannot read ", name, ": ", systemErrorText());
  }
  const Format format(request.options, /*isFile=*/true);
  terminator_ = format.hasRecords ? format.separator : "\n";
}

void Feed::consume(const char *place) {
  document_->narrowTo({std::min(place, text().end()), text().end()});
}

bool Feed::fill() {
  if (hasEnded_)
    return false;
  for (size_t whole = 0; whole == 0 && !hasEnded_;) {
    const size_t searched = arrived_.size() - std::min<size_t>(arrived_.size(), terminator_.size());
    readMore();
    const std::string_view fresh = arrived_.view().substr(searched);
    // A CR at the very end may yet be followed by its LF.
    const size_t last =
        terminator_ == "\n"
            ? fresh.substr(0, fresh.size() - (fresh.ends_with('\r') ? 1 : 0)).find_last_of("\r\n")
            : fresh.rfind(terminator_);
    whole = last != fresh.npos ? searched + last + terminator_.size() : 0;
    if (whole > 0 || hasEnded_)
      admit(hasEnded_ ? arrived_.size() : whole);
  }
  for (std::string_view rest = text(); linesToSkip_ > 0 && !rest.empty(); --linesToSkip_) {
    takeLine(rest);
    consume(rest.data());
  }
  return true;
}

void Feed::readMore() {
  if (beforeWaiting)
    beforeWaiting();
  // As much as is held, so that a value of many lines is not scanned again too often.
  const int64_t room = std::max<int64_t>(int64_t{64} << 10, std::ssize(text()));
  const ssize_t count = readSome(descriptor_, arrived_.reserve(room), room);
  if (count < 0)
    refuse("cannot read ", document_->name(), ": ", systemErrorText());
  arrived_.commit(count);
  hasEnded_ = count == 0;

  const std::string_view start = arrived_.view();
  if (isAtStart_ &&
      (isPacked(start) || start.starts_with("\xFF\xFE") || start.starts_with("\xFE\xFF")))
    refuse(document_->name(), " is compressed or in UTF-16, which --live does not read; pipe it "
                              "through zcat, zstdcat or iconv");
}

void Feed::admit(size_t length) {
  std::string_view fresh = arrived_.view().substr(0, length);
  if (std::exchange(isAtStart_, false))
    refuseIfForeign(fresh, document_->name());

  TextBuilder joined;
  joined.add(text());
  std::optional<int64_t> firstConverted;
  while (!fresh.empty()) {
    const std::string_view line = fresh.substr(0, std::min(fresh.find('\n'), fresh.size() - 1) + 1);
    fresh.remove_prefix(line.size());
    const bool isUtf8 = utf8::findInvalid(line) == line.npos;
    if (!isUtf8 && !std::exchange(hasWarned_, true))
      firstConverted = joined.size();
    joined.add(isUtf8 ? line : fromWindows1252(line).view());
  }
  Document longer(Bytes(joined.view()), document_->name(),
                  document_->lineNumberOf(text().data()) - 1);
  document_.emplace(std::move(longer));
  if (firstConverted)
    warn(concat(document_->lineOf(text().end() - (joined.size() - *firstConverted)),
                ": not valid UTF-8, so such lines are read as Windows-1252"));

  TextBuilder rest;
  rest.add(arrived_.view().substr(length));
  arrived_ = std::move(rest);
}

/// A quote that is never closed is an ordinary character. But its end may just not have arrived.
bool Feed::mayBeUnfinished(const Item &item, const Format &format) const {
  constexpr size_t longestAwaited = size_t{1} << 20;
  if (hasEnded_ || item.isQuoted || format.keepsText || !trimmed(item.text).starts_with('"'))
    return false;
  const std::string_view rest(trimmed(item.text).begin(), text().end());
  return rest.size() < longestAwaited && std::ranges::count(rest, '"') % 2 != 0;
}

bool Feed::takeRow(const Format &format, Vector<Item> &items) {
  while (true) {
    items.clear();
    const std::string_view all = format.hasRecords ? withoutLastTerminator(text(), format) : text();
    Splitter splitter(all, format);
    for (Item item; !item.endsLine && splitter.next(item);)
      items.push_back(item);

    if (std::ranges::none_of(items,
                             [&](const Item &item) { return mayBeUnfinished(item, format); })) {
      rowLine_ = document_->lineNumberOf(items.empty() ? all.data() : items[0].text.data());
      consume(splitter.position() < all.size() ? &all[splitter.position()] : text().end());
      if (!items.empty())
        return true;
    }
    if (!fill())
      return false;
  }
}

} // namespace ltn::rt
