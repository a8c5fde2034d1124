#include "frontend/xenbln/language.h"

#include "frontend/plain_language.h"
#include "frontend/xenbln/code_page.h"
#include "frontend/xenbln/library.h"
#include "frontend/xenbln/program.h"
#include "frontend/xenbln/session.h"
#include "runtime/input/document.h"
#include "runtime/input/raw_text.h"
#include "runtime/xenbln/machine.h"

namespace ltn::xenbln {
namespace {

constexpr std::array<std::string_view, 2> xenblnEndings = {".xen", codePageEnding};

class Xenbln final : public PlainLanguage {
  std::string_view name() const override { return "xenbln"; }
  std::span<const std::string_view> endings() const override { return xenblnEndings; }
  std::string_view introduction() const override {
    return "XENBLN: PythonshellDebugwindow's golfing language";
  }
  std::string_view example() const override { return "ltn --language xenbln -c 'F3²x}'"; }
  const rt::ArgumentRules &argumentRules() const override { return rt::xenbln::argumentRules; }
  const ir::Library &library() const override { return xenbln::library(); }

  SourceFile read(std::string_view bytes, std::string name, bool isFile) const override {
    if (name.ends_with(codePageEnding))
      return SourceFile::fromCode(decodeBytes(bytes), std::move(name));
    rt::Document document{rt::Bytes(bytes), name};
    document.ensureUtf8();
    // Any other line break may be part of a String, and `#!/` is three commands.
    const std::string_view text = isFile ? rt::withoutFinalBreak(document.text()) : document.text();
    return SourceFile::fromCode(std::string(text), std::move(name));
  }
  std::string_view encodedEnding() const override { return codePageEnding; }
  std::string encode(const SourceFile &source, Diagnostics &diagnostics) const override {
    return encodeBytes(source, diagnostics);
  }

  std::unique_ptr<Program> analyse(const SourceFile &source, const CommandLine & /*line*/,
                                   Phase lastPhase, Diagnostics &diagnostics) const override {
    return makeProgram(source, lastPhase, diagnostics);
  }

  std::unique_ptr<Session> startSession(const CommandLine &line) const override {
    return xenbln::startSession(line.arguments);
  }

  std::string_view referenceOpening() const override {
    return "A, B and C are expressions, and v is a variable. A result is what the example prints, "
           "with a space for each line break.";
  }
  std::vector<ReferenceEntry> reference() const override {
    const auto giving = [](const std::string &output) { return [output] { return output; }; };
    constexpr std::array operands = {"", "A", "A B", "A B C"};
    return {
#define XENBLN_COMMAND(Function, Glyph, Name, Count, Gives, Effect, Summary, Input, Example,       \
                       Output)                                                                     \
  {Glyph, Name, operands[Count], Summary, Input, Example, giving(Output)},
#define XENBLN_CONSTANT(Identifier, Glyph, Name, Constant, Shown)                                  \
  {Glyph, Name, "", "A constant", "", "[" Glyph "]", giving("[" Shown "]")},
#define XENBLN_FORM(Identifier, Glyph, Name, Operands, Summary, Input, Example, Output)            \
  {Glyph, Name, Operands, Summary, Input, Example, giving(Output)},
#include "runtime/xenbln/commands.def"
    };
  }
};

} // namespace

const Language &language() {
  static const Xenbln instance;
  return instance;
}

} // namespace ltn::xenbln
