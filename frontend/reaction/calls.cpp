// Sequences, repeats and calls.
#include "frontend/ir/walk.h"
#include "frontend/plain_language.h"
#include "frontend/reaction/translate.h"
#include "frontend/reaction/translator.h"
#include "runtime/reaction/functions.h"

#include <ranges>

namespace ltn::reaction {
namespace {

constexpr size_t deepestFrame = 12;
constexpr int deepestSettledLoop = 4;
constexpr int64_t mostUnrolled = 4;

} // namespace

size_t Translation::functionFor(std::optional<size_t> sequence) {
  const auto [entry, isNew] = numbers.try_emplace(sequence, version.functions.size());
  if (isNew) {
    waiting.push_back(sequence);
    version.functions.push_back({.name = sequence ? concat("sequence", *sequence) : "runCode"});
  }
  return entry->second;
}

ValueId Translation::literalFor(size_t sequence) {
  const auto [entry, isNew] = literals.try_emplace(sequence);
  return isNew ? entry->second = version.addConstant(rt::reaction::makeCode(sequence))
               : entry->second;
}

Translator::Translator(Translation &shared, ir::Block &block)
    : shared_(shared), path_(shared.version, block,
                             {.push = &primitives::push,
                              .pushLower = nullptr,
                              .pop = &primitives::pop,
                              .peek = &primitives::peek,
                              .element = anyItem()},
                             {.lower = {.hasMore = false}}) {
  path_.mustBeBrief = [this] { return loopDepth_ > deepestSettledLoop || shared_.budget < 0; };
}

void Translator::translateProgram() {
  path_.state().main.hasMore = false;
  inlineSequence(0, /*isTail=*/false);
}

void Translator::translateFunction(size_t sequence) {
  isFunction_ = true;
  inlineSequence(sequence, /*isTail=*/true);
  path_.spill();
}

void Translator::translateRunner(ValueId code) {
  isFunction_ = true;
  std::vector<size_t> codes;
  for (size_t sequence = 0; sequence < shared_.sequences.size(); ++sequence) {
    if (shared_.sequences[sequence].isCode)
      codes.push_back(sequence);
  }
  const ValueId wanted = path_.call(primitives::numberOfCode, {code}, Kind::Integer);
  path_.searchAmong(wanted, codes, [&](size_t sequence) { invoke(sequence, {}, /*isTail=*/true); });
}

void Translator::runSequence(size_t sequence, bool isTail) {
  bool isTailSoFar = isTail;
  for (const Frame &frame : frames_ | std::views::reverse) {
    if (frame.sequence == sequence && isTailSoFar && frame.again) {
      path_.jump(*frame.again);
      return;
    }
    isTailSoFar = isTailSoFar && frame.isTail;
  }
  if (frames_.size() < deepestFrame && shared_.budget > 0 &&
      std::ranges::count(frames_, sequence, &Frame::sequence) == 0)
    inlineSequence(sequence, isTail);
  else
    invoke(sequence, {}, isTail);
}

void Translator::inlineSequence(size_t sequence, bool isTail) {
  const std::vector<Run> &runs = shared_.sequences[sequence].runs;
  const Op last = runs.empty() ? Op::drop : runs.back().actions.back().op;
  frames_.push_back({sequence, isTail, std::nullopt});
  if (shared_.sequences[sequence].name.empty() || (last != Op::call && last != Op::run) ||
      path_.mustBeBrief()) {
    runActions(sequence);
  } else {
    inLoop([&] {
      path_.loop([&](stack::Label end) {
        path_.scope([&](stack::Label again) {
          frames_.back().again = again;
          runActions(sequence);
          path_.jump(end);
        });
      });
    });
  }
  frames_.pop_back();
}

void Translator::runActions(size_t sequence) {
  const std::vector<Run> &runs = shared_.sequences[sequence].runs;
  for (const Run &run : runs) {
    const Op last = run.actions.back().op;
    // Only a call gains from being known as the last, which takes a copy of its own.
    const bool mayBeTail = &run == &runs.back() && (last == Op::call || last == Op::run);
    repeat(run.repeats, mayBeTail, [&](bool isLastRepeat) {
      for (const Action &action : run.actions)
        repeat(action.repeats, isLastRepeat && &action == &run.actions.back(),
               [&](bool isTail) { perform(action, isTail); });
    });
  }
}

void Translator::repeat(int64_t count, bool isTail, const std::function<void(bool)> &code) {
  const int64_t plain = count - (isTail ? 1 : 0);
  if (plain > (shared_.budget > 0 ? mostUnrolled : 1)) {
    inLoop([&] {
      path_.forEach({.length = integer(plain)},
                    [&](ValueId, ValueId, stack::Label) { code(false); });
    });
  } else {
    for (int64_t left = plain; left > 0 && path_.isReachable(); --left)
      code(false);
  }
  if (isTail && path_.isReachable())
    code(true);
}

void Translator::inLoop(const stack::Path::Code &code) {
  ++loopDepth_;
  code();
  --loopDepth_;
}

void Translator::runCode(ValueId code, bool isTail) {
  if (const std::optional<rt::Owned> literal = shared_.version[code].constant) {
    runSequence(rt::reaction::numberOfCode(*literal)->small(), isTail);
  } else if (const auto choice = choices_.find(code);
             choice != choices_.end() && shared_.budget > 0) {
    const Choice made = choice->second;
    --shared_.budget;
    path_.branch(
        made.condition, [&] { runCode(made.ifTrue, isTail); },
        [&] { runCode(made.otherwise, isTail); });
  } else {
    invoke(std::nullopt, {code}, isTail);
  }
}

void Translator::invoke(std::optional<size_t> sequence, std::vector<ValueId> operands,
                        bool isTail) {
  if (!path_.isReachable())
    return;
  const bool endsFunction = isTail && isFunction_ && std::ranges::all_of(frames_, &Frame::isTail);
  if (sequence && callInRegisters(*sequence, endsFunction))
    return;
  if (recursion_ != nullptr) {
    giveUp();
    return;
  }
  path_.surrenderStacks();
  path_.append({.operation = ir::Invoke{shared_.functionFor(sequence), endsFunction},
                .operands = std::move(operands)});
  if (endsFunction)
    path_.markUnreachable();
}

ir::Module translate(const std::vector<Sequence> &sequences) {
  Translation shared{.sequences = sequences, .budget = 4000};
  for (const Sequence &sequence : sequences) {
    for (const Run &run : sequence.runs)
      shared.budget += 20 * std::ssize(run.actions);
  }
  Translator(shared, shared.version.body).translateProgram();
  for (size_t next = 0; next < shared.waiting.size(); ++next) {
    const std::optional<size_t> sequence = shared.waiting[next];
    ir::Block body;
    if (sequence)
      Translator(shared, body).translateFunction(*sequence);
    else
      Translator(shared, body)
          .translateRunner(body.parameters.emplace_back(shared.version.addValue(Kind::Text)));
    shared.version.functions[shared.numbers.at(sequence)].body = std::move(body);
  }
  ir::Module module = moduleOf(std::move(shared.version), library());
  ir::Version &version = module.versions[0];
  ir::forEachNodeOfVersion(version, [&](const ir::Node &node) {
    if (node.calls(primitives::push) && node.origin.span != Span())
      version.remark(node.origin, "spills: values go to the run-time stack");
  });
  return module;
}

} // namespace ltn::reaction
