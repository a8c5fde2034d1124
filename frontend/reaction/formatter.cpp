#include "frontend/reaction/formatter.h"

#include "frontend/reaction/balance.h"
#include "runtime/platform/concat.h"
#include "runtime/value/text.h"

namespace ltn::reaction {
namespace {

std::string balanced(const SourceFile &source, const Written &written) {
  const Scales scales(written);
  std::string text;
  uint32_t copied = source.programStart();
  for (const Line &line : written.lines) {
    if (line.name || (!line.right.empty() && scales.imbalanceOf(line).empty()))
      continue;
    text += concat(source.text({copied, line.rightSpan.begin}), " -> ", scales.rightSideFor(line));
    copied = line.rightSpan.end;
  }
  return text.append(source.text().substr(copied));
}

/// Signs and comments stand apart, and a term is one word. One blank line in a row is kept.
std::string respaced(const SourceFile &source, const Written &written, bool isShortest) {
  std::string text;
  uint32_t reached = source.programStart();
  for (bool wasSign = false; const Highlight &token : written.tokens) {
    const bool isComment = token.role == Highlight::Role::Comment;
    if (isShortest && isComment)
      continue;
    const bool isSign = token.role == Highlight::Role::Other;
    const ptrdiff_t breaks = std::ranges::count(source.text({reached, token.span.begin}), '\n');
    if (!text.empty() && breaks > 0)
      text.append(isShortest || breaks == 1 ? 1 : 2, '\n');
    else if (!text.empty() && !isShortest && (isSign || wasSign || isComment))
      text += ' ';
    text += rt::trimmed(source.text(token.span), " \t\r");
    reached = token.span.end;
    wasSign = isSign;
  }
  return text;
}

} // namespace

std::string respell(const SourceFile &source, const Written &written, Spelling spelling) {
  if (spelling == Spelling::Packed || spelling == Spelling::Unpacked)
    refuseSpelling(spelling, "Esoteric Reaction");
  return spelling == Spelling::Balanced ? balanced(source, written)
                                        : respaced(source, written, spelling == Spelling::Shortest);
}

} // namespace ltn::reaction
