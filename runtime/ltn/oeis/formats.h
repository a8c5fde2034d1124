// The OEIS's two file formats. In both, blank lines and lines that start with `#` are ignored.
//
//     stripped:  A000045 ,0,1,1,2,3,5,      a line for each sequence, sorted
//     b-file:    0 0                        a line for each term: its index, then the term
#pragma once

#include "runtime/input/document.h"
#include "runtime/ltn/oeis/terms.h"

#include <optional>

namespace ltn::rt::oeis {

/// A line of a `stripped` file.
struct Entry {
  int64_t sequence;
  /// As written: `,0,1,1,2,`.
  std::string_view terms;
};

bool isIgnored(std::string_view line);

/// Nothing if the line is not an entry. Its terms are not looked at.
std::optional<Entry> parseEntry(std::string_view line);

/// `parseEntry` for a line of `stripped`, which is refused if it is no entry.
Entry requireEntry(const Document &stripped, std::string_view line);

/// Refuses terms that are not integers.
Terms parseTerms(const Document &stripped, const Entry &entry,
                 NumberModel model = NumberModel::Doubles);

/// Looks at only a few lines, since they are sorted.
std::optional<Entry> findEntry(const Document &stripped, int64_t sequence);

Terms parseBFile(const Document &file, NumberModel model = NumberModel::Doubles);

/// "b000045.txt".
std::string bFileName(int64_t sequence);

} // namespace ltn::rt::oeis
