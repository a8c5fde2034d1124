#include "driver/tools/page.h"

#include "codegen/backend/embedded.h"
#include "runtime/platform/concat.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/raw_ostream.h>
#include <map>

LTN_EMBED(pageFrame, LTN_PAGE_FRAME)

namespace ltn::driver {
namespace {

using llvm::StringRef;

std::string escaped(StringRef text) {
  std::string html;
  llvm::raw_string_ostream stream(html);
  llvm::printHTMLEscaped(text, stream);
  return html;
}

/// Only the functions, without metadata.
Listing readableLlvm(const Listing &listing) {
  Listing readable;
  bool isInFunction = false;
  for (const Listing::Line &line : listing.lines) {
    const StringRef text = line.text;
    isInFunction = isInFunction || text.starts_with("define ");
    if (!isInFunction || text.empty())
      continue;
    if (text.starts_with("define "))
      readable.add(0, concat(text.split(" !dbg").first.rtrim(" {").str(), " {"));
    else
      readable.add(0, text.split(", !").first.split("; preds").first.rtrim(), line.span);
    isInFunction = text != "}";
  }
  return readable;
}

/// Only the labels and instructions of functions, each placed by the `.loc` before it.
Listing readableAssembly(StringRef assembly, const SourceFile &source) {
  Listing readable;
  bool isInFunction = false;
  Span span;
  for (const StringRef line : llvm::split(assembly, '\n')) {
    const StringRef text = line.split('#').first.rtrim();
    llvm::SmallVector<StringRef> words;
    llvm::SplitString(text, words);
    if (words.empty())
      continue;
    LineAndColumn place{};
    if (words[0] == ".type" && text.ends_with("@function")) {
      isInFunction = true;
      span = {};
    } else if (words[0].starts_with(".Lfunc_end")) {
      isInFunction = false;
    } else if (words[0] == ".loc" && words.size() > 3 && llvm::to_integer(words[2], place.line) &&
               llvm::to_integer(words[3], place.column)) {
      span = source.spanAt(place);
    } else if (isInFunction && (!words[0].starts_with(".") || words[0].starts_with(".LBB"))) {
      const bool isLabel = text.ends_with(":");
      readable.add(isLabel ? 0 : 1, llvm::join(words, " "), isLabel ? Span() : span);
    }
  }
  return readable;
}

/// A token is known by where it starts, and so is each line that came from it.
std::string linkTo(Span span) {
  return span.begin < span.end ? concat(" data-at=\"", span.begin, '"') : "";
}

std::string renderListing(const Listing &listing) {
  std::string html;
  int loop = 0;
  for (const Listing::Line &line : listing.lines) {
    if (line.loop != loop) {
      html += loop != 0 ? "</div>" : "";
      html += line.loop != 0 ? concat(R"(<div class="loop" data-loop=")", line.loop, "\">") : "";
      loop = line.loop;
    }
    html += concat("<div", linkTo(line.span), '>', escaped(line.text), "\n</div>");
  }
  return loop != 0 ? html + "</div>" : html;
}

/// For each token that became part of a loop in the first version, that loop.
std::map<uint32_t, int> loopsOfTokens(const Listing &fused) {
  std::map<uint32_t, int> loops;
  for (const Listing::Line &line : fused.lines) {
    if (line.text.empty())
      break;
    if (line.loop != 0 && line.span.begin < line.span.end)
      loops[line.span.begin] = line.loop;
  }
  return loops;
}

std::string renderSource(const SourceFile &source, std::span<const Highlight> tokens,
                         const Listing &fused) {
  const std::map<uint32_t, int> loops = loopsOfTokens(fused);
  std::string html;
  int loop = 0;
  uint32_t copied = source.programStart();
  for (const Highlight &token : tokens) {
    html += escaped(source.text({std::exchange(copied, token.span.end), token.span.begin}));
    const std::string text = escaped(source.text(token.span));
    if (token.role == Highlight::Role::Comment) {
      html += concat("<span class=\"comment\">", text, "</span>");
      continue;
    }
    // Literals and brackets have no lines of their own, and belong to the loop of what they follow.
    if (const auto own = loops.find(token.span.begin); token.role == Highlight::Role::Operation)
      loop = own != loops.end() ? own->second : 0;
    html +=
        concat("<button", linkTo(token.span), loop != 0 ? concat(" data-loop=\"", loop, '"') : "",
               " title=\"", escaped(token.description), "\">", text, "</button>");
  }
  return html;
}

} // namespace

std::string renderPage(const Page &page, const SourceFile &source,
                       std::span<const Highlight> tokens) {
  const std::map<StringRef, std::string> parts = {
      {"name", escaped(source.name())},
      {"source", renderSource(source, tokens, page.fused)},
      {"tree", renderListing(page.tree)},
      {"typed", renderListing(page.typed)},
      {"fused", renderListing(page.fused)},
      {"llvm", renderListing(readableLlvm(page.llvm))},
      {"assembly", renderListing(readableAssembly(page.assembly, source))}};

  // One pass over the frame, so that what a program's Text holds is never taken for a blank.
  std::string html;
  for (StringRef rest = pageFrame(); !rest.empty();) {
    const auto [before, blank] = rest.split("{{");
    const auto [name, after] = blank.split("}}");
    html += before.str() + (name.empty() ? "" : parts.at(name));
    rest = after;
  }
  return html;
}

} // namespace ltn::driver
