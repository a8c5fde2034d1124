#include "frontend/ir/print.h"

#include "frontend/ir/effects.h"
#include "frontend/ir/walk.h"
#include "runtime/platform/concat.h"
#include "runtime/value/show.h"

namespace ltn::ir {
namespace {

std::string describe(Effects effects) {
  return concat(effects.mayFail ? " !fails" : "", !effects.reads.empty() ? " !reads" : "",
                effects.writes.empty() || effects.writes == Result ? "" : " !writes");
}

std::string describe(const Pipeline &pipeline, const Schedule &schedule) {
  if (schedule.hasParallelSink)
    return " [batched, parallel]";
  if (schedule.parallelSteps == 0 && !schedule.precomputesBody)
    return " [batched, in order]";
  const bool reachesSink = schedule.parallelSteps == pipeline.steps.size();
  return concat(
      " [batched, in order from ",
      reachesSink ? nameOf(pipeline.sink) : nameOf(pipeline.steps[schedule.parallelSteps]), ']');
}

class Printer {
public:
  Printer(const Version &version, const SourceFile &source, Listing &listing)
      : version_(version), source_(source), listing_(listing) {}

  void printVersion() {
    listing_.add(0, concat("version ", nameOf(version_.assumption.contents), "  ; ",
                           version_.assumption.describe()));
    printBlock(1, version_.body);
  }

private:
  void line(size_t depth, std::string_view text, const Origin &origin) {
    listing_.add(depth, text, origin.span, pipelineDepth_ > 0 ? loops_ : 0);
  }

  std::string use(ValueId value) {
    if (const std::optional<rt::Owned> &constant = version_[value].constant)
      return (*constant)->isNone() ? "none" : rt::preview(*constant, SIZE_MAX);
    // Numbering in order of appearance hides the gaps that passes leave.
    if (numbers_[value] == 0)
      numbers_[value] = ++valueCount_;
    return concat('%', version_[value].name, numbers_[value]);
  }

  std::string uses(const std::vector<ValueId> &values) {
    const std::string text = joined(values, ", ", [&](ValueId value) { return use(value); });
    return text.empty() ? text : ' ' + text;
  }

  std::string definitions(const std::vector<ValueId> &values) {
    return joined(values, ", ", [&](ValueId value) {
      const ValueInfo &info = version_[value];
      return concat(use(value), ": ", info.type.name(),
                    info.range ? concat(" in ", info.range->low, "..", info.range->high) : "");
    });
  }

  std::string parameters(const Block &block) {
    return concat(" (", definitions(block.parameters), ')');
  }

  std::string comment(const Origin &origin) const {
    const std::string text = source_.summary(origin.extent);
    return text.empty() ? text : concat("  ; ", text);
  }

  void printBlock(size_t depth, const Block &block, const Origin &origin = {}) {
    for (const Node &node : block.nodes)
      printNode(depth, node);
    if (!block.yields.empty())
      line(depth, "yield" + uses(block.yields), origin);
  }

  void printNode(size_t depth, const Node &node) {
    const std::string results = node.results.empty() ? "" : definitions(node.results) + " = ";
    const auto heading = [&](std::string_view name, std::string_view remark = {}) {
      line(depth, concat(results, name, uses(node.operands), remark), node.origin);
    };
    std::visit(Overloaded{
                   [&](const Input &) { heading("input"); },
                   [&](const Call &call) {
                     heading(call.primitive->name, describe(effectsOf(version_, node)) +
                                                       (depth == 1 ? comment(node.origin) : ""));
                   },
                   [&](const Cell &cell) {
                     heading(
                         concat(node.operands.empty() ? "read" : "exchange", " cell", cell.index));
                   },
                   [&](const Fail &fail) { heading("fail " + rt::quoted(fail.message, 200)); },
                   [&](const Switch &branch) {
                     heading("switch");
                     for (const Block &arm : branch.arms) {
                       line(depth + 1, "case" + parameters(arm), node.origin);
                       printBlock(depth + 2, arm, node.origin);
                     }
                   },
                   [&](const Guard &guard) {
                     heading("guard", concat(" longer than ", guard.skipped));
                     printBlock(depth + 1, guard.block, node.origin);
                   },
                   [&](const Pipeline &pipeline) {
                     loops_ += pipelineDepth_++ == 0 ? 1 : 0;
                     heading("pipeline",
                             describe(effectsOf(version_, node)) +
                                 (pipeline.schedule ? describe(pipeline, *pipeline.schedule) : ""));
                     printPipeline(depth + 1, pipeline);
                     --pipelineDepth_;
                   },
               },
               node.operation);
  }

  void printPipeline(size_t depth, const Pipeline &pipeline) {
    const Source &source = pipeline.source;
    printPart(depth, concat("source ", nameOf(source)), source,
              source.kind != SourceKind::Elements);
    for (const Step &step : pipeline.steps)
      printPart(depth, nameOf(step), step, true);
    printPart(depth, concat("sink ", nameOf(pipeline.sink)), pipeline.sink,
              pipeline.sink.origin.span != pipeline.lastPart().origin.span);
  }

  void printPart(size_t depth, std::string_view name, const Part &part, bool showsSource) {
    const std::string operands = uses(part.operands);
    line(depth,
         concat(name, operands, part.body ? parameters(*part.body) : "",
                part.output.isImpossible() ? "" : " -> " + part.output.name(),
                showsSource ? comment(part.origin) : ""),
         part.origin);
    if (part.body)
      printBlock(depth + 1, *part.body, part.origin);
    if (part.integerBody) {
      line(depth + 1, "or in integers" + parameters(*part.integerBody), part.origin);
      printBlock(depth + 2, *part.integerBody, part.origin);
    }
  }

  const Version &version_;
  const SourceFile &source_;
  Listing &listing_;
  ValueMap<int> numbers_;
  int valueCount_ = 0;
  int loops_ = 0;
  int pipelineDepth_ = 0;
};

} // namespace

Listing print(const Module &module, const SourceFile &source) {
  Listing listing;
  for (const Version &version : module.versions) {
    if (!listing.lines.empty())
      listing.add(0, "");
    Printer(version, source, listing).printVersion();
  }
  return listing;
}

} // namespace ltn::ir
