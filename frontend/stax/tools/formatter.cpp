#include "frontend/stax/tools/formatter.h"

#include "frontend/stax/tools/listings.h"
#include "frontend/stax/translate/translate.h"
#include "runtime/platform/ascii.h"
#include "runtime/platform/utf8.h"
#include "runtime/stax/machine.h"
#include "runtime/stax/syntax/packing.h"

#include <map>

namespace ltn::stax {
namespace {

using rt::stax::Syntax;
using rt::stax::Token;

/// A token, a brace or a comment.
struct Word {
  std::string_view text;
  std::string description;
  /// How many blocks it is in.
  size_t depth;
  bool startsLine;
  /// A `g` right after a `}` is another instruction than elsewhere.
  bool isJoinedToBrace;

  bool isComment() const { return text[0] == '\t'; }
  bool operator==(const Word &other) const {
    return text == other.text && depth == other.depth && isJoinedToBrace == other.isJoinedToBrace;
  }
};

std::string_view sourceOf(const Syntax &syntax) { return syntax[Syntax::mainSequence].text; }

void forEachToken(const Syntax &syntax, const std::function<void(const Token &)> &visit) {
  for (size_t sequence = 0; sequence < syntax.size(); ++sequence)
    std::ranges::for_each(syntax[sequence].tokens, visit);
}

bool readsOwnSource(const Syntax &syntax) {
  bool reads = false;
  forEachToken(syntax, [&](const Token &token) { reads = reads || token.text == "|?"; });
  return reads;
}

std::vector<Word> wordsOf(const Syntax &syntax, const Choices &choices = {}) {
  const std::string_view source = sourceOf(syntax);
  std::map<size_t, size_t> blockEnds;
  forEachToken(syntax, [&](const Token &token) {
    if (const std::optional<Span> span = spanOf(syntax, token.text);
        span && token.kind == Token::Kind::Block)
      blockEnds[span->begin] = span->end;
  });
  std::vector<Word> words;
  std::vector<size_t> open;
  size_t reached = 0;
  const auto add = [&](size_t begin, size_t end, std::string description) {
    while (!open.empty() && open.back() <= begin)
      open.pop_back();
    if (source[begin] == '}') {
      description = open.empty() ? "next section" : "end of the block";
      open.resize(open.size() - size_t{!open.empty()});
    }
    words.push_back({source.substr(begin, end - begin), std::move(description), open.size(),
                     words.empty() || source.substr(reached, begin - reached).find('\n') !=
                                          std::string_view::npos,
                     source[begin] == 'g' && source.substr(0, begin).ends_with('}')});
    if (blockEnds.contains(begin))
      open.push_back(blockEnds[begin]);
    reached = end;
  };
  // Between tokens there are only white space and closing braces.
  const auto addBracesBefore = [&](size_t end) {
    for (size_t brace = 0;
         (brace = source.substr(0, end).find('}', reached)) != std::string_view::npos;)
      add(brace, brace + 1, "");
  };
  for (const Highlight &token : highlightsOf(syntax, choices)) {
    addBracesBefore(token.span.begin);
    add(token.span.begin, token.span.end, token.description);
  }
  addBracesBefore(source.size());
  return words;
}

std::vector<Word> codeOf(const Syntax &syntax) {
  std::vector<Word> words = wordsOf(syntax);
  std::erase_if(words, std::mem_fn(&Word::isComment));
  return words;
}

/// Whether `text` is just these tokens.
bool readsAs(const std::string &text, std::span<const Word> words) {
  try {
    const Syntax syntax(text);
    return std::ranges::equal(wordsOf(syntax), words, {}, &Word::text, &Word::text);
  } catch (const rt::stax::SyntaxError &) {
    return false;
  }
}

/// What must come before the first token, if that is to be no more of a directive than it was.
std::string openingOf(const Syntax &syntax, const std::vector<Word> &code) {
  if (code.empty() || code[0].text.data() == sourceOf(syntax).data())
    return "";
  if (code[0].text == "i")
    return rt::stax::startsWithRawDirective(sourceOf(syntax)) ? "" : "\n";
  return code[0].text.find_first_of("mfF{") == 0 ? " " : "";
}

std::string minified(const Syntax &syntax) {
  constexpr size_t longestRun = 64;
  const std::vector<Word> code = codeOf(syntax);
  std::string text = openingOf(syntax, code);
  // Only a number or a string can run on into what follows, but a number through many tokens.
  std::string run;
  for (size_t next = 0, runStart = 0; next < code.size(); ++next) {
    const Word &word = code[next];
    const bool mayJoin = !run.empty() && word.text.find_first_of("0123456789!%") == 0;
    const bool needsSpace =
        mayJoin ? next - runStart > longestRun ||
                      !readsAs(concat(run, word.text),
                               std::span(code).subspan(runStart, next + 1 - runStart))
                : word.text[0] == 'g' && text.ends_with('}') && !word.isJoinedToBrace;
    if (needsSpace || !mayJoin) {
      run.clear();
      runStart = next;
    }
    run += rt::isAsciiDigit(word.text[0]) || word.text[0] == '"' ? word.text : "";
    if (!run.ends_with(word.text))
      run.clear();
    text += concat(needsSpace ? " " : "", word.text);
  }
  // Line breaks at the end of a file are dropped.
  return text.ends_with('\n') || text.ends_with('\r') ? text + ' ' : text;
}

std::string laidOut(const Syntax &syntax, const Choices &choices) {
  const std::vector<Word> words = wordsOf(syntax, choices);
  std::string text = openingOf(syntax, codeOf(syntax));
  for (size_t next = 0; next < words.size();) {
    text += concat(next > 0 ? "\n" : "",
                   std::string(words[next].isComment() ? 0 : 2 * words[next].depth, ' '));
    const Word *word = &words[next++];
    for (; next < words.size() && words[next].isJoinedToBrace; word = &words[next++])
      text += word->text;
    text += word->isComment() ? word->text.substr(0, word->text.find_last_not_of('\r') + 1)
                              : word->text;
    // The author's own comment comes before the name.
    if (!word->isComment() && next < words.size() && words[next].isComment() &&
        !words[next].startsLine)
      text += concat('\t', rt::trimmed(words[next++].text, " \t\r"));
    else if (!word->isComment() &&
             (word != &words.back() || readsAs(concat(word->text, ' '), {word, 1})))
      text += concat('\t', word->description);
  }
  return text;
}

/// `text`, if it means what the original does.
std::string checked(std::string text, const Syntax &original) {
  const std::string_view source = sourceOf(original);
  if (text != source && readsOwnSource(original))
    rt::fail("the program reads its own source with |?, so no other spelling means the same");
  const auto directives = [](std::string_view each) {
    return std::array{rt::stax::startsWithRawDirective(each),
                      rt::stax::startsWithLoopDirective(each), each.starts_with('{')};
  };
  const Syntax respelled(text);
  if (text.ends_with('\n') || text.ends_with('\r') || codeOf(respelled) != codeOf(original) ||
      directives(text) != directives(source))
    rt::fail("the program ends in a literal that a file cannot hold; close it first");
  return text;
}

} // namespace

std::optional<std::string> packedBytes(const Syntax &syntax) {
  // Unpacking puts any spaces at the end first, where they could undo a directive.
  const auto pack = [](std::string_view text) {
    return text.ends_with(' ') ? std::nullopt : rt::stax::packProgram(text);
  };
  const std::optional<std::string> bytes = pack(sourceOf(syntax));
  return bytes ? bytes : pack(checked(minified(syntax), syntax));
}

std::string respell(const Syntax &syntax, Spelling spelling, const Choices &choices) {
  switch (spelling) {
  case Spelling::Glyphs:
  case Spelling::Names: return checked(laidOut(syntax, choices), syntax);
  case Spelling::Shortest: return checked(minified(syntax), syntax);
  case Spelling::Unpacked: return checked(std::string(sourceOf(syntax)), syntax);
  case Spelling::Balanced: refuseSpelling(spelling, "Stax");
  case Spelling::Packed: break;
  }
  const std::optional<std::string> bytes = packedBytes(syntax);
  if (!bytes)
    rt::fail(unpackableMessage);
  return rt::stax::showPacked(*bytes);
}

} // namespace ltn::stax
