#include "runtime/stream/consumer.h"

namespace ltn::rt {

void Consumer::prepare(Values values, TextBuilder &prepared) const {
  whereabouts = origin_;
  format(values, prepared);
}

void Consumer::consume(Values values, std::string_view prepared) {
  whereabouts = origin_;
  accept(values, prepared);
}

void Consumer::consumeOffered() {
  // Taken out first, so that a batch that fails is not tried again by a later flush.
  ListBuilder batch = std::move(offered_);
  TextBuilder prepared;
  prepare(batch.items(), prepared);
  consume(batch.items(), prepared.view());
  batch.clear();
  offered_ = std::move(batch);
}

void Consumer::flush() {
  const Whereabouts interrupted = whereabouts;
  consumeOffered();
  passOn();
  whereabouts = interrupted;
}

Owned Consumer::finish() {
  consumeOffered();
  return result();
}

} // namespace ltn::rt
