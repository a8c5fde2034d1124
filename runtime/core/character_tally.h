// Counting the characters of many Texts, without making a Text of each. Any thread counts a batch,
// and only its counts are then merged in order.
#pragma once

#include "runtime/stream/consumer.h"
#include "runtime/value/value_index.h"

namespace ltn::rt {

/// A consumer of Texts. What it gives is up to its subclass.
class CharacterTally : public Consumer {
protected:
  /// In the order of their first appearance.
  ValueIndex characters_;
  Vector<int64_t> counts_;

private:
  bool keepsElements() const override { return false; }
  void format(Values texts, TextBuilder &prepared) const override;
  void accept(Values texts, std::string_view prepared) override;
};

} // namespace ltn::rt
