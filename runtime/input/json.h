// Reading an input that is JSON arrays.
#pragma once

#include "runtime/input/tally.h"

#include <optional>

namespace ltn::rt {

/// Whether `text` starts as the JSON of an input must.
bool mayBeJson(std::string_view text);

/// The List that `document` is as JSON, or nothing if it is not JSON. A lone array is that List
/// unless `wrapsLoneArray`. JSON that the language has no values for is refused.
std::optional<Owned> readJson(const Document &document, bool wrapsLoneArray, Tally &tally,
                              ExactParser parseExact = nullptr);

/// Where `document`, which is not JSON, stops being so.
const char *findJsonFault(const Document &document);

} // namespace ltn::rt
