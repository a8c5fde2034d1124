#include "runtime/regex/ecmascript_syntax.h"

#include "runtime/platform/error.h"

#include <charconv>

namespace ltn::rt::ecmascript {
namespace {

/// As deep as PCRE2 lets groups nest.
constexpr int deepestGroup = 200;

Units widenedAscii(std::string_view ascii) { return {ascii.begin(), ascii.end()}; }

Units literal(char16_t unit) {
  std::array<char, 4> digits{};
  const std::string_view hex(digits.data(),
                             std::to_chars(digits.begin(), digits.end(), unit, 16).ptr);
  return widenedAscii(concat("\\x{", hex, '}'));
}

/// What goes between brackets for `\s`, or for `\S`.
Units spaceRanges(bool isNegated) {
  Units ranges;
  char16_t next = 0;
  for (const char16_t space : ecmascriptSpace) {
    if (!isNegated)
      ranges += literal(space);
    else if (next < space)
      ranges += literal(next) + u'-' + literal(space - 1);
    next = space + 1;
  }
  return isNegated ? ranges + literal(next) + u'-' + literal(0xFFFF) : ranges;
}

/// It goes over the source twice, as an escape means something else if a later group gives it that.
class PatternTranslator {
public:
  PatternTranslator(UnitsView source, const std::vector<Group> *known)
      : source_(source), rest_(source), known_(known) {}

  Translation run() && {
    alternatives(0);
    if (!rest_.empty())
      reject("there is no group to close");
    return {.pattern = std::move(out_), .groups = std::move(groups_)};
  }

private:
  [[noreturn]] void reject(std::string_view problem) const {
    fail("the pattern is malformed after ", counted(source_.size() - rest_.size(), "character"),
         ": ", problem);
  }

  char16_t at(size_t offset) const { return offset < rest_.size() ? rest_[offset] : 0; }
  UnitsView take(size_t length) {
    return std::exchange(rest_, rest_.substr(length)).substr(0, length);
  }
  bool accept(UnitsView start) { return rest_.starts_with(start) && !take(start.size()).empty(); }
  bool copy(UnitsView start) { return accept(start) && !(out_ += start).empty(); }

  size_t endOfDigits(size_t offset) const {
    while (isAsciiDigit(at(offset)))
      ++offset;
    return offset;
  }

  void alternatives(int depth) {
    if (depth > deepestGroup)
      reject("groups nest too deeply");
    while (!rest_.empty() && rest_[0] != ')') {
      if (!copy(u"|") && !assertion())
        term(depth);
    }
  }

  bool assertion() {
    if (accept(u"$"))
      return !(out_ += u"\\z").empty();
    return copy(u"^") || copy(u"\\b") || copy(u"\\B");
  }

  size_t quantifierLength() const {
    if (at(0) == '*' || at(0) == '+' || at(0) == '?')
      return 1;
    const size_t end = at(endOfDigits(1)) == ',' ? endOfDigits(endOfDigits(1) + 1) : endOfDigits(1);
    return at(0) == '{' && isAsciiDigit(at(1)) && at(end) == '}' ? end + 1 : 0;
  }

  void term(int depth) {
    if (quantifierLength() > 0)
      reject("there is nothing to repeat");
    const size_t firstGroup = groups_.size();
    const bool looksBehind = rest_.starts_with(u"(?<=") || rest_.starts_with(u"(?<!");
    const bool looksAhead = rest_.starts_with(u"(?=") || rest_.starts_with(u"(?!");
    if (looksBehind || looksAhead) {
      out_ += take(looksBehind ? 4 : 3);
      groupBody(depth);
    } else if (accept(u"(")) {
      group(depth);
    } else if (accept(u"[")) {
      characterClass();
    } else if (accept(u".")) {
      out_ += u"[^\\n\\r\\x{2028}\\x{2029}]";
    } else if (const std::optional<Units> set = classEscape()) {
      out_ += u'[' + *set + u']';
    } else if (!reference()) {
      out_ += literal(character(/*isInClass=*/false));
    }

    const bool isRepeated = !looksBehind && quantifierLength() > 0;
    if (isRepeated) {
      out_ += take(quantifierLength());
      copy(u"?");
    }
    for (size_t inner = firstGroup; inner < groups_.size(); ++inner) {
      isSettled_[inner] = isSettled_[inner] || looksBehind;
      if (isRepeated && !looksAhead && inner != firstGroup && !isSettled_[inner]) {
        groups_[inner].repeatedIn = firstGroup;
        isSettled_[inner] = true;
      }
    }
  }

  /// Every group captures, so that it can be told where a repetition's last round began.
  void group(int depth) {
    Group group{.isHidden = accept(u"?:")};
    if (!group.isHidden && accept(u"?<"))
      group.name = groupName();
    if (!group.name.empty() && std::ranges::count(groups_, group.name, &Group::name) > 0)
      reject("two groups have the same name");
    group.number = group.isHidden ? 0 : ++numbered_;
    groups_.push_back(std::move(group));
    isSettled_.push_back(false);
    out_ += '(';
    groupBody(depth);
  }

  void groupBody(int depth) {
    alternatives(depth + 1);
    if (!copy(u")"))
      reject("a group is not closed");
  }

  Units groupName() {
    size_t end = 0;
    while (isWordUnit(at(end)) || at(end) == '$' || at(end) >= 0x80)
      ++end;
    if (end == 0 || isAsciiDigit(at(0)) || at(end) != '>')
      reject("wanted the name of a group, and then >");
    return Units(take(end + 1).substr(0, end));
  }

  bool hasNames() const {
    return known_ != nullptr &&
           std::ranges::any_of(*known_, [](const Group &group) { return !group.name.empty(); });
  }

  bool reference() {
    if (known_ == nullptr || at(0) != '\\')
      return false;
    auto group = known_->end();
    if (hasNames() && accept(u"\\k")) {
      if (accept(u"<"))
        group = std::ranges::find(*known_, groupName(), &Group::name);
      if (group == known_->end())
        reject("no group has that name");
    } else if (isAsciiDigit(at(1)) && at(1) != '0') {
      size_t number = 0;
      for (const char16_t digit : rest_.substr(1, endOfDigits(1) - 1))
        number = std::min((10 * number) + digitValue(digit), known_->size());
      group = std::ranges::find(*known_, number, &Group::number);
      take(group != known_->end() ? endOfDigits(1) : 0);
    }
    if (group != known_->end())
      out_ += widenedAscii(concat("\\g{", group - known_->begin(), '}'));
    return group != known_->end();
  }

  /// For `\d` and its like: what goes between brackets.
  std::optional<Units> classEscape() {
    if (at(0) != '\\' || UnitsView(u"dDwWsS").find(at(1)) == UnitsView::npos)
      return std::nullopt;
    const UnitsView escape = take(2);
    return (escape[1] | 0x20) == 's' ? spaceRanges(escape[1] == 'S') : Units(escape);
  }

  /// The value of from `least` to `most` digits after `offset` units, all of which it then takes.
  std::optional<char16_t> code(size_t offset, unsigned base, size_t least, size_t most) {
    unsigned value = 0;
    size_t count = 0;
    for (; count < most && digitValue(at(offset + count)) < base; ++count)
      value = (value * base) + digitValue(at(offset + count));
    take(count < least ? 0 : offset + count);
    return count < least ? std::nullopt : std::optional(static_cast<char16_t>(value));
  }

  char16_t character(bool isInClass) {
    if (!accept(u"\\"))
      return take(1)[0];
    if (rest_.empty())
      reject("it ends in a backslash");
    const char16_t letter = at(0);
    if (letter == 'c')
      return isAsciiLetter(at(1)) || (isInClass && isWordUnit(at(1))) ? take(2)[1] % 32 : '\\';
    if (letter == 'x' || letter == 'u') {
      const size_t digits = letter == 'x' ? 2 : 4;
      if (const std::optional<char16_t> unit = code(1, 16, digits, digits))
        return *unit;
    }
    if (const std::optional<char16_t> unit = code(0, 8, 1, letter < '4' ? 3 : 2))
      return *unit;
    const size_t known = UnitsView(u"btnvfr").find(take(1)[0]);
    return known != UnitsView::npos ? static_cast<char16_t>('\b' + known) : letter;
  }

  void characterClass() {
    out_ += '[';
    copy(u"^");
    // Gives the member if it is one character.
    const auto member = [&]() -> std::optional<char16_t> {
      if (rest_.empty())
        reject("a class is not closed");
      const std::optional<Units> set = classEscape();
      const char16_t unit = set ? 0 : character(/*isInClass=*/true);
      out_ += set ? *set : literal(unit);
      return set ? std::nullopt : std::optional(unit);
    };
    while (!copy(u"]")) {
      const std::optional<char16_t> low = member();
      if (at(1) == ']' || !accept(u"-"))
        continue;
      const size_t dash = out_.size();
      const std::optional<char16_t> high = member();
      if (low && high && *low > *high)
        reject("a range runs backward");
      out_.insert(dash, low && high ? u"-" : u"\\-");
    }
  }

  UnitsView source_;
  UnitsView rest_;
  /// The groups, as the first time over found them; null during that.
  const std::vector<Group> *known_;
  Units out_;
  std::vector<Group> groups_ = {Group()};
  /// For each group: whether its `repeatedIn` is final.
  std::vector<bool> isSettled_ = {true};
  size_t numbered_ = 0;
};

} // namespace

Translation translate(UnitsView source) {
  const Translation draft = PatternTranslator(source, nullptr).run();
  return PatternTranslator(source, &draft.groups).run();
}

} // namespace ltn::rt::ecmascript
