// Reads text that holds nothing but plainly written numbers, such as `12,-7.5`, without looking at
// one byte at a time. Anything unusual (an exponent, a quote, a leading zero, an empty item) makes
// the survey decline, and the general reader takes over; the two always agree.
#pragma once

#include "runtime/platform/machine.h"
#include "runtime/value/value.h"

#include <optional>

namespace ltn::rt {

struct PlainSyntax {
  /// A space means any stretch of blanks.
  char separator = ',';
  char decimalPoint = '.';
};

struct PlainNumbers {
  int64_t count = 0;
  /// No number is larger in size.
  double bound = 0;
  bool hasFractions = false;
  /// How many 8-byte words hold the longest number: 1, 2, or 0 for more than that.
  int words = 1;
};

/// `text` must begin and end between items, within padded memory.
std::optional<PlainNumbers> surveyPlainNumbers(std::string_view text, PlainSyntax syntax,
                                               VectorWidth width = widestVectors());

/// Writes `survey.count` Numbers, and never more. Returns false if `text` has another count by now.
[[nodiscard]] bool parsePlainNumbers(std::string_view text, PlainSyntax syntax,
                                     const PlainNumbers &survey, Value *numbers,
                                     VectorWidth width = widestVectors());

/// Turns what `parsePlainNumbers` gave into the exact numbers that were written. Returns false, and
/// leaves nothing of use, if one is too long for that.
[[nodiscard]] bool makePlainNumbersExact(std::span<Value> numbers, const PlainNumbers &survey,
                                         VectorWidth width = widestVectors());

} // namespace ltn::rt
