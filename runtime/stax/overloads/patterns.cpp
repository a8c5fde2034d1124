// The overloads that search text with a regular expression.
#include "runtime/platform/error.h"
#include "runtime/regex/ecmascript.h"
#include "runtime/stax/arrays.h"
#include "runtime/stax/overloads.h"
#include "runtime/stax/strings.h"
#include "runtime/stax/support.h"

namespace ltn::rt::stax {
namespace {

using ecmascript::Match;
using ecmascript::Regex;

/// From the left, without overlap.
void forEachMatch(UnitsView subject, Str pattern, const auto &visit) {
  Regex &regex = Regex::of(unitsOf(pattern));
  for (size_t from = 0; from <= subject.size();) {
    const Match *match = regex.find(subject, from);
    if (match == nullptr)
      return;
    visit(*match);
    from = std::max(match->end(), match->begin() + 1);
  }
}

Owned eachNonEmptyMatch(Str text, Str pattern, const auto &show) {
  ListBuilder found;
  forEachMatch(unitsOf(text), pattern, [&](const Match &match) {
    if (match.begin() == match.end())
      fail("the pattern matches nothing at position ", match.begin(), ", and would for ever");
    found.add(show(match));
  });
  return found.finish();
}

} // namespace

Owned regexMatches(Str text, Str pattern) {
  return eachNonEmptyMatch(text, pattern,
                           [](const Match &match) { return stringOf(match.text()); });
}

Owned regexPositions(Str text, Str pattern) {
  return eachNonEmptyMatch(text, pattern, [](const Match &match) {
    return integer(static_cast<int64_t>(match.begin()));
  });
}

Owned regexTest(Str text, Str pattern) {
  return verdict(Regex::of(u"^(?:" + unitsOf(pattern) + u")$").find(unitsOf(text), 0) != nullptr);
}

Owned regexReplace(Str text, Str pattern, Str replacement) {
  const Units subject = unitsOf(text);
  const Units form = unitsOf(replacement);
  Units result;
  size_t copied = 0;
  forEachMatch(subject, pattern, [&](const Match &match) {
    result.append(subject, copied, match.begin() - copied);
    match.expand(form, result);
    copied = match.end();
  });
  return stringOf(result.append(subject, copied));
}

Owned replaceFirst(Str text, Str unwanted, Str replacement) {
  const Units subject = unitsOf(text);
  const Units part = unitsOf(unwanted);
  const Units form = unitsOf(replacement);
  const size_t start = subject.find(part);
  if (start == Units::npos)
    return stringOf(subject);
  Units result = subject.substr(0, start);
  Match{.subject = subject, .groups = {UnitsView(subject).substr(start, part.size())}}.expand(
      form, result);
  return stringOf(result.append(subject, start + part.size()));
}

Owned cutAtMatches(Str text, Str pattern) {
  const Units subject = unitsOf(text);
  ListBuilder pieces;
  size_t copied = 0;
  forEachMatch(subject, pattern, [&](const Match &match) {
    pieces.add(stringOf(UnitsView(subject).substr(copied, match.begin() - copied)));
    pieces.add(stringOf(match.text()));
    copied = match.end();
  });
  pieces.add(stringOf(UnitsView(subject).substr(copied)));
  return pieces.finish();
}

Owned regexSplit(Str text, Str pattern) {
  const Units subject = unitsOf(text);
  ListBuilder pieces;
  size_t start = 0;
  bool isSwallowed = false;
  forEachMatch(subject, pattern, [&](const Match &match) {
    isSwallowed = subject.empty();
    if (match.end() == start || match.begin() == subject.size())
      return;
    pieces.add(stringOf(UnitsView(subject).substr(start, match.begin() - start)));
    for (const std::optional<UnitsView> &group : std::span(match.groups).subspan(1)) {
      if (group)
        pieces.add(stringOf(*group));
    }
    start = match.end();
  });
  if (!isSwallowed)
    pieces.add(stringOf(UnitsView(subject).substr(start)));
  return pieces.finish();
}

Owned regexEscape(Str text) {
  Units escaped;
  for (const char16_t unit : unitsOf(text)) {
    if (UnitsView(u"$()*+.?[\\]^{|}").find(unit) != UnitsView::npos)
      escaped += '\\';
    escaped += unit;
  }
  return stringOf(escaped);
}

} // namespace ltn::rt::stax
