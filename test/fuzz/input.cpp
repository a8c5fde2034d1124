// Any bytes, under any reading flags, are either refused or give a valid List. And the chunked,
// vectorised reader gives just what splitting the text from start to end does.
#include "runtime/input/input.h"
#include "runtime/platform/error.h"
#include "runtime/platform/report.h"
#include "runtime/value/compare.h"
#include "runtime/value/show.h"
#include "test/unit/reading.h"

#include <cstdlib>

namespace {

using namespace ltn::rt;
using namespace std::string_view_literals;

ReadOptions optionsFrom(uint8_t bits) {
  constexpr std::array<std::string_view, 10> separators = {",",  ";",  " ", "\t",   "",
                                                           "\n", "::", "é", "\n\n", "\0"sv};
  ReadOptions options{.separator = std::string(separators[bits % separators.size()]),
                      .keepsText = (bits & 8) != 0,
                      .makesRows = (bits & 16) != 0,
                      .skippedRows = (bits & 32) != 0 ? 1 : 0};
  options.decimalPoint = (bits & 64) != 0 && options.separator != "," ? ',' : '.';
  return options;
}

void require(bool holds) {
  if (!holds)
    std::abort();
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const char *data, size_t size) {
  if (size < 2)
    return 0;
  silenceWarnings();
  const ReadOptions options = optionsFrom(data[0]);
  const size_t chunkBytes = 1 + static_cast<uint8_t>(data[1]);
  const std::string_view bytes(data + 2, size - 2);
  try {
    Document document{Bytes(bytes), "fuzz"};
    document.narrowTo(itemsIn(document.text(), options, /*isFile=*/true));
    const Format format(options, /*isFile=*/true);
    const Owned inChunks = test::readInChunks(document, format, chunkBytes);
    require(areEqual(inChunks, test::readPlainly(document.text(), format)));

    Input input({.origin = InputRequest::Origin::Argument,
                 .argument = std::string(bytes),
                 .options = options},
                1);
    require(utf8::findInvalid(shown(input.list())->text().view()) == std::string_view::npos);
  } catch (const Error &error) {
    require(error.status() == ExitStatus::BadInput);
  }
  return 0;
}
