#include "runtime/stream/outlet.h"

namespace ltn::rt {

Outlet::Outlet(const Consumer &consumer, TextBuilder &prepared, ListBuilder &kept)
    : consumer_(consumer), prepared_(prepared), kept_(kept), onlyWrites_(consumer.onlyWrites()) {
  const std::optional<std::string_view> separator = consumer.plainSeparator();
  isPlain_ = separator && ShortSeparator::suits(*separator);
  if (isPlain_)
    separator_ = ShortSeparator(*separator);
}

bool Outlet::writePlainly(Value element) {
  prepared_.reserve(spare + (element.isText() ? element.text().length : 0));
  if (element.isText()) {
    writeAfterSeparator([&](char *out) { return copyPadded(out, element.text().view()); });
    return true;
  }
  if (showsShort(element)) {
    writeAfterSeparator([&](char *out) { return showShort(out, element); });
    return true;
  }
  if (!element.isList())
    return false;
  writeAfterSeparator([](char *out) { return out; });
  const bool isShort = showShortList(prepared_, element.list());
  if (!isShort)
    prepared_.commit(-separator_.width());
  return isShort;
}

void Outlet::take(Value element) {
  if (!onlyWrites_)
    kept_.add(withoutViews(element));
  else if (!isPlain_ || !writePlainly(element))
    consumer_.prepare({&element, 1}, prepared_);
}

} // namespace ltn::rt
