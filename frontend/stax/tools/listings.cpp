#include "frontend/stax/tools/listings.h"

#include "frontend/stax/translate/translate.h"
#include "runtime/platform/concat.h"
#include "runtime/stax/number_forms.h"
#include "runtime/stax/ranges.h"
#include "runtime/stax/strings.h"
#include "runtime/value/number_text.h"
#include "runtime/value/show.h"

namespace ltn::stax {
namespace {

using rt::stax::Syntax;
using rt::stax::Token;

constexpr size_t widestValue = 60;

std::string showValue(rt::Value value) {
  using namespace rt::stax;
  if (isLazy(value))
    return "a long range";
  if (isBlock(value))
    return std::string(sourceOfBlock(value).substr(0, sourceOfBlock(value).find('\n')));
  if (!value.isList()) {
    const std::string digits =
        value.isBig() && value.object().length > 200 ? inWords(value) : shortForm(value);
    return value.isFloat() && rt::spellsInteger(digits) ? digits + ".0" : digits;
  }
  const auto isPrintable = [](rt::Value code) {
    return code.isSmall() && ((code.small() >= ' ' && code.small() <= '~') || code.small() == '\n');
  };
  const rt::List &list = value.list();
  if (std::ranges::all_of(list, isPrintable) &&
      std::ranges::any_of(list, [](rt::Value code) { return code.small() != '\n'; }))
    return rt::quoted(utf8Of(list), widestValue);
  std::string text = "[";
  for (const rt::Value element : list) {
    text += text.size() > 1 ? ", " : "";
    if (text.size() > widestValue)
      return text + "…]";
    text += showValue(element);
  }
  return text + ']';
}

std::string meaningOf(const Token &token, const Choices &choices = {}) {
  switch (token.kind) {
  case Token::Kind::Literal:
    return concat(token.note.empty() ? "literal" : token.note, ' ', showValue(token.value));
  case Token::Kind::Block: return "block";
  case Token::Kind::Fault: return concat("error: ", token.note);
  case Token::Kind::PrintedString: return "string that is printed";
  case Token::Kind::Instruction: break;
  default: return "string with templates";
  }
  std::vector<std::string> all;
  std::vector<std::string> chosen;
  for (const rt::stax::Overload &overload : token.instruction->overloads) {
    if (overload.id == rt::stax::Op::ignored)
      continue;
    all.push_back(overload.name());
    if (choices.contains(&token) && choices.at(&token).contains(&overload))
      chosen.push_back(overload.name());
  }
  return joined(chosen.empty() ? all : chosen, ", ");
}

Highlight::Role roleOf(const Token &token) {
  switch (token.kind) {
  case Token::Kind::Instruction: return Highlight::Role::Operation;
  case Token::Kind::Block:
  case Token::Kind::Fault: return Highlight::Role::Other;
  default: return Highlight::roleOfLiteral(token.value);
  }
}

std::string spellingOf(const Token &token) {
  if (token.kind == Token::Kind::Block)
    return "{";
  const bool isPlain =
      std::ranges::none_of(token.text, [](uint8_t byte) { return byte < ' ' || byte == 0x7F; });
  return isPlain ? std::string(token.text) : rt::quoted(token.text);
}

Listing treeWith(const Syntax &syntax, const std::function<std::string(const Token &)> &describe) {
  Listing tree;
  const std::function<void(size_t, size_t)> add = [&](size_t sequence, size_t depth) {
    for (const Token &token : syntax[sequence].tokens) {
      const std::string spelling = spellingOf(token);
      const size_t gap = std::max<size_t>(displayWidth(spelling), 4) + 2 - displayWidth(spelling);
      tree.add(depth, concat(spelling, std::string(gap, ' '), describe(token)),
               spanOf(syntax, token.text).value_or(Span()));
      if (token.kind == Token::Kind::Block)
        add(token.sequence, depth + 1);
    }
  };
  tree.add(0, "main sequence");
  add(Syntax::mainSequence, 1);
  for (size_t number = 1;
       number <= syntax.sectionCount() && syntax.section(1) != Syntax::mainSequence; ++number) {
    tree.add(0, concat("section ", number));
    add(syntax.section(number), 1);
  }
  return tree;
}

} // namespace

std::vector<Highlight> highlightsOf(const Syntax &syntax, const Choices &choices) {
  std::vector<Highlight> found;
  const auto add = [&](std::string_view text, Highlight::Role role, std::string description,
                       const rt::stax::Instruction *instruction = nullptr) {
    if (const std::optional<Span> span = spanOf(syntax, text))
      found.push_back({*span, role, std::move(description),
                       instruction != nullptr ? instruction->characters : ""});
  };
  for (const std::string_view comment : syntax.comments())
    add(comment, Highlight::Role::Comment, "comment");
  for (size_t sequence = 0; sequence < syntax.size(); ++sequence) {
    for (const Token &token : syntax[sequence].tokens)
      add(token.kind == Token::Kind::Block ? token.text.substr(0, 1) : token.text, roleOf(token),
          meaningOf(token, choices), token.instruction);
  }
  std::ranges::sort(found, {}, [](const Highlight &each) { return each.span.begin; });
  // The code of a template lies within its string.
  uint32_t reached = 0;
  std::erase_if(found, [&](const Highlight &each) {
    return each.span.begin < std::exchange(reached, std::max(reached, each.span.end));
  });
  return found;
}

Listing treeOf(const Syntax &syntax, const Choices &choices) {
  return treeWith(syntax, [&](const Token &token) { return meaningOf(token, choices); });
}

std::string showStacks() {
  const auto show = [](rt::Values values) {
    constexpr size_t most = 8;
    return concat(values.size() > most ? "… " : "",
                  joined(values.last(std::min(values.size(), most)), " ", showValue));
  };
  const rt::stax::Machine &machine = rt::stax::machine();
  return concat(show(machine.input.items()), machine.input.empty() ? "" : " ¦",
                machine.depth() > machine.main.size() && !machine.main.empty() ? " " : "",
                show(machine.main.items()));
}

void Trace::note(const rt::stax::Interpreter::Place &place, bool isDone) {
  Notes &notes = notes_[place.token];
  if (isDone && !notes.stacks)
    notes.stacks = showStacks();
  if (place.overload != nullptr && std::ranges::count(notes.overloads, place.overload) == 0)
    notes.overloads.push_back(place.overload);
}

Listing Trace::listing() const {
  return treeWith(syntax_, [&](const Token &token) {
    const auto entry = notes_.find(&token);
    if (entry == notes_.end())
      return meaningOf(token);
    const auto &[overloads, stacks] = entry->second;
    return concat(overloads.empty()
                      ? meaningOf(token)
                      : joined(overloads, ", ", std::mem_fn(&rt::stax::Overload::name)),
                  "  →  ", stacks.value_or("halts"));
  });
}

} // namespace ltn::stax
