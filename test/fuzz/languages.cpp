// Any bytes, as XENBLN in either encoding or as Esoteric Reaction, are refused with a message or
// become IR that stays valid in all passes. The code page and `fmt --balance` keep their promises.
#include "frontend/reaction/language.h"
#include "frontend/xenbln/language.h"
#include "test/fuzz/compiling.h"

#include <cstdlib>

namespace {

using namespace ltn;

void checkBalancing(const SourceFile &source) {
  Diagnostics diagnostics;
  const std::unique_ptr<Program> program =
      reaction::language().analyse(source, {}, Phase::Parse, diagnostics);
  if (!diagnostics.hasErrors() &&
      !compiles(reaction::language(),
                SourceFile::fromCode(program->respell(Spelling::Balanced, /*isForTextFile=*/true))))
    std::abort();
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const char *data, size_t size) {
  if (size < 2)
    return 0;
  rt::silenceWarnings();
  const std::string_view bytes(data + 1, size - 1);
  try {
    if (data[0] % 3 == 0) {
      compiles(xenbln::language(), xenbln::language().read(bytes, "fuzz.xen", /*isFile=*/true));
    } else if (data[0] % 3 == 1) {
      const SourceFile source = xenbln::language().read(bytes, "fuzz.xenb", /*isFile=*/true);
      compiles(xenbln::language(), source);
      // Only a θ in a String may come back as its other byte.
      Diagnostics diagnostics;
      if (bytes.find_first_of("\x07\x8C") == std::string_view::npos &&
          xenbln::language().encode(source, diagnostics) != bytes)
        std::abort();
    } else {
      checkBalancing(reaction::language().read(bytes, "fuzz.er", /*isFile=*/true));
    }
  } catch (const rt::Error &) {
    return 0;
  }
  return 0;
}
