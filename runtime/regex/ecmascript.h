// Regular expressions as ECMAScript has them, with no flags. They are translated, and then matched
// by PCRE2 on UTF-16 code units.
#pragma once

#include "runtime/regex/ecmascript_syntax.h"

#include <memory>

namespace ltn::rt::ecmascript {

struct Match {
  UnitsView subject;
  /// The first is the whole match. A group that took no part has nothing.
  std::vector<std::optional<UnitsView>> groups;
  std::span<const Group> definitions = {};

  UnitsView text() const { return groups[0].value_or(subject); }
  size_t begin() const { return text().data() - subject.data(); }
  size_t end() const { return begin() + text().size(); }

  /// Adds `replacement` to `out`, with its `$` forms filled in.
  void expand(UnitsView replacement, Units &out) const;
};

class Regex {
public:
  /// Fails if it is malformed. It lasts until this thread asks for another.
  static Regex &of(UnitsView source);

  explicit Regex(UnitsView source);
  ~Regex();

  /// The first match that starts at `from` or later, or null. It lasts until the next call.
  const Match *find(UnitsView subject, size_t from);

private:
  struct Compiled;

  Units source_;
  Translation translation_;
  std::unique_ptr<Compiled> compiled_;
  Match match_;
};

} // namespace ltn::rt::ecmascript
