// Any bytes unpack to a program that packs to them again. Any text is Stax data or is not, is a
// pattern or is refused, and is refused as a program or becomes IR that stays valid in all passes.
#include "frontend/stax/language.h"
#include "runtime/regex/ecmascript.h"
#include "runtime/stax/data.h"
#include "runtime/stax/strings.h"
#include "runtime/stax/syntax/packing.h"
#include "test/fuzz/compiling.h"

#include <cstdlib>

namespace {

using namespace ltn;

void checkPacking(std::string_view bytes) {
  const std::string program = rt::stax::unpackProgram(std::string(bytes));
  const std::optional<std::string> packed = rt::stax::packProgram(program);
  if (packed && rt::stax::unpackProgram(*packed) != program)
    std::abort();
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const char *data, size_t size) {
  if (size < 2)
    return 0;
  rt::silenceWarnings();
  const std::string_view bytes(data + 1, size - 1);
  try {
    const SourceFile source = stax::language().read(bytes, "fuzz", /*isFile=*/true);
    const rt::Units units = rt::stax::unitsOf(rt::stax::stringOf(source.text())->list());
    switch (data[0] & 3) {
    case 0: checkPacking(bytes); break;
    case 1: rt::stax::parseData(units); break;
    case 2: rt::ecmascript::Regex(units).find(u"ab 12\nab", 0); break;
    default: compiles(stax::language(), source);
    }
  } catch (const rt::Error &) {
    return 0;
  }
  return 0;
}
