// The sum and the extremes of a window that moves on one element at a time, in a time that does not
// depend on its size.
#pragma once

#include "runtime/value/list.h"

#include <array>

namespace ltn::rt {

class Slider : public Pooled {
public:
  /// The positions in a window's summary.
  enum Slot : uint8_t { Sum, Maximum, Minimum, Length, SlotCount };

  /// Where Numbers are exact, it must be given integers whose sums are small.
  Slider(int64_t size, bool findsExtremes, NumberModel numbers)
      : size_(size), findsExtremes_(findsExtremes), numbers_(numbers) {
    summary_[Length] = Value::ofCount(size, numbers);
  }

  /// Gives the summary of the window that ends in `number`, until the next call; null if there are
  /// too few elements yet. Its sum is right only for integers, of which no sum is rounded.
  const Value *push(double number);

private:
  /// As integers, which are compared without regard to NaN.
  struct Extremes {
    int64_t greatest;
    int64_t least;

    Extremes with(Extremes other) const;
  };

  /// Elements come in blocks of a window's size, so a window is the end of one block and the start
  /// of the next. This is the method of van Herk, Gil and Werman.
  struct Place {
    double number;
    /// From here to the end of its block once that is whole, and until then of this number alone.
    Extremes toEnd;
  };

  void finishBlock();

  int64_t size_;
  bool findsExtremes_;
  NumberModel numbers_;
  Vector<Place> places_;
  int64_t next_ = 0;
  Extremes fromStart_ = {};
  double sum_ = 0;
  std::array<Value, SlotCount> summary_;
};

} // namespace ltn::rt
