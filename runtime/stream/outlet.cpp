#include "runtime/stream/outlet.h"

namespace ltn::rt {

Outlet::Outlet(const Consumer &consumer, TextBuilder &prepared, ListBuilder &kept)
    : consumer_(consumer), prepared_(prepared), kept_(kept), onlyWrites_(consumer.onlyWrites()) {
  const std::optional<std::string_view> separator = consumer.plainSeparator();
  isPlain_ = separator && separator->size() <= separator_.size();
  if (isPlain_)
    width_ = separator->copy(separator_.data(), separator_.size());
}

void Outlet::takeInGeneral(Value element) {
  if (!onlyWrites_) {
    kept_.add(withoutViews(element));
    return;
  }
  if (isPlain_ && element.isList()) {
    std::ranges::copy(separator_, prepared_.reserve(spare));
    prepared_.commit(static_cast<int64_t>(width_));
    if (showShortList(prepared_, element.list()))
      return;
    prepared_.commit(-static_cast<int64_t>(width_));
  }
  consumer_.prepare({&element, 1}, prepared_);
}

} // namespace ltn::rt
