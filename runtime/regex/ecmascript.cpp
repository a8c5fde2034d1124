#include "runtime/regex/ecmascript.h"

#undef PCRE2_CODE_UNIT_WIDTH
#define PCRE2_CODE_UNIT_WIDTH 16
#include "runtime/regex/library.h"

namespace ltn::rt::ecmascript {
namespace {

PCRE2_SPTR asPcreUnits(UnitsView text) { return reinterpret_cast<PCRE2_SPTR>(text.data()); }

} // namespace

void Match::expand(UnitsView replacement, Units &out) const {
  const auto isNamed = [](const Group &group) { return !group.name.empty(); };
  const auto digitAt = [&](size_t offset) -> size_t {
    const bool isDigit = offset < replacement.size() && isAsciiDigit(replacement[offset]);
    return isDigit ? replacement[offset] - '0' : SIZE_MAX / 16;
  };
  const auto isGroup = [&](size_t number) { return number > 0 && number < groups.size(); };
  const auto replace = [&](size_t length, std::optional<UnitsView> meaning) {
    out += meaning.value_or(u"");
    replacement.remove_prefix(length);
  };

  while (!replacement.empty()) {
    const size_t twoDigits = (10 * digitAt(1)) + digitAt(2);
    if (replacement.starts_with(u"$$")) {
      replace(2, u"$");
    } else if (replacement.starts_with(u"$&")) {
      replace(2, text());
    } else if (replacement.starts_with(u"$`")) {
      replace(2, subject.substr(0, begin()));
    } else if (replacement.starts_with(u"$'")) {
      replace(2, subject.substr(end()));
    } else if (replacement[0] == '$' && isGroup(twoDigits)) {
      replace(3, groups[twoDigits]);
    } else if (replacement[0] == '$' && isGroup(digitAt(1))) {
      replace(2, groups[digitAt(1)]);
    } else if (replacement.starts_with(u"$<") && std::ranges::any_of(definitions, isNamed) &&
               replacement.find('>') != UnitsView::npos) {
      const UnitsView name = replacement.substr(2, replacement.find('>') - 2);
      const auto group = std::ranges::find_if(
          definitions, [&](const Group &each) { return isNamed(each) && each.name == name; });
      replace(name.size() + 3, group != definitions.end() ? groups[group->number] : std::nullopt);
    } else {
      replace(1, replacement.substr(0, 1));
    }
  }
}

struct Regex::Compiled : Matcher16 {};

Regex::Regex(UnitsView source)
    : source_(source), translation_(translate(source)), compiled_(std::make_unique<Compiled>()) {
  const Units &pattern = translation_.pattern;
  if (const auto problem = compiled_->compile(asPcreUnits(pattern), pattern.size(),
                                              PCRE2_MATCH_UNSET_BACKREF | PCRE2_ALLOW_EMPTY_CLASS))
    fail("cannot use the pattern: ", problem->message);
  match_.definitions = translation_.groups;
}

Regex::~Regex() = default;

Regex &Regex::of(UnitsView source) {
  thread_local std::array<std::unique_ptr<Regex>, 16> recent;
  thread_local size_t oldest = 0;
  for (const std::unique_ptr<Regex> &regex : recent) {
    if (regex != nullptr && regex->source_ == source)
      return *regex;
  }
  return *(recent[oldest++ % recent.size()] = std::make_unique<Regex>(source));
}

const Match *Regex::find(UnitsView subject, size_t from) {
  const int result = compiled_->match(asPcreUnits(subject), subject.size(), from, 0);
  if (result == PCRE2_ERROR_NOMATCH)
    return nullptr;
  if (result < 0)
    fail("cannot match the pattern: ", Matcher16::describe(result));

  const PCRE2_SIZE *ends = compiled_->offsets();
  const std::vector<Group> &groups = translation_.groups;
  // PCRE2 keeps what a group matched in an earlier round of a repetition, and ECMAScript does not.
  const auto tookPart = [&](size_t index) {
    for (; index != 0; index = groups[index].repeatedIn) {
      const size_t outer = groups[index].repeatedIn;
      if (ends[2 * index] == PCRE2_UNSET || (outer != 0 && ends[2 * index] < ends[2 * outer]))
        return false;
    }
    return true;
  };
  match_.subject = subject;
  match_.groups.clear();
  for (size_t index = 0; index < groups.size(); ++index) {
    if (groups[index].isHidden)
      continue;
    match_.groups.emplace_back();
    if (tookPart(index))
      match_.groups.back() =
          subject.substr(ends[2 * index], ends[(2 * index) + 1] - ends[2 * index]);
  }
  return &match_;
}

} // namespace ltn::rt::ecmascript
