#include "runtime/core/joined.h"

namespace ltn::rt {

int64_t Joined::addInGeneral(int64_t size, std::string_view separator, Value part) {
  if (size <= room - (2 * ShortBytes::size) && std::ssize(separator) <= ShortBytes::size &&
      showsShort(part)) {
    hasWideCharacter_ = true;
    return showShort(copyShort(&recent_[size], separator), part) - recent_.data();
  }
  earlier_.add(recent(size));
  earlier_.add(separator);
  show(earlier_, part);
  return 0;
}

int64_t Joined::addCodeInGeneral(int64_t size, int64_t code) {
  const utf8::Encoded character(static_cast<char32_t>(code));
  if (size + std::ssize(character.view()) > room)
    earlier_.add(recent(std::exchange(size, 0)));
  hasWideCharacter_ = true;
  return std::ranges::copy(character.view(), &recent_[size]).out - recent_.data();
}

Owned Joined::finish(int64_t size) {
  if (const std::optional<std::string_view> bytes = plainBytes(size))
    return textOfAtMost(std::max(std::ssize(*bytes), ShortBytes::size), /*isAscii=*/true,
                        [&](char *out) { return copyPadded(out, *bytes); });
  TextBuilder all = std::move(earlier_);
  if (all.empty())
    return makeText(recent(size));
  all.add(recent(size));
  return all.finish();
}

} // namespace ltn::rt
