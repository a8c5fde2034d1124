#include "frontend/source/source_file.h"

#include "runtime/input/document.h"
#include "runtime/platform/concat.h"

#include <utf8proc.h>

namespace ltn {
namespace {

namespace utf8 = rt::utf8;

/// How many characters an excerpt shows on either side of the caret.
constexpr int reach = 60;

/// `text` with nothing in it that would move a terminal's cursor or change its state.
std::string printable(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const char32_t code = utf8::takeFirst(text);
    if (code == '\t' || code == '\n' || code == '\r')
      shown += ' ';
    else if (utf8proc_category(static_cast<utf8proc_int32_t>(code)) == UTF8PROC_CATEGORY_CC)
      shown += "\uFFFD";
    else
      shown += utf8::Encoded(code).view();
  }
  return shown;
}

std::string_view firstCharacters(std::string_view text, int count) {
  std::string_view rest = text;
  for (; count > 0 && !rest.empty(); --count)
    utf8::takeFirst(rest);
  return text.substr(0, text.size() - rest.size());
}

std::string_view lastCharacters(std::string_view text, int count) {
  std::string_view rest = text;
  for (; count > 0 && !rest.empty(); --count)
    utf8::takeLast(rest);
  return text.substr(rest.size());
}

} // namespace

size_t displayWidth(std::string_view text) {
  size_t width = 0;
  while (!text.empty())
    width += utf8proc_charwidth(static_cast<utf8proc_int32_t>(utf8::takeFirst(text)));
  return width;
}

SourceFile::SourceFile(std::string text, std::string name, uint32_t programStart)
    : name_(std::move(name)), text_(std::move(text)), programStart_(programStart), lineStarts_{0} {
  uint32_t column = 1;
  for (uint32_t offset = 0; offset < text_.size(); ++offset) {
    columns_.push_back(column);
    column += utf8::isContinuation(text_[offset]) ? 0 : 1;
    if (text_[offset] == '\n') {
      lineStarts_.push_back(offset + 1);
      column = 1;
    }
  }
  columns_.push_back(column);
}

SourceFile SourceFile::fromText(std::string_view bytes, std::string name, bool isFile) {
  rt::Document document{rt::Bytes(bytes), name};
  document.ensureUtf8();
  return isFile ? fromFile(document.text(), std::move(name))
                : fromCode(std::string(document.text()), std::move(name));
}

SourceFile SourceFile::fromCode(std::string text, std::string name) {
  return {std::move(text), std::move(name), 0};
}

SourceFile SourceFile::fromFile(std::string_view contents, std::string name) {
  std::string text; // Joining the lines again gives every style of line break one meaning.
  while (!contents.empty())
    text += concat(rt::takeLine(contents), '\n');
  return fromLines(std::move(text), std::move(name));
}

SourceFile SourceFile::fromLines(std::string text, std::string name) {
  if (text.ends_with('\n'))
    text.pop_back();
  const size_t start = text.starts_with("#!/") ? std::min(text.find('\n'), text.size() - 1) + 1 : 0;
  return {std::move(text), std::move(name), static_cast<uint32_t>(start)};
}

LineAndColumn SourceFile::lineAndColumn(uint32_t offset) const {
  const auto line = std::ranges::upper_bound(lineStarts_, offset) - lineStarts_.begin();
  return {.line = static_cast<uint32_t>(line), .column = columns_[offset]};
}

Span SourceFile::spanAt(LineAndColumn place) const {
  if (place.line == 0 || place.column == 0)
    return {};
  const auto begin = columns_.begin() + lineStarts_[place.line - 1];
  const auto end = place.line < lineStarts_.size() ? columns_.begin() + lineStarts_[place.line]
                                                   : columns_.end() - 1;
  // The further bytes of a character already count as the next column.
  const auto offset =
      static_cast<uint32_t>(std::upper_bound(begin, end, place.column) - 1 - columns_.begin());
  return {offset, offset + static_cast<uint32_t>(utf8::widthOf(text_[offset]))};
}

std::string SourceFile::location(Span span) const {
  const auto [line, column] = lineAndColumn(span.begin);
  return concat(name_, ':', line, ':', column);
}

std::string SourceFile::excerpt(Span span) const {
  const uint32_t line = lineAndColumn(span.begin).line;
  const auto end =
      static_cast<uint32_t>(line < lineStarts_.size() ? lineStarts_[line] - 1 : text_.size());
  const std::string_view before = text({lineStarts_[line - 1], span.begin});
  const std::string_view from = text({span.begin, end});
  const std::string_view shownBefore = lastCharacters(before, reach);
  const std::string_view shownFrom = firstCharacters(from, reach);

  const std::string lead =
      concat("  ", shownBefore.size() < before.size() ? "…" : "", printable(shownBefore));
  const size_t marked = displayWidth(printable(shownFrom.substr(0, span.end - span.begin)));
  return concat(lead, printable(shownFrom), shownFrom.size() < from.size() ? "…" : "", '\n',
                std::string(displayWidth(lead), ' '), '^',
                std::string(std::max<size_t>(marked, 1) - 1, '~'));
}

std::string SourceFile::summary(Span span) const { return shortened(text(span)); }

std::string shortened(std::string_view text) {
  const std::string_view start = firstCharacters(text, reach);
  return concat(printable(start), start.size() < text.size() ? "…" : "");
}

} // namespace ltn
