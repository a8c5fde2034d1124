#include "frontend/plain_language.h"

#include "frontend/ir/dead_code.h"
#include "frontend/ir/effects.h"
#include "frontend/ir/walk.h"
#include "frontend/markdown.h"
#include "frontend/search.h"
#include "runtime/output/writer.h"
#include "runtime/platform/file.h"
#include "runtime/platform/flags.h"
#include "runtime/platform/site.h"
#include "runtime/value/show.h"

#include <fcntl.h>
#include <unistd.h>

namespace ltn {
namespace {

std::string summaryLine(const ReferenceEntry &entry) {
  const size_t width = displayWidth(entry.characters);
  return rt::helpLine(concat(entry.characters,
                             std::string(std::max<size_t>(width, 3) + 1 - width, ' '), entry.name),
                      concat(entry.operands, entry.operands.empty() ? "" : ": ", entry.summary));
}

} // namespace

std::vector<std::string> PlainLanguage::argumentsFor(const CommandLine &line) const {
  argumentRules().parse(line.arguments);
  return line.arguments;
}

std::string PlainLanguage::listFunctions() const { return joined(reference(), "", summaryLine); }

std::string PlainLanguage::lookUp(const std::string &word, const CommandLine & /*line*/) const {
  std::vector<ReferenceEntry> found = reference();
  const bool isGlyph = std::ranges::count(found, word, &ReferenceEntry::characters) > 0;
  std::erase_if(found, [&](const ReferenceEntry &entry) {
    return isGlyph ? entry.characters != word
                   : !isAbout(concat(entry.name, ' ', entry.summary), word);
  });
  if (found.empty())
    rt::fail("nothing matches ", rt::quoted(word), "; ltn doc --language ", name(),
             " lists everything");
  return joined(found, "", [](const ReferenceEntry &entry) {
    return concat(summaryLine(entry), "      ", entry.program, entry.input.empty() ? "" : "  on  ",
                  entry.input, "  →  ", entry.result(), '\n');
  });
}

std::vector<NamedGlyph> PlainLanguage::namedGlyphs(const CommandLine & /*line*/) const {
  std::vector<NamedGlyph> all;
  for (ReferenceEntry &entry : reference()) {
    std::ranges::replace(entry.name, ' ', '-');
    all.push_back({entry.name, entry.characters, entry.summary});
  }
  return all;
}

std::string PlainLanguage::referencePage() const {
  std::string page = concat(
      "# ", argumentRules().language, ": reference\n\nMade by `ltn doc --language ", name(),
      " --markdown`. [The language](language.md) explains the terms.\n\n", referenceOpening(),
      "\n\n| Written | Name | Operands | Meaning | Input | Program | Result "
      "|\n|---|---|---|---|---|---|---|\n");
  for (const ReferenceEntry &entry : reference())
    page += concat("| ", asCodeCell(entry.characters), " | ", entry.name, " | ", entry.operands,
                   " | ", entry.summary, " | ", asCodeCell(entry.input), " | ",
                   asCodeCell(entry.program), " | ", asCodeCell(entry.result()), " |\n");
  return page;
}

void runEvaluator(const SourceFile &source, const rt::PlainArguments &arguments,
                  const rt::PlainProgram &evaluator, const FailurePlace &whereItFailed) {
  std::array<std::string, 3> texts;
  rt::Site site{};
  const rt::Ending ending = rt::runPlainProgram(arguments, [&](const rt::PlainArguments &parsed) {
    try {
      evaluator(parsed);
    } catch (const rt::WriteError &) {
      throw;
    } catch (const rt::Error &) {
      const auto [span, subject] = whereItFailed();
      texts = {source.location(span), subject, source.excerpt(span)};
      site = {texts[0].c_str(), texts[1].c_str(), texts[2].c_str()};
      rt::whereabouts = {.site = span == Span() ? nullptr : &site};
      throw;
    }
  });
  if (ending.status != 0)
    throw ReportedFailure(static_cast<rt::ExitStatus>(ending.status));
}

std::string PlainProgram::describe(ir::Type type, int depth) const {
  constexpr int deepest = 2;
  constexpr size_t mostNames = 3;
  std::vector<std::string> names;
  for (const ir::Kind kind : rt::allKinds) {
    const bool isTaken = std::ranges::any_of(
        names, [&](const std::string &name) { return name.starts_with(nameOf(kind)); });
    if (!type.mayBe(kind) || nameOf(kind).empty() || isTaken)
      continue;
    const std::string element = kind == ir::Kind::List && depth < deepest && !type.isBottomless()
                                    ? describe(type.element(), depth + 1)
                                    : "";
    names.push_back(concat(nameOf(kind), element.empty() ? "" : concat('<', element, '>')));
  }
  return names.size() > mostNames ? "any" : joined(names, "|");
}

std::map<uint32_t, std::string> PlainProgram::types() {
  std::map<uint32_t, std::string> names;
  for (const auto &[offset, type] : module().versions.front().tokenTypes) {
    if (std::string name = describe(type); !name.empty())
      names.emplace(offset, std::move(name));
  }
  return names;
}

Listing PlainProgram::explain(std::span<const std::string> arguments) {
  // A trace is asked for by naming its input, also where a program reads only standard input.
  rt::ArgumentRules rules = rules_;
  rules.takesFileAndWords = true;
  const rt::PlainArguments parsed = rules.parse(arguments);
  if (!rules_.takesFileAndWords && !parsed.words.empty())
    rules_.parse(parsed.words);
  if (!rules_.takesFileAndWords && parsed.inputPath.value_or("-") != "-") {
    const rt::File file(open(parsed.inputPath->c_str(), O_RDONLY | O_CLOEXEC));
    if (!file || dup2(file.descriptor(), STDIN_FILENO) < 0)
      rt::refuse("cannot read ", *parsed.inputPath, ": ", rt::systemErrorText());
  }
  if (parsed.inputPath)
    return trace(parsed);
  // First, as the tree may say more once the program is translated.
  const std::map<uint32_t, std::string> known = types();
  Listing listing = tree();
  for (Listing::Line &line : listing.lines) {
    if (line.span != Span() && known.contains(line.span.begin))
      line.text += concat(" : ", known.at(line.span.begin));
  }
  if (const ir::Assumption &assumption = module().versions.front().assumption;
      assumption.test != nullptr)
    listing.lines.insert(listing.lines.begin(),
                         {concat("types are as they are ", assumption.description)});
  return listing;
}

std::string PlainProgram::listTokens() const {
  return joined(highlights(), "", [&](const Highlight &token) {
    const auto [line, column] = source_.lineAndColumn(token.span.begin);
    return concat(line, ':', column, ' ', source_.summary(token.span), ' ', token.description,
                  '\n');
  });
}

std::vector<std::pair<std::string, Span>> PlainProgram::sections() const {
  return {{"program", {0, static_cast<uint32_t>(source_.text().size())}}};
}

ir::Module moduleOf(ir::Version version, const ir::Library &library) {
  /// LLVM takes more than linear time, so optimising more than this could take minutes.
  constexpr size_t mostNodesOptimised = 4000;
  ir::summariseFunctions(version);
  ir::removeDeadCode(version);
  size_t size = 0;
  ir::forEachNodeOfVersion(version, [&](const ir::Node &) { ++size; });
  version.isCold = size > mostNodesOptimised;
  if (version.isCold)
    version.remark({}, "too large to be optimised short of -O3");
  return {.versions = {std::move(version)}, .library = &library};
}

ir::Module &PlainProgram::module() { return module_ ? *module_ : module_.emplace(translate()); }

} // namespace ltn
