// The functions of regular expressions. They stand apart so that other programs do not link PCRE2.
#include "runtime/core/functions.h"
#include "runtime/regex/pattern.h"
#include "runtime/value/list.h"

namespace ltn::rt {
namespace {

/// Adds `replacement`, with the groups of the last match for `$0` to `$9`, and `$` for `$$`.
void addReplacement(TextBuilder &out, std::string_view replacement, const Pattern &pattern) {
  for (size_t at = 0; at < replacement.size(); ++at) {
    const char next =
        replacement[at] == '$' && at + 1 < replacement.size() ? replacement[at + 1] : 0;
    const bool namesGroup = next >= '0' && next <= '9';
    out.add(namesGroup ? pattern.group(next - '0') : replacement.substr(at, 1));
    at += namesGroup || next == '$' ? 1 : 0;
  }
}

} // namespace

bool fn::matches(const Text &text, const Text &pattern) {
  Pattern &compiled = Pattern::of(pattern);
  return compiled.mayMatch(text) && compiled.findIn(text.view());
}

Owned fn::findAll(const Text &text, const Text &pattern) {
  Pattern &compiled = Pattern::of(pattern);
  ListBuilder all;
  for (bool found = compiled.findIn(text.view()); found; found = compiled.findNext())
    all.add(slice(text, compiled.group(0)));
  return all.finish();
}

Owned fn::captures(const Text &text, const Text &pattern) {
  Pattern &compiled = Pattern::of(pattern);
  const int count = compiled.findIn(text.view()) ? compiled.groupCount() : 0;
  ListBuilder groups(count);
  for (int number = 1; number <= count; ++number)
    groups.add(slice(text, compiled.group(number)));
  return groups.finish();
}

Owned fn::substitute(const Text &text, const Text &pattern, const Text &replacement) {
  Pattern &compiled = Pattern::of(pattern);
  if (!compiled.mayMatch(text) || !compiled.findIn(text.view()))
    return Value(text);
  TextBuilder result(text.length + replacement.length + ShortBytes::size);
  const bool isLiteral = std::ranges::count(replacement.view(), '$') == 0;
  const char *copied = text.view().begin();
  for (bool found = true; found; found = compiled.findNext()) {
    const std::string_view match = compiled.group(0);
    result.addPadded({copied, std::max(copied, match.begin())});
    if (isLiteral)
      result.add(replacement);
    else
      addReplacement(result, replacement.view(), compiled);
    copied = match.end();
  }
  result.addPadded({copied, text.view().end()});
  return result.finish();
}

} // namespace ltn::rt
