#include "driver/tools/remarks.h"

#include "frontend/ir/text/print.h"
#include "runtime/platform/concat.h"
#include "runtime/platform/file.h"

#include <unistd.h>

namespace ltn::driver {
namespace {

/// Lists the remarks under the sections that they are about.
std::string showRemarks(std::vector<ir::Remark> remarks, const Program &program,
                        const SourceFile &source, bool isOptimised) {
  const auto key = [](const ir::Remark &remark) {
    return std::tie(remark.span.begin, remark.text);
  };
  std::ranges::sort(remarks, {}, key);
  remarks.erase(std::ranges::unique(remarks, {}, key).begin(), remarks.end());

  std::string text;
  auto remark = remarks.begin();
  for (const auto &[title, span] : program.sections()) {
    text += concat(title, ": ", source.summary(span), '\n');
    const auto first = remark;
    for (; remark != remarks.end() && remark->span.begin < span.end; ++remark) {
      const auto [line, column] = source.lineAndColumn(remark->span.begin);
      text += concat("  ", line, ':', column, ' ', source.summary(remark->span), "  ", remark->text,
                     '\n');
    }
    if (remark == first)
      text += isOptimised ? "  nothing to fuse: it makes no List of its own, or is never used\n"
                          : "  not fused: -O0 builds every List\n";
  }
  return text;
}

} // namespace

void printRemarks(Program &program, const SourceFile &source, bool isOptimised) {
  std::string text;
  std::string previous;
  for (const ir::Version &version : program.module().versions) {
    const std::string stages = showRemarks(version.remarks, program, source, isOptimised);
    text += concat(text.empty() ? "" : "\notherwise, ", version.assumption.describe(),
                   stages == previous ? ": the same\n" : ":\n" + stages);
    previous = stages;
  }
  (void)rt::writeAll(STDERR_FILENO, text);
}

} // namespace ltn::driver
