#include "runtime/value/text.h"

namespace ltn::rt {
namespace {

constexpr auto asciiBytes = [] {
  std::array<char, asciiCount + readablePastEnd> bytes{};
  for (size_t code = 0; code < asciiCount; ++code)
    bytes[code] = static_cast<char>(code);
  return bytes;
}();

} // namespace

constexpr std::array<Text, asciiCount> asciiTexts = [] {
  std::array<Text, asciiCount> texts{};
  for (size_t code = 0; code < asciiCount; ++code) {
    texts[code] = {{.references = Object::immortal,
                    .isAscii = true,
                    .data = &asciiBytes[code],
                    .length = 1,
                    .root = nullptr}};
  }
  return texts;
}();

Owned TextBuilder::finish() {
  // For a short one, copying a vector is quicker than giving back the room to spare.
  if (!empty() && size() <= ShortBytes::size) {
    Owned text = makeShortText(view());
    clear();
    return text;
  }
  Text *text = takeRoot();
  text->isAscii = utf8::isAscii(text->view());
  return Owned::adopt(*text);
}

Owned makeText(std::string_view bytes) {
  Text *text = TextBuilder::allocateRoot(std::ssize(bytes), std::ssize(bytes));
  std::ranges::copy(bytes, reinterpret_cast<char *>(text + 1));
  text->isAscii = utf8::isAscii(bytes);
  return Owned::adopt(*text);
}

Owned makeShortText(std::string_view bytes) {
  const ShortBytes::Lanes lanes = ShortBytes(bytes.data()).first(std::ssize(bytes));
  Text *text = TextBuilder::allocateRoot(std::ssize(bytes), ShortBytes::size);
  std::memcpy(static_cast<void *>(text + 1), &lanes, sizeof lanes);
  text->isAscii = ShortBytes::maskOf(lanes >= uint8_t{asciiCount}) == 0;
  return Owned::adopt(*text);
}

Owned makeCharacter(char32_t code) {
  return code < asciiCount ? Owned::adopt(asciiTexts[code]) : makeText(utf8::Encoded(code).view());
}

Owned slice(const Text &text, std::string_view part) {
  return Owned::adopt(*makeView(text, part.data(), std::ssize(part)));
}

Owned extended(const Text &text, std::string_view more) {
  const int64_t length = text.length + std::ssize(more);
  const bool isAscii = text.isAscii && utf8::isAscii(more);
  if (auto *room = claimRoomAfter<char>(text, std::ssize(more))) {
    std::ranges::copy(more, room);
    Text *longer = makeView(text, text.data, length);
    longer->isAscii = isAscii;
    return Owned::adopt(*longer);
  }
  Text *copy = TextBuilder::allocateAppended(text, length);
  std::ranges::copy(more, std::ranges::copy(text.view(), reinterpret_cast<char *>(copy + 1)).out);
  copy->isAscii = isAscii;
  return publish(*copy);
}

} // namespace ltn::rt
