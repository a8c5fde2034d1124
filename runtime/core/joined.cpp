#include "runtime/core/joined.h"

namespace ltn::rt {

void Joined::addInGeneral(int64_t size, std::string_view separator, Value part) {
  earlier_.add({recent_.data(), static_cast<size_t>(size)});
  earlier_.add(separator);
  show(earlier_, part);
}

int64_t Joined::addCodeInGeneral(const Text *result, int64_t size, int64_t code) {
  earlier_.add({static_cast<const char *>(result->data), static_cast<size_t>(size)});
  earlier_.addCharacter(static_cast<char32_t>(code));
  return 0;
}

Owned Joined::finishCodes(Text *result, int64_t size) {
  result->length = size;
  result->isAscii = true;
  Owned last = Owned::adopt(*result);
  if (earlier_.empty())
    return last;
  earlier_.add(*result);
  return finish(0);
}

Owned Joined::finish(int64_t size) {
  TextBuilder all = std::move(earlier_);
  const std::string_view recent(recent_.data(), std::max<int64_t>(size, 0));
  if (all.empty() && !hasWideCharacter_)
    return textOfAtMost(std::max(std::ssize(recent), ShortBytes::size), /*isAscii=*/true,
                        [&](char *out) { return copyPadded(out, recent); });
  all.add(recent);
  return all.finish();
}

} // namespace ltn::rt
