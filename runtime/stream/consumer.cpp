#include "runtime/stream/consumer.h"

namespace ltn::rt {

void Consumer::prepare(Values values, TextBuilder &prepared) const {
  whereabouts = origin_;
  prepared.clear();
  format(values, prepared);
}

void Consumer::consume(Values values, std::string_view prepared) {
  whereabouts = origin_;
  accept(values, prepared);
}

void Consumer::consumeOffered() {
  TextBuilder prepared;
  prepare(offered_.items(), prepared);
  consume(offered_.items(), prepared.view());
  offered_.clear();
}

Owned Consumer::finish() {
  consumeOffered();
  return result();
}

} // namespace ltn::rt
