#include "driver/compile.h"

#include "codegen/passes/passes.h"
#include "driver/linker.h"
#include "runtime/ltn/oeis/database.h"
#include "runtime/ltn/oeis/generators.h"
#include "runtime/platform/concat.h"

namespace ltn::driver {

std::string prepare(ir::Module &module, const CommandLine &line) {
  rt::oeis::Database database(line.valueOf("--oeis"));
  std::string fingerprint;
  passes::prepare(module, [&](int64_t sequence) {
    // A sequence that is missing now is looked for again when the program runs.
    std::optional<rt::oeis::Terms> terms =
        rt::oeis::findGenerator(sequence) == nullptr ? database.find(sequence) : std::nullopt;
    if (terms) {
      const std::span bytes = std::as_bytes(terms->list->list().items());
      fingerprint += concat(sequence, ' ', terms->exact, ' ', terms->size(), ' ');
      fingerprint.append(reinterpret_cast<const char *>(bytes.data()), bytes.size());
    }
    return terms;
  });
  return fingerprint;
}

std::string makeExecutable(const ir::Module &module, const SourceFile &source,
                           const backend::Options &options, RemarksByVersion &remarks) {
  backend::Compilation compilation(module, source, options);
  compilation.optimise(remarks);
  return linkExecutable(compilation.object(), options.locations == lower::Locations::Dwarf);
}

} // namespace ltn::driver
