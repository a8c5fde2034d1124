#include "driver/lsp/answers.h"

#include "driver/command.h"
#include "driver/program.h"
#include "runtime/platform/ascii.h"
#include "runtime/platform/concat.h"
#include "runtime/platform/error.h"

namespace ltn::driver::lsp {
namespace {

std::string_view firstLineOf(std::string_view text) {
  text.remove_prefix(text.starts_with("\uFEFF") ? 3 : 0);
  return text.substr(0, text.find_first_of("\r\n"));
}

/// Nothing in the text of a program or a reference can end it early.
std::string asCodeBlock(std::string_view text) {
  std::string fence = "```";
  while (text.find(fence) != std::string_view::npos)
    fence += '`';
  return concat(fence, "text\n", text, text.ends_with('\n') ? "" : "\n", fence);
}

} // namespace

Answers::Answers(const std::string &text, const CommandLine &line)
    : text_(text), line_(line), language_(languageOf(line)),
      source_(language_.read(text, "<editor>", /*isFile=*/true)), positions_(source_.text()),
      isUnpacked_(firstLineOf(source_.text()) != firstLineOf(text)) {}

std::unique_ptr<Program> Answers::analyse(Phase lastPhase) {
  if (text_.size() <= largestSource)
    return language_.analyse(source_, line_, lastPhase, diagnostics_);
  diagnostics_.report(
      {{"too-large", rt::Severity::Error, "this is larger than the limit of 1 MiB for a source"},
       {}});
  return nullptr;
}

json::Value Answers::diagnostics() {
  analyse(Phase::Translate);
  json::Array all;
  for (const Diagnostic &each : diagnostics_.all()) {
    all.push_back(
        json::Object{{"range", positions_.rangeOf(isUnpacked_ ? Span() : each.span)},
                     {"severity", each.kind.severity == rt::Severity::Error ? 1 : 2},
                     {"source", "ltn"},
                     {"code", std::string(each.kind.name)},
                     {"message", concat(rt::runTimeMessage(each.subject, each.message, -1),
                                        each.hint.empty() ? "" : "\nhint: ", each.hint)}});
  }
  return all;
}

json::Value Answers::hover(const json::Value *position) {
  const std::optional<uint32_t> offset = positions_.offsetOf(position);
  const std::unique_ptr<Program> program = analyse(Phase::Translate);
  if (!offset || program == nullptr || isUnpacked_)
    return nullptr;
  const std::vector<Highlight> tokens = program->highlights();
  const auto token =
      std::ranges::find_if(tokens, [&](const Highlight &each) { return each.span.end > *offset; });
  if (token == tokens.end() || token->span.begin > *offset ||
      token->role == Highlight::Role::Comment)
    return nullptr;

  std::string reference = token->entry.empty() ? token->description
                                               : language_.lookUp(std::string(token->entry), line_);
  const std::map<uint32_t, std::string> types =
      diagnostics_.hasErrors() ? std::map<uint32_t, std::string>() : program->types();
  if (types.contains(token->span.begin))
    reference = concat("Type here: ", types.at(token->span.begin), reference.empty() ? "" : "\n\n",
                       reference);
  if (reference.empty())
    return nullptr;
  return json::Object{
      {"contents", json::Object{{"kind", "markdown"}, {"value", asCodeBlock(reference)}}},
      {"range", positions_.rangeOf(token->span)}};
}

json::Value Answers::completion(const json::Value *position) {
  // In the editor's own text, since a final line break is no part of the source.
  const Positions places(text_);
  const uint32_t end = places.offsetOf(position).value_or(0);
  uint32_t start = end;
  while (start > 0 && (rt::isAsciiLetter(text_[start - 1]) || text_[start - 1] == '-'))
    --start;
  json::Array items;
  if (start == 0 || text_[start - 1] != '\\')
    return items;
  for (const NamedGlyph &function : language_.namedGlyphs(line_)) {
    if (!function.name.starts_with(text_.substr(start, end - start)))
      continue;
    constexpr int functionKind = 3;
    items.push_back(
        json::Object{{"label", '\\' + function.name},
                     {"filterText", '\\' + function.name},
                     {"kind", functionKind},
                     {"detail", concat(function.glyph, "  ", function.summary)},
                     {"textEdit", json::Object{{"range", places.rangeOf({start - 1, end})},
                                               {"newText", function.glyph}}}});
  }
  return items;
}

json::Value Answers::formatting() {
  const std::unique_ptr<Program> program = analyse(Phase::Parse);
  if (diagnostics_.hasErrors())
    return nullptr;
  const std::string formatted =
      asFileContents(source_, program->respell(Spelling::Glyphs, /*isForTextFile=*/true));
  if (formatted == text_)
    return json::Array();
  return json::Array{
      json::Object{{"range", Positions(text_).rangeOf({0, static_cast<uint32_t>(text_.size())})},
                   {"newText", formatted}}};
}

json::Value Answers::colours() {
  const std::unique_ptr<Program> program = analyse(Phase::Lex);
  json::Array data;
  Positions::Position last{};
  for (const Highlight &token :
       program != nullptr && !isUnpacked_ ? program->highlights() : std::vector<Highlight>()) {
    // The protocol wants a token for each line, with its place relative to the one before.
    for (size_t begin = token.span.begin, end = 0; begin < token.span.end; begin = end + 1) {
      end = std::min(source_.text().substr(0, token.span.end).find_first_of("\r\n", begin),
                     size_t{token.span.end});
      if (end == begin)
        continue;
      const Positions::Position start = positions_.at(begin);
      for (const int64_t number : {start.line - last.line,
                                   start.character - (start.line == last.line ? last.character : 0),
                                   positions_.at(end).character - start.character,
                                   static_cast<int64_t>(token.role), int64_t{0}})
        data.push_back(number);
      last = start;
    }
  }
  return json::Object{{"data", std::move(data)}};
}

} // namespace ltn::driver::lsp
