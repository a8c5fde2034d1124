// What the fuzzers ask of any language: a source is refused with a message, or becomes IR that
// stays valid in all passes.
#pragma once

#include "codegen/passes/pass_manager.h"
#include "codegen/passes/passes.h"
#include "frontend/language.h"

namespace ltn {

/// Says whether it is a program.
inline bool compiles(const Language &language, const SourceFile &source) {
  Diagnostics diagnostics;
  const std::unique_ptr<Program> program =
      language.analyse(source, {}, Phase::Translate, diagnostics);
  for (const Diagnostic &diagnostic : diagnostics.all())
    source.excerpt(diagnostic.span);
  if (diagnostics.hasErrors())
    return false;
  program->listTokens();
  program->listTree();
  // The verifier aborts if it objects.
  passes::runPasses(program->module(), passes::standardPasses({}), {.verifiesEach = true});
  return true;
}

} // namespace ltn
