#include "driver/lsp/positions.h"

#include "runtime/platform/utf8.h"

namespace ltn::driver::lsp {

Positions::Positions(std::string_view text) : text_(text) {
  uint32_t units = 0;
  for (size_t offset = 0; offset < text.size(); ++offset) {
    characters_.push_back(units);
    if (!rt::utf8::isContinuation(text[offset]))
      units += rt::utf8::widthOf(text[offset]) == 4 ? 2 : 1;
    if (text[offset] == '\n' || (text[offset] == '\r' && text.substr(offset, 2) != "\r\n")) {
      lineStarts_.push_back(offset + 1);
      units = 0;
    }
  }
  characters_.push_back(units);
}

Positions::Position Positions::at(size_t offset) const {
  offset = std::min(offset, text_.size());
  return {std::ranges::upper_bound(lineStarts_, offset) - lineStarts_.begin() - 1,
          characters_[offset]};
}

json::Value Positions::rangeOf(Span span) const {
  const auto position = [&](size_t offset) {
    return json::Object{{"line", at(offset).line}, {"character", at(offset).character}};
  };
  return json::Object{{"start", position(span.begin)}, {"end", position(span.end)}};
}

std::optional<uint32_t> Positions::offsetOf(const json::Value *position) const {
  const json::Object *object = position != nullptr ? position->getAsObject() : nullptr;
  const int64_t line = object != nullptr ? object->getInteger("line").value_or(-1) : -1;
  const int64_t character = object != nullptr ? object->getInteger("character").value_or(-1) : -1;
  if (line < 0 || character < 0)
    return std::nullopt;
  size_t offset = line < std::ssize(lineStarts_) ? lineStarts_[line] : text_.size();
  while (offset < text_.size() && text_[offset] != '\n' && text_[offset] != '\r') {
    const size_t next = offset + rt::utf8::widthOf(text_[offset]);
    if (characters_[next] > character)
      break;
    offset = next;
  }
  return offset;
}

} // namespace ltn::driver::lsp
