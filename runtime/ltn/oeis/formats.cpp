#include "runtime/ltn/oeis/formats.h"

#include "runtime/platform/error.h"
#include "runtime/value/number_text.h"
#include "runtime/value/show.h"

#include <charconv>

namespace ltn::rt::oeis {
namespace {

[[noreturn]] void refuseAt(const Document &file, std::string_view found, std::string_view wanted) {
  // What stands in a binary file is no help to anyone.
  const std::string_view start = found.substr(0, 80);
  refuse(file.lineOf(found.data()), ": wanted ", wanted, ", got ",
         utf8::isAscii(start) ? quoted(start) : "other bytes");
}

void addTerm(TermsBuilder &terms, const Document &file, std::string_view term) {
  if (!spellsInteger(term))
    refuseAt(file, term, "an integer term");
  if (terms.isExact()) {
    terms.add(parseExact(term), /*isRounded=*/false);
    return;
  }
  // The one integer past 2^53 that rounds to it.
  constexpr std::string_view justPastExact = "9007199254740993";
  const double nearest = parseNumber(term).value_or(0);
  terms.add(Value(nearest), std::fabs(nearest) > maxExactInteger || term.ends_with(justPastExact));
}

std::optional<int64_t> parseInteger(std::string_view text) {
  int64_t integer = 0;
  const auto [end, problem] = std::from_chars(text.begin(), text.end(), integer);
  return end == text.end() && problem == std::errc() ? std::optional(integer) : std::nullopt;
}

/// Takes `text` up to its first byte among `delimiters`, and drops that byte.
std::string_view takeUntil(std::string_view &text, std::string_view delimiters) {
  const std::string_view taken = text.substr(0, text.find_first_of(delimiters));
  text.remove_prefix(std::min(taken.size() + 1, text.size()));
  return taken;
}

} // namespace

bool isIgnored(std::string_view line) {
  line = trimmed(line);
  return line.empty() || line[0] == '#';
}

std::optional<Entry> parseEntry(std::string_view line) {
  line = trimmed(line);
  const std::string_view name = takeUntil(line, " \t");
  const std::optional<int64_t> sequence =
      name.starts_with('A') ? parseInteger(name.substr(1)) : std::nullopt;
  line = trimmed(line);
  if (!sequence || *sequence < 0 || !line.starts_with(','))
    return std::nullopt;
  return Entry{.sequence = *sequence, .terms = line};
}

Entry requireEntry(const Document &stripped, std::string_view line) {
  if (const std::optional<Entry> entry = parseEntry(line))
    return *entry;
  refuseAt(stripped, line, "a line of a stripped file, like \"A000045 ,0,1,1,2,\"");
}

Terms parseTerms(const Document &stripped, const Entry &entry, NumberModel model) {
  // Without its last comma, the line may have been cut in the middle of a term.
  if (!entry.terms.ends_with(','))
    refuseAt(stripped, entry.terms.substr(entry.terms.rfind(',') + 1), "a term and a comma");
  TermsBuilder terms(model);
  for (std::string_view rest = trimmed(entry.terms, ","); !rest.empty();)
    addTerm(terms, stripped, takeUntil(rest, ","));
  return terms.finish();
}

std::optional<Entry> findEntry(const Document &stripped, int64_t sequence) {
  // Always whole lines, among which the sequence is if it is anywhere.
  for (std::string_view range = stripped.text(); !range.empty();) {
    const size_t middle = range.substr(0, range.size() / 2).find_last_of("\r\n") + 1;
    std::string_view after = range.substr(middle);
    std::string_view line = takeLine(after);
    while (isIgnored(line) && !after.empty())
      line = takeLine(after);

    const std::optional<Entry> entry =
        isIgnored(line) ? std::nullopt : std::optional(requireEntry(stripped, line));
    if (entry && entry->sequence == sequence)
      return entry;
    range = entry && entry->sequence < sequence ? after : range.substr(0, middle);
  }
  return std::nullopt;
}

Terms parseBFile(const Document &file, NumberModel model) {
  TermsBuilder terms(model);
  std::optional<int64_t> previous;
  for (std::string_view rest = file.text(); !rest.empty();) {
    const std::string_view line = takeLine(rest);
    if (isIgnored(line))
      continue;
    std::string_view fields = trimmed(line.substr(0, line.find('#')));
    const std::optional<int64_t> index = parseInteger(takeUntil(fields, " \t"));
    if (!index || fields.empty())
      refuseAt(file, line, "an index and a term");
    if (previous && (*index <= *previous || *index - 1 != *previous))
      refuseAt(file, line, concat("the index after ", *previous));
    previous = index;
    addTerm(terms, file, trimmed(fields));
  }
  return terms.finish();
}

std::string bFileName(int64_t sequence) { return concat('b', nameOf(sequence).substr(1), ".txt"); }

} // namespace ltn::rt::oeis
