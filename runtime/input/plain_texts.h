// Reads text in which every item is simply a stretch of bytes between delimiters, 64 bytes at a
// time. A quote, an empty item or a line that may be blank makes the survey decline, and the
// general reader takes over; the two always agree.
#pragma once

#include "runtime/input/plain_numbers.h"

#include <functional>

namespace ltn::rt {

/// Counts the items of `text`, which must begin and end between items, within padded memory. Also
/// calls `examine` with the offset of each item that starts as a number could.
std::optional<int64_t> surveyPlainTexts(std::string_view text, PlainSyntax syntax,
                                        bool keepsBlankLines,
                                        const std::function<void(size_t)> &examine,
                                        VectorWidth width = widestVectors());

/// Replaces `texts`, which the caller owns, by a Text for each item. Those refer to `text`. Returns
/// false if there is another number of items.
[[nodiscard]] bool splitPlainTexts(std::string_view text, PlainSyntax syntax, bool isAscii,
                                   std::span<Value> texts, VectorWidth width = widestVectors());
/// The same for bare headers, which it points at the items.
[[nodiscard]] bool splitPlainTexts(std::string_view text, PlainSyntax syntax, bool isAscii,
                                   std::span<Text> texts, VectorWidth width = widestVectors());

} // namespace ltn::rt
