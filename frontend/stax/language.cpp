#include "frontend/stax/language.h"

#include "frontend/stax/library.h"
#include "frontend/stax/program.h"
#include "frontend/stax/tools/formatter.h"
#include "frontend/stax/tools/reference.h"
#include "frontend/stax/tools/session.h"
#include "frontend/stax/tools/stax_command.h"
#include "runtime/input/document.h"
#include "runtime/stax/machine.h"
#include "runtime/stax/syntax/packing.h"

namespace ltn::stax {
namespace {

constexpr std::array<std::string_view, 1> staxEndings = {".stax"};
constexpr DiagnosticKind unpackable{"unpackable", rt::Severity::Error, unpackableMessage};

class Stax final : public PlainLanguage {
  std::string_view name() const override { return "stax"; }
  std::span<const std::string_view> endings() const override { return staxEndings; }
  std::string_view introduction() const override {
    return "Stax: Tom Theisen's stack language for code golf";
  }
  std::string_view example() const override { return "echo 7 | ltn --language stax -c 'R{Jm|+'"; }

  std::vector<Command> commands() const override { return {staxCommand()}; }

  const rt::ArgumentRules &argumentRules() const override { return rt::stax::argumentRules; }

  SourceFile read(std::string_view bytes, std::string name, bool isFile) const override {
    const bool isMarked = bytes.starts_with("\xFF\xFE") && bytes.size() > 3 && bytes[3] == '\0';
    if (rt::utf8::findInvalid(bytes) != std::string_view::npos && !rt::utf8::isAscii(bytes[0]) &&
        !isMarked)
      return SourceFile::fromCode(rt::stax::unpackProgram(std::string(bytes)), std::move(name));
    rt::Document document{rt::Bytes(bytes), name};
    document.ensureUtf8();
    std::string text(document.text());
    if (isFile)
      text.erase(text.find_last_not_of("\r\n") + 1);
    if (const std::optional<std::string> packed = rt::stax::packedBytesOf(text))
      text = rt::stax::unpackProgram(*packed);
    return SourceFile::fromCode(std::move(text), std::move(name));
  }

  std::string_view encodedEnding() const override { return ".packed.stax"; }
  std::string_view encodedUnit() const override { return "packed byte"; }
  std::string encode(const SourceFile &source, Diagnostics &diagnostics) const override {
    makeProgram(source, diagnostics);
    if (diagnostics.hasErrors())
      return {};
    const std::optional<std::string> packed = packedBytes(rt::stax::Syntax(source.text()));
    if (!packed)
      diagnostics.report({unpackable, {0, static_cast<uint32_t>(source.text().size())}});
    return packed.value_or("");
  }

  std::unique_ptr<Program> analyse(const SourceFile &source, const CommandLine & /*line*/,
                                   Phase /*lastPhase*/, Diagnostics &diagnostics) const override {
    return makeProgram(source, diagnostics);
  }
  const ir::Library &library() const override { return stax::library(); }

  std::unique_ptr<Session> startSession(const CommandLine &line) const override {
    return stax::startSession(line.arguments);
  }

  std::vector<ReferenceEntry> reference() const override { return referenceEntries(); }
  std::string_view referenceOpening() const override {
    return "Operands are a, b, c and d, and the last is the top of the stack. The first row that "
           "they match is taken.\n"
           "Each example runs its program on its line of input. The result is what it prints or "
           "else what it leaves, the top last.\n"
           "`¦` marks the top of the input stack, and an array of printable characters is shown as "
           "a string.";
  }
};

} // namespace

const Language &language() {
  static const Stax instance;
  return instance;
}

} // namespace ltn::stax
