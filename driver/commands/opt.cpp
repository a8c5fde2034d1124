// `ltn opt`: IR in, some passes, IR out. It lets a pass be tested, or studied, by itself.
#include "driver/emit.h"
#include "driver/program.h"
#include "frontend/ir/text/parse.h"
#include "runtime/platform/error.h"

namespace ltn::driver {
namespace {

const ir::Library *libraryOf(std::string_view name) {
  const auto found = std::ranges::find(allLanguages(), name, &Language::name);
  return found != allLanguages().end() ? &(*found)->library() : nullptr;
}

std::vector<ir::Pass> choosePasses(std::vector<ir::Pass> all, std::string_view names) {
  if (names == "all")
    return all;
  std::vector<ir::Pass> chosen;
  while (!names.empty()) {
    const std::string_view name = names.substr(0, names.find(','));
    names.remove_prefix(std::min(name.size() + 1, names.size()));
    const auto pass = std::ranges::find(all, name, &ir::Pass::name);
    if (pass == all.end())
      rt::refuse("no pass is named \"", name, "\"; a build runs ",
                 joined(all, ",", [](const ir::Pass &each) { return each.name; }));
    chosen.push_back(*pass);
  }
  return chosen;
}

void opt(const CommandLine &given) {
  if (given.arguments.size() != 1)
    rt::refuse("ltn opt takes one file of IR, or - for standard input; see ltn opt --help");
  const Emit stage = emitOf(given, Emit::Ir);
  if (stage < Emit::Ir)
    rt::refuse("IR has no tokens or tree for --emit to give");
  CommandLine line = given;
  line.path = given.arguments[0] == "-" ? "/dev/stdin" : given.arguments[0];
  const SourceFile source = loadSource(line);
  ir::Module module = ir::parse(source, libraryOf);
  runPasses(module, choosePasses(allPassesFor(module, line), line.valueOf("--passes")), source,
            line);
  if (stage > Emit::Fused && !module.versions.back().assumption.inputs.empty())
    rt::refuse("compiling needs a last version that assumes nothing of the inputs");
  emit(stage, module, source, line, {.level = line.has("-O0") ? 0 : 2});
}

} // namespace

Command optCommand() {
  return {.name = "opt",
          .usage = "[--passes=A,B] FILE",
          .summary = "Run chosen passes on IR text, such as build --emit=ir gives",
          .takes = Takes::Words,
          .groups = {{"Running passes",
                      "ltn build -c 'M*2;Σ' --emit ir | ltn opt --passes fuse-pipelines -",
                      {{"--passes", "NAMES",
                        "the passes, with commas between, or all; by default none"},
                       printAfterAllFlag,
                       {"--emit", "STAGE", "go on to llvm, llvm-opt, asm, obj or exe"},
                       {"-O0", "", "leave out LLVM's optimisations"},
                       {"-o", "OUT", "the output; as for ltn build"}}}},
          .run = opt};
}

} // namespace ltn::driver
