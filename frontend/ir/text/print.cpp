#include "frontend/ir/text/print.h"

#include "frontend/ir/effects.h"
#include "frontend/ir/walk.h"
#include "runtime/platform/concat.h"
#include "runtime/value/show.h"

namespace ltn::ir {
namespace {

std::string describe(Effects effects) {
  return concat(effects.mayFail ? " !fails" : "", effects.mayNotEnd ? " !loops" : "",
                !effects.reads.empty() ? " !reads" : "",
                effects.writes.empty() || effects.writes == Result ? "" : " !writes");
}

std::string describe(const Schedule &schedule) {
  return concat(
      " [batched",
      schedule.parallelSteps > 0 ? concat(", parallel steps ", schedule.parallelSteps) : "",
      schedule.precomputesBody ? ", precomputed body" : "",
      schedule.sharesGroups ? ", shared groups" : "",
      schedule.hasParallelSink ? ", parallel sink" : "", schedule.isHeavy ? ", heavy" : "",
      schedule.usesUpInput ? ", uses up input" : "", schedule.borrowsElements ? ", borrows" : "",
      schedule.lendsOutput ? ", lends" : "", ']');
}

std::string describe(const Version &version, Type type, MaybeRange range) {
  return concat(type.name(version.numbers),
                range ? concat(" in ", range->low, "..", range->high) : "");
}

std::string spellKinds(KindSet kinds) {
  std::string text;
  for (const Kind kind : rt::allKinds)
    text += kinds.overlaps(kind) ? concat(text.empty() ? "" : "|", irNameOf(kind)) : "";
  return text;
}

std::string spellConstant(rt::Value constant, NumberModel model) {
  if (constant.isList())
    return concat(
        '[',
        joined(constant.list(), ", ", [&](rt::Value each) { return spellConstant(each, model); }),
        ']');
  if (constant.isNone())
    return "none";
  return concat(constant.isFloat() && model == NumberModel::Exact ? "~" : "",
                rt::preview(constant, SIZE_MAX));
}

std::string spellNames(std::string_view heading, const auto &names) {
  const auto spell = [](const std::string &name) { return rt::quoted(name, SIZE_MAX); };
  return names.empty() ? "" : concat(' ', heading, ' ', joined(names, ", ", spell));
}

class Printer {
public:
  Printer(const Version &version, const SourceFile &source, Listing &listing)
      : version_(version), source_(source), listing_(listing) {}

  void printVersion() {
    const Assumption &assumption = version_.assumption;
    const std::string inputs = joined(assumption.inputs, ", ", [](int64_t index) { return index; });
    listing_.add(0, concat("version ", nameOf(assumption.contents),
                           inputs.empty() ? "" : " in inputs " + inputs,
                           assumption.contents == Contents::Integers
                               ? concat(" within ", assumption.integerBound)
                               : "",
                           spellNames("with numbers under", assumption.numericKeys),
                           assumption.test != nullptr ? concat(" if ", assumption.test->name) : "",
                           version_.isCold ? " cold" : "", "  ; ", assumption.describe()));
    for (size_t cell = 0; cell < version_.cells.size(); ++cell)
      listing_.add(1, concat("cell ", cell, ": ", version_.cells[cell].name(version_.numbers)));
    for (const Function &function : version_.functions) {
      const std::string results =
          joined(function.results, ", ", [&](Type type) { return type.name(version_.numbers); });
      listing_.add(1, concat("function @", function.name, parameters(function.body),
                             results.empty() ? "" : " -> " + results));
      printBlock(2, function.body);
    }
    printBlock(1, version_.body);
  }

private:
  void line(size_t depth, std::string_view text, const Origin &origin) {
    listing_.add(depth, text, origin.span, pipelineDepth_ > 0 ? loops_ : 0);
  }

  std::string use(ValueId value) {
    if (const std::optional<rt::Owned> &constant = version_[value].constant)
      return spellConstant(*constant, version_.numbers);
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
      return concat(use(value), ": ", describe(version_, info.type, info.range),
                    info.longest < rt::maxLength ? concat(" longest ", info.longest) : "");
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
                   [&](const Input &input) { heading(concat("input ", input.index, " as")); },
                   [&](const Call &call) {
                     heading(call.primitive->name, describe(effectsOf(version_, node)) +
                                                       (depth == 1 ? comment(node.origin) : ""));
                   },
                   [&](const Cell &cell) {
                     heading(node.operands.empty() ? concat("read cell ", cell.index)
                                                   : concat("exchange cell ", cell.index, " for"));
                   },
                   [&](const Fail &fail) { heading("fail " + rt::quoted(fail.message, SIZE_MAX)); },
                   [&](const Switch &branch) {
                     heading("switch", " is " + spellKinds(branch.kinds));
                     for (const Block &arm : branch.arms) {
                       line(depth + 1, "case" + parameters(arm), node.origin);
                       printBlock(depth + 2, arm, node.origin);
                     }
                   },
                   [&](const Guard &guard) {
                     heading("guard", concat(" longer than ", guard.skipped));
                     printBlock(depth + 1, guard.block, node.origin);
                   },
                   [&](const If &choice) {
                     heading("if");
                     for (const Block &arm : choice.arms) {
                       line(depth + 1, &arm == choice.arms.data() ? "then" : "else", node.origin);
                       printBlock(depth + 2, arm, node.origin);
                     }
                   },
                   [&](const Scope &scope) {
                     heading(concat("scope ^", ++labels_));
                     printBlock(depth + 1, scope.block, node.origin);
                     --labels_;
                   },
                   [&](const Loop &loop) {
                     heading(concat("loop ^", ++labels_), parameters(loop.block));
                     printBlock(depth + 1, loop.block, node.origin);
                     --labels_;
                   },
                   [&](const Exit &exit) { heading(concat("exit ^", labels_ - exit.depth)); },
                   [&](const Invoke &invoke) {
                     heading(concat(invoke.isTail ? "become @" : "invoke @",
                                    version_.functions[invoke.function].name));
                   },
                   [&](const Pipeline &pipeline) {
                     loops_ += pipelineDepth_++ == 0 ? 1 : 0;
                     heading("pipeline",
                             describe(effectsOf(version_, node)) +
                                 (pipeline.schedule ? describe(*pipeline.schedule) : ""));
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
                part.output.isImpossible()
                    ? ""
                    : " -> " + describe(version_, part.output, part.outputRange),
                part.namesIndex ? " indexed" : "", showsSource ? comment(part.origin) : ""),
         part.origin);
    if (part.body)
      printBlock(depth + 1, *part.body, part.origin);
    if (part.update) {
      line(depth + 1, "update" + parameters(*part.update), part.origin);
      printBlock(depth + 2, *part.update, part.origin);
    }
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
  /// How many scopes and loops are open. Each is labelled with its number among them.
  size_t labels_ = 0;
};

} // namespace

Listing print(const Module &module, const SourceFile &source) {
  Listing listing;
  listing.add(0, concat("module ", module.library->language,
                        module.versions.front().isExact() ? " exact" : ""));
  if (module.table)
    listing.add(0, concat("table", spellNames("fields", module.table->fields),
                          spellNames("assigns", module.table->assigns)));
  for (const Version &version : module.versions) {
    if (&version != module.versions.data())
      listing.add(0, "");
    Printer(version, source, listing).printVersion();
  }
  return listing;
}

} // namespace ltn::ir
