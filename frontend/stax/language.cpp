#include "frontend/stax/language.h"

#include "frontend/stax/library.h"
#include "frontend/stax/program.h"
#include "frontend/stax/tools/reference.h"
#include "frontend/stax/tools/stax_command.h"
#include "runtime/input/document.h"
#include "runtime/platform/error.h"
#include "runtime/stax/arguments.h"
#include "runtime/stax/syntax/packing.h"

namespace ltn::stax {
namespace {

constexpr std::array<std::string_view, 1> staxEndings = {".stax"};
constexpr DiagnosticKind unpackable{"unpackable", rt::Severity::Error,
                                    "only printable ASCII can be packed"};

class Stax final : public Language {
  std::string_view name() const override { return "stax"; }
  std::span<const std::string_view> endings() const override { return staxEndings; }
  std::string_view introduction() const override {
    return "ltn compiles Stax, Tom Theisen's stack language for code golf, to native code.";
  }
  std::string_view example() const override { return "echo 7 | ltn --language stax -c 'R{Jm|+'"; }

  std::span<const Flag> flags() const override { return {}; }
  void checkFlags(const CommandLine & /*line*/) const override {}
  std::vector<Command> commands() const override { return {staxCommand()}; }

  std::vector<std::string> argumentsFor(const CommandLine &line) const override {
    rt::stax::Arguments::parse(line.arguments);
    return line.arguments;
  }
  bool argumentTakesValue(std::string_view flag) const override {
    return rt::stax::Arguments::takesValue(flag);
  }
  std::string argumentsHelp() const override { return rt::stax::Arguments::help(); }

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
  std::string encode(const SourceFile &source, Diagnostics &diagnostics) const override {
    const std::optional<std::string> packed = rt::stax::packProgram(source.text());
    if (!packed)
      diagnostics.report({unpackable, {0, static_cast<uint32_t>(source.text().size())}});
    return packed.value_or("");
  }

  std::unique_ptr<Program> analyse(const SourceFile &source, const CommandLine & /*line*/,
                                   Phase lastPhase, Diagnostics &diagnostics) const override {
    return makeProgram(source, lastPhase, diagnostics);
  }
  const ir::Library &library() const override { return stax::library(); }
  std::vector<ir::Pass> passes(const CommandLine & /*line*/) const override { return {}; }

  std::unique_ptr<Session> startSession(const CommandLine & /*line*/) const override {
    rt::refuse("ltn repl does not take Stax");
  }

  std::string listFunctions() const override { return listInstructions(); }
  std::string lookUp(const std::string &word, const CommandLine & /*line*/) const override {
    return stax::lookUp(word);
  }
  std::string referencePage() const override { return stax::referencePage(); }
};

} // namespace

const Language &language() {
  static const Stax instance;
  return instance;
}

} // namespace ltn::stax
