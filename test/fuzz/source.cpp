// Any source either gets a diagnostic or becomes IR that stays valid through all passes.
#include "codegen/passes/pass_manager.h"
#include "codegen/passes/passes.h"
#include "frontend/ir/text/parse.h"
#include "frontend/ir/text/print.h"
#include "frontend/ltn/frontend.h"
#include "frontend/ltn/language.h"
#include "frontend/ltn/syntax/print.h"
#include "runtime/input/document.h"
#include "runtime/platform/error.h"

namespace {

using namespace ltn;
using namespace ltn::listen;

/// With a byte for each glyph, mutations make programs and not just broken UTF-8.
std::string spellGlyphs(std::string_view bytes) {
  std::string text;
  for (const char byte : bytes) {
    const auto code = static_cast<uint8_t>(byte);
    text += code < 0x80 ? std::string_view(&byte, 1)
                        : allFunctions()[allFunctions().size() - 1 - (code - 0x80)].glyph;
  }
  return text;
}

void compile(const SourceFile &source, Dialect dialect) {
  Diagnostics diagnostics;
  Analysis analysis = analyse(source, {.dialect = dialect}, diagnostics);
  for (const Diagnostic &diagnostic : diagnostics.all())
    source.excerpt(diagnostic.span);
  if (diagnostics.hasErrors())
    return;
  syntax::print(analysis.program, source);

  // The verifier aborts if it objects.
  passes::runPasses(analysis.module, passes::standardPasses(language().passes({})),
                    {.verifiesEach = true});
  // So does a failure to read the result back.
  ir::parse(SourceFile::fromCode(ir::print(analysis.module, source).text()),
            [](std::string_view) { return &library(); });
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const char *data, size_t size) {
  if (size == 0)
    return 0;
  rt::silenceWarnings();
  const std::string_view bytes(data + 1, size - 1);
  try {
    rt::Document document{rt::Bytes((data[0] & 1) != 0 ? spellGlyphs(bytes) : std::string(bytes)),
                          "fuzz"};
    document.ensureUtf8();
    compile(SourceFile::fromFile(document.text(), "fuzz"),
            (data[0] & 2) != 0 ? Dialect::Original : Dialect::Manual);
  } catch (const rt::Error &) {
    return 0; // Broken UTF-16.
  }
  return 0;
}
