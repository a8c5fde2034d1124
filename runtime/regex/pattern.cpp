#include "runtime/regex/pattern.h"

#include "runtime/platform/error.h"
#include "runtime/value/compare.h"
#include "runtime/value/show.h"

#undef PCRE2_CODE_UNIT_WIDTH
#define PCRE2_CODE_UNIT_WIDTH 8
#include "runtime/regex/library.h"

namespace ltn::rt {
namespace {

PCRE2_SPTR unitsOf(std::string_view text) { return reinterpret_cast<PCRE2_SPTR>(text.data()); }

} // namespace

struct Pattern::Compiled : Matcher8 {};

Pattern::Pattern(const Text &source)
    : source_(makeText(source.view())), compiled_(std::make_unique<Compiled>()),
      constant_(isImmortal(source) ? &source : nullptr) {
  // \C matches a single byte, and so could cut a character in two.
  if (const auto problem = compiled_->compile(unitsOf(source.view()), source.length,
                                              PCRE2_UTF | PCRE2_UCP | PCRE2_NEVER_BACKSLASH_C))
    fail("the pattern ", quoted(source.view()), " is malformed after ",
         counted(utf8::countCharacters(source.view().substr(0, problem->offset)), "character"),
         ": ", problem->message);
  if (const std::optional<uint32_t> unit = compiled_->requiredUnit(); unit && *unit < asciiCount)
    requiredByte_ = *unit | caseBit;
  const uint8_t *leading = compiled_->leadingUnits();
  for (size_t byte = 0; byte < asciiCount; ++byte)
    leadingBytes_[byte] =
        leading == nullptr || (leading[byte / 8] >> (byte % 8) & 1) != 0 ? UINT16_MAX : 0;
}

Pattern::~Pattern() = default;

Pattern &Pattern::lookUp(const Text &source) {
  thread_local std::array<std::unique_ptr<Pattern>, 64> recent; // The latest first.

  auto *found = std::find_if(recent.begin(), recent.end() - 1, [&](const auto &pattern) {
    return pattern == nullptr || areEqual(pattern->source_, source);
  });
  if (*found == nullptr || !areEqual((*found)->source_, source))
    *found = std::make_unique<Pattern>(source);
  // The first few stay where they are, so that a body with several patterns moves none.
  if (found - recent.begin() >= 8) {
    std::rotate(recent.begin(), found, found + 1);
    found = recent.begin();
  }
  latest_ = found->get();
  return **found;
}

bool Pattern::find(size_t from, bool mayBeEmptyThere) {
  const int result =
      compiled_->match(unitsOf(subject_), subject_.size(), from,
                       PCRE2_NO_UTF_CHECK | (mayBeEmptyThere ? 0 : PCRE2_NOTEMPTY_ATSTART));
  if (result < 0 && result != PCRE2_ERROR_NOMATCH)
    fail("cannot match the pattern ", quoted(source_->text().view()), " against ", quoted(subject_),
         ": ", Matcher8::describe(result));
  return result >= 0;
}

bool Pattern::findIn(std::string_view subject) {
  subject_ = subject;
  return find(0, /*mayBeEmptyThere=*/true);
}

bool Pattern::findNext() { return find(compiled_->offsets()[1], !group(0).empty()); }

int Pattern::groupCount() const { return compiled_->groupCount(); }

std::string_view Pattern::group(int number) const {
  const PCRE2_SIZE *ends = compiled_->offsets() + (2 * static_cast<size_t>(number));
  if (number > groupCount() || ends[0] == PCRE2_UNSET)
    return subject_.substr(0, 0);
  return subject_.substr(ends[0], ends[1] - ends[0]);
}

} // namespace ltn::rt
