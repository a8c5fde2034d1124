#include "runtime/input/document.h"

#include "runtime/platform/error.h"
#include "runtime/platform/report.h"

namespace ltn::rt {
namespace {

using namespace std::string_view_literals;

/// Where Windows-1252 differs from Latin-1: the bytes 80 to 9F. Its five gaps stay as they are.
constexpr std::u32string_view windowsCharacters =
    U"€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";
static_assert(windowsCharacters.size() == 32);

TextBuilder fromUtf16(std::string_view bytes, std::string_view name) {
  const size_t highByte = bytes.starts_with("\xFE\xFF") ? 0 : 1;
  const auto unitAt = [&](size_t offset) -> char32_t {
    if (offset + 2 > bytes.size())
      refuse(name, " ends in the middle of a UTF-16 character");
    return static_cast<uint8_t>(bytes[offset + highByte]) << 8 |
           static_cast<uint8_t>(bytes[offset + 1 - highByte]);
  };

  TextBuilder text(std::ssize(bytes) / 2);
  for (size_t offset = 2; offset < bytes.size(); offset += 2) {
    char32_t code = unitAt(offset);
    if (utf8::isHighSurrogate(code) && utf8::isLowSurrogate(unitAt(offset + 2))) {
      offset += 2;
      code = utf8::fromSurrogates(code, unitAt(offset));
    }
    if (!utf8::isScalar(code))
      refuse(name, " is not valid UTF-16: half a character at byte ", offset);
    text.addCharacter(code);
  }
  return text;
}

} // namespace

TextBuilder fromWindows1252(std::string_view bytes) {
  TextBuilder text(std::ssize(bytes));
  for (const char byte : bytes) {
    const auto code = static_cast<uint8_t>(byte);
    text.addCharacter(code >= 0x80 && code < 0xA0 ? windowsCharacters[code - 0x80] : code);
  }
  return text;
}

std::string_view takeLine(std::string_view &text) {
  const std::string_view line(text.begin(), std::ranges::find_if(text, isLineBreak));
  text.remove_prefix(line.size());
  text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<size_t>(text.size(), 1));
  return line;
}

Document::Document(Bytes bytes, std::string name, int64_t linesBefore)
    : bytes_(std::move(bytes)), text_(bytes_.view()), name_(std::move(name)),
      droppedLines_(linesBefore) {
  if (text_.starts_with("\xFF\xFE\0\0"sv) || text_.starts_with("\0\0\xFE\xFF"sv))
    refuse(name_, " is UTF-32; save it as UTF-8 or UTF-16");
  if (text_.starts_with("\xFF\xFE") || text_.starts_with("\xFE\xFF")) {
    remember(text_);
    replaceText(fromUtf16(text_, name_).view());
  } else if (text_.starts_with("\xEF\xBB\xBF")) {
    text_.remove_prefix(3);
  }
}

void Document::narrowTo(std::string_view part) {
  droppedLines_ = lineBreaksBefore(part.data());
  text_ = part;
}

void Document::replaceText(std::string_view text) { text_ = converted_.emplace(text).view(); }

void Document::ensureUtf8() {
  const size_t invalid = utf8::findInvalid(text_);
  if (invalid == std::string_view::npos)
    return;
  warn(concat(lineOf(&text_[invalid]), ": not valid UTF-8, so all of it is read as Windows-1252"));
  remember(text_);
  replaceText(fromWindows1252(text_).view());
}

int64_t Document::lineBreaksBefore(const char *place) const {
  int64_t count = droppedLines_;
  for (const char *byte = text_.data(); byte < place; ++byte)
    count += static_cast<int64_t>(byte[0] == '\n' || (byte[0] == '\r' && byte[1] != '\n'));
  return count;
}

std::string Document::lineOf(const char *place) const {
  return concat(name_, ", line ", lineNumberOf(place));
}

std::string Document::lineAndColumnOf(const char *place) const {
  const std::string_view before(text_.data(), place);
  const std::string_view line = before.substr(before.find_last_of("\r\n") + 1);
  return concat(lineOf(place), ", column ", utf8::countCharacters(line) + 1);
}

} // namespace ltn::rt
