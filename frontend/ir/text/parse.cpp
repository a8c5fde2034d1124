#include "frontend/ir/text/parse.h"

#include "frontend/ir/effects.h"
#include "frontend/ir/library/primitives.h"
#include "frontend/ir/text/scanner.h"
#include "frontend/ir/verify.h"
#include "runtime/platform/concat.h"

#include <map>

namespace ltn::ir {
namespace {

std::set<std::string> parseNames(Scanner &scanner, std::string_view heading) {
  std::set<std::string> names;
  for (bool hasMore = scanner.accept(heading); hasMore; hasMore = scanner.accept(","))
    names.insert(scanner.text());
  return names;
}

/// Reads one version. A method that is given a depth takes the lines that are indented that far.
class VersionParser {
public:
  VersionParser(Scanner &scanner, const Library &library) : in_(scanner), library_(library) {}

  Version parse() && {
    version_.numbers = in_.model();
    parseAssumption(version_.assumption);
    while (in_.depth() == 1 && in_.accept("cell")) {
      in_.integer(std::ssize(version_.cells), std::ssize(version_.cells));
      in_.expect(":");
      version_.cells.push_back(in_.type());
      in_.endLine();
    }
    while (in_.depth() == 1 && in_.accept("function"))
      parseFunction();
    parseBlock(1, version_.body);
    if (!undefined_.empty())
      in_.failAt(undefined_.begin()->second, "no function of this name is defined");
    return std::move(version_);
  }

private:
  void parseAssumption(Assumption &assumption) {
    using enum Contents;
    in_.expect("version");
    const std::array all = {Integers, Numbers, Texts, Lists, Records, Anything};
    const auto *contents =
        std::ranges::find_if(all, [&](Contents each) { return in_.accept(nameOf(each)); });
    if (contents == all.end())
      in_.failWanting("integers, numbers, texts, lists, records or anything");
    assumption.contents = *contents;
    for (bool hasMore = in_.accept("in inputs"); hasMore; hasMore = in_.accept(","))
      assumption.inputs.push_back(
          in_.integer(assumption.inputs.empty() ? 0 : assumption.inputs.back() + 1, rt::maxLength));
    if (*contents == Integers) {
      in_.expect("within");
      assumption.integerBound = in_.integer(0, rt::maxExactInteger / 2);
    }
    if (*contents == Records)
      std::ranges::copy(parseNames(in_, "with numbers under"),
                        std::back_inserter(assumption.numericKeys));
    if (in_.accept("if")) {
      assumption.test = primitiveNamed(in_.word());
      if (!assumption.test->operands.empty())
        in_.failAtLast("the test of a version takes no operands");
    }
    version_.isCold = in_.accept("cold");
    in_.endLine();
  }

  /// A function may be called before it is defined.
  size_t parseFunctionName() {
    in_.expect("@");
    const std::string_view name = in_.word();
    const size_t index =
        std::ranges::find(version_.functions, name, &Function::name) - version_.functions.begin();
    if (index == version_.functions.size()) {
      version_.functions.push_back({.name = std::string(name)});
      undefined_[index] = in_.line();
    }
    return index;
  }

  void parseFunction() {
    const size_t index = parseFunctionName();
    if (undefined_.erase(index) == 0)
      in_.failAtLast("a function of this name is already defined");
    Function function{.name = version_.functions[index].name};
    function.body.parameters = parseParameters();
    for (bool hasMore = in_.accept("->"); hasMore; hasMore = in_.accept(","))
      function.results.push_back(in_.type());
    parseBlockBelow(1, function.body);
    version_.functions[index] = std::move(function);
  }

  void expectLine(int depth, std::string_view start) {
    if (in_.depth() != depth || !in_.accept(start))
      in_.failWanting(concat('`', start, "`, indented by ", 2 * depth, " spaces"));
  }

  ValueId parseUse() {
    if (!in_.accept("%"))
      return version_.addConstant(in_.constant());
    const auto found = values_.find(in_.word());
    if (found == values_.end())
      in_.failAtLast("no value of this name is defined before here");
    return found->second;
  }

  std::vector<ValueId> parseUses() {
    std::vector<ValueId> uses;
    for (bool hasMore = in_.sees("%") || in_.seesConstant(); hasMore; hasMore = in_.accept(","))
      uses.push_back(parseUse());
    return uses;
  }

  MaybeRange parseRange() {
    if (!in_.accept("in"))
      return std::nullopt;
    const int64_t low = in_.integer(-Range::limit, Range::limit);
    in_.expect("..");
    return Range{.low = low, .high = in_.integer(low, Range::limit)};
  }

  std::vector<ValueId> parseDefinitions() {
    std::vector<ValueId> defined;
    for (bool hasMore = in_.sees("%"); hasMore; hasMore = in_.accept(",")) {
      in_.expect("%");
      const std::string_view name = in_.word();
      in_.expect(":");
      // The printer numbers the values again.
      const ValueId value =
          version_.addValue(in_.type(), name.substr(0, name.find_last_not_of("0123456789") + 1));
      version_[value].range = parseRange();
      if (in_.accept("longest"))
        version_[value].longest = in_.integer(0, rt::maxLength);
      defined.push_back(values_[name] = value);
    }
    return defined;
  }

  std::vector<ValueId> parseParameters() {
    in_.expect("(");
    std::vector<ValueId> parameters = parseDefinitions();
    in_.expect(")");
    return parameters;
  }

  /// Ends the current line, and takes the block under it. Effects are only a note to the reader.
  void parseBlockBelow(int depth, Block &block) {
    endHeading();
    parseBlock(depth + 1, block);
  }

  void endHeading() {
    while (in_.accept("!"))
      in_.word();
    in_.endLine();
  }

  void parseBlock(int depth, Block &block) {
    while (in_.depth() == depth && !in_.sees("or in integers") && !in_.sees("update")) {
      if (in_.accept("yield")) {
        block.yields = parseUses();
        in_.endLine();
        return;
      }
      block.nodes.push_back(parseNode(depth));
    }
    if (in_.depth() > depth)
      in_.failWanting("less indentation");
  }

  Node parseNode(int depth) {
    Node node{.operation = Fail(), .origin = {.span = in_.line()}, .results = parseDefinitions()};
    if (!node.results.empty())
      in_.expect("=");
    const std::string_view name = node.origin.subject = in_.word();
    if (name == "pipeline") {
      node.operation = parsePipeline(depth);
    } else if (name == "switch") {
      node.operands = parseUses();
      node.operation = parseSwitch(depth);
    } else if (name == "guard") {
      node.operands = parseUses();
      in_.expect("longer than");
      parseBlockBelow(depth,
                      node.operation.emplace<Guard>(Guard{in_.integer(0, rt::maxLength)}).block);
    } else if (name == "if") {
      node.operands = parseUses();
      node.operation = parseIf(depth);
    } else if (name == "scope" || name == "loop") {
      parseLabelled(depth, node, /*isLoop=*/name == "loop");
    } else {
      node.operation = parsePlainOperation(name);
      node.operands = parseUses();
      endHeading();
    }
    return node;
  }

  /// For a node without blocks: what comes before its operands.
  Operation parsePlainOperation(std::string_view name) {
    if (name == "fail")
      return Fail{in_.text()};
    if (name == "invoke" || name == "become")
      return Invoke{.function = parseFunctionName(), .isTail = name == "become"};
    if (name == "exit") {
      in_.expect("^");
      const auto label = std::find(labels_.rbegin(), labels_.rend(), in_.word());
      if (label == labels_.rend())
        in_.failAtLast("no scope or loop around here has this label");
      return Exit{static_cast<size_t>(label - labels_.rbegin())};
    }
    if (name == "input") {
      const int64_t index = in_.integer(0, rt::maxLength);
      in_.expect("as");
      return Input{index};
    }
    if (name == "read" || name == "exchange") {
      in_.expect("cell");
      const auto index = static_cast<size_t>(in_.integer(0, rt::maxLength));
      if (name == "exchange")
        in_.expect("for");
      return Cell{index};
    }
    return Call{primitiveNamed(name)};
  }

  const Primitive *primitiveNamed(std::string_view name) const {
    for (const auto primitives : {library_.primitives, sharedPrimitives()}) {
      if (const auto found = std::ranges::find(primitives, name, &Primitive::name);
          found != primitives.end())
        return *found;
    }
    in_.failAtLast("no operation or primitive has this name");
  }

  Switch parseSwitch(int depth) {
    Switch branch{.kinds = {}, .arms = std::vector<Block>(2)};
    in_.expect("is");
    for (bool hasMore = true; hasMore; hasMore = in_.accept("|"))
      branch.kinds = branch.kinds | in_.kind();
    in_.endLine();
    for (Block &arm : branch.arms) {
      expectLine(depth + 1, "case");
      arm.parameters = parseParameters();
      parseBlockBelow(depth + 1, arm);
    }
    return branch;
  }

  If parseIf(int depth) {
    If choice{.arms = std::vector<Block>(2)};
    in_.endLine();
    for (Block &arm : choice.arms) {
      expectLine(depth + 1, &arm == choice.arms.data() ? "then" : "else");
      parseBlockBelow(depth + 1, arm);
    }
    return choice;
  }

  void parseLabelled(int depth, Node &node, bool isLoop) {
    Block &block =
        isLoop ? node.operation.emplace<Loop>().block : node.operation.emplace<Scope>().block;
    in_.expect("^");
    labels_.push_back(in_.word());
    if (isLoop) {
      node.operands = parseUses();
      block.parameters = parseParameters();
    }
    parseBlockBelow(depth, block);
    labels_.pop_back();
  }

  Pipeline parsePipeline(int depth) {
    Pipeline pipeline;
    while (in_.accept("!"))
      in_.word();
    if (in_.accept("[batched")) {
      Schedule &schedule = pipeline.schedule.emplace();
      schedule.parallelSteps = in_.accept(", parallel steps") ? in_.integer(0, rt::maxLength) : 0;
      schedule.precomputesBody = in_.accept(", precomputed body");
      schedule.sharesGroups = in_.accept(", shared groups");
      schedule.hasParallelSink = in_.accept(", parallel sink");
      schedule.isHeavy = in_.accept(", heavy");
      schedule.usesUpInput = in_.accept(", uses up input");
      schedule.borrowsElements = in_.accept(", borrows");
      schedule.lendsOutput = in_.accept(", lends");
      in_.expect("]");
    }
    in_.endLine();

    expectLine(depth + 1, "source");
    parsePart(depth + 1, pipeline.source);
    while (in_.depth() == depth + 1 && !in_.sees("sink"))
      parsePart(depth + 1, pipeline.steps.emplace_back());
    expectLine(depth + 1, "sink");
    parsePart(depth + 1, pipeline.sink);
    return pipeline;
  }

  void parsePart(int depth, std::derived_from<Part> auto &part) {
    part.origin = {.span = in_.line(), .subject = in_.word()};
    if (!setKind(part, part.origin.subject))
      in_.failAtLast("no such part of a pipeline can stand here");
    part.operands = parseUses();
    if (in_.sees("("))
      part.body.emplace().parameters = parseParameters();
    if (in_.accept("->")) {
      part.output = in_.type();
      part.outputRange = parseRange();
    }
    part.namesIndex = in_.accept("indexed");
    in_.endLine();
    if (part.body)
      parseBlock(depth + 1, *part.body);
    if (in_.depth() == depth + 1 && in_.accept("update")) {
      part.update.emplace().parameters = parseParameters();
      parseBlockBelow(depth + 1, *part.update);
    }
    if (in_.depth() == depth + 1 && in_.accept("or in integers")) {
      part.integerBody.emplace().parameters = parseParameters();
      parseBlockBelow(depth + 1, *part.integerBody);
    }
  }

  Scanner &in_;
  const Library &library_;
  Version version_;
  /// By name. A later definition hides an earlier one, and the verifier sees to it that each use is
  /// where its value is visible.
  std::map<std::string_view, ValueId> values_;
  std::vector<std::string_view> labels_;
  /// The functions that have only been called so far, and where that first was.
  std::map<size_t, Span> undefined_;
};

} // namespace

Module parse(const SourceFile &source, const LibraryFinder &findLibrary) {
  Scanner scanner(source);
  scanner.expect("module");
  Module module{.versions = {}, .library = findLibrary(scanner.word())};
  if (module.library == nullptr)
    scanner.failAtLast("no language has this name");
  if (scanner.accept("exact"))
    scanner.setModel(NumberModel::Exact);
  scanner.endLine();
  if (scanner.accept("table")) {
    module.table = {.fields = parseNames(scanner, "fields"),
                    .assigns = parseNames(scanner, "assigns")};
    scanner.endLine();
  }
  while (scanner.depth() >= 0 || module.versions.empty()) {
    module.versions.push_back(VersionParser(scanner, *module.library).parse());
    if (const std::optional<Fault> fault = findFault(module.versions.back()))
      scanner.failAt(fault->span, concat("this breaks the rule that ", fault->rule));
    summariseFunctions(module.versions.back());
  }
  return module;
}

} // namespace ltn::ir
