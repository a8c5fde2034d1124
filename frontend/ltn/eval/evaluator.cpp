#include "frontend/ltn/eval/evaluator.h"

#include "frontend/ltn/diagnostics.h"
#include "frontend/ltn/eval/contexts.h"
#include "runtime/ltn/functions.h"
#include "runtime/ltn/invocation.h"
#include "runtime/platform/error.h"
#include "runtime/stream/caution.h"
#include "runtime/table/functions.h"
#include "runtime/value/numbers.h"
#include "runtime/value/operands.h"
#include "runtime/value/show.h"

#include <queue>

namespace ltn::listen::eval {
namespace {

using rt::Kind;
using namespace diagnostic;

[[noreturn]] void fail(DiagnosticKind kind, std::initializer_list<std::string_view> arguments) {
  rt::fail(messageOf(kind, arguments));
}

Operand asList(const Operand &operand) {
  return operand.kind() == Kind::List ? operand : rt::fn::wrap(operand.get());
}

bool isNaN(const Operand &operand) {
  return operand.kind() == Kind::Float && std::isnan(operand.get().number());
}

rt::Owned followPath(const rt::List &names, rt::Owned value) {
  for (const rt::Value name : names) {
    if (value->isRecord())
      value = rt::fn::field(value->record(), name.text());
    else if (value->isList())
      value = rt::fn::fieldOfEach(value->list(), name.text());
    else if (!isNaN(value))
      fail(BrokenPath, {rt::preview(name), rt::describe(value)});
  }
  return value;
}

/// The value of a function that takes more kinds in table mode, if it has been given those.
std::optional<rt::Owned> applyInTableMode(const Function &function, const Operand &left,
                                          const Operand &right) {
  const bool comparesAText =
      function.comparesTexts && (left.kind() == Kind::Text || right.kind() == Kind::Text);
  if ((comparesAText || function.takesNaN) && (isNaN(left) || isNaN(right)))
    return rt::Value::ofBool(false);
  if (!comparesAText)
    return std::nullopt;
  if (right.kind() != Kind::Text)
    fail(TextAgainstNumber, {rt::describe(left.get())});
  const std::array<rt::Value, 2> ranks = {rt::fn::compare(left.get(), right.get()), 0.0};
  return std::get<const ir::Primitive *>(function.meaning)->apply(rt::NumberModel::Doubles, ranks);
}

const Context &require(const Context *context, std::string_view where) {
  if (context == nullptr)
    fail(NoContext, {where});
  return *context;
}

} // namespace

Operand Operand::ofInput(int64_t index) {
  Operand operand;
  operand.input_ = index;
  return operand;
}

rt::Value Operand::get() const {
  return input_ ? rt::Value(rt::listen::Invocation::current().inputs[*input_].list())
                : rt::Value(value_);
}

Evaluator::Evaluator() {
  for (int64_t index = rt::listen::Invocation::current().inputs.count(); index-- > 0;)
    listStack_.push_back(Operand::ofInput(index));
}

void Evaluator::runStage(const SourceFile &source, const Analysis &analysis,
                         const syntax::Stage &stage) {
  suspects_ = &analysis.suspects;
  numbers_ = analysis.program.numbers;
  const auto printAtBlame = [&](const rt::Report &report, int64_t index) {
    rt::print({.severity = report.severity,
               .location = source.location(blame_.span),
               .message = rt::runTimeMessage(blame_.subject, report.message, index),
               .excerpt = source.excerpt(blame_.span),
               .hint = report.hint});
  };
  const rt::CautionHandler handler([&](const rt::Report &report) {
    printAtBlame(report, -1);
    return true;
  });
  try {
    rt::MappedFile::blamingChanges([&] {
      listStack_.push_back(asList(evaluateStage(stage, nullptr, analysis.program.isExpression)));
    });
  } catch (const rt::Error &error) {
    if (error.status() == rt::ExitStatus::BadInput)
      throw;
    printAtBlame({.message = error.what()}, blame_.index);
    throw ReportedFailure();
  }
}

void Evaluator::blame(Span span, const Function *function, const Context *context) {
  blame_ = {.span = span,
            .subject = function != nullptr ? function->label : std::string_view(),
            .index = context != nullptr ? context->index : -1};
}

Operand Evaluator::evaluateStage(const syntax::Stage &stage, const Context *context,
                                 bool isExpression) {
  const Cells head = reduce(stage.head, context);
  if (head.empty()) {
    blame(stage.span, nullptr, context);
    fail(NoValue, {"this head"});
  }
  const bool skipsTop = isExpression && head[0].term->isUnwritten && head.size() > 1;
  Operand result = head[skipsTop ? 1 : 0].value;

  std::span<const Cell> settings = std::span(head).subspan(1);
  for (const syntax::Context &syntax : stage.contexts) {
    blame(syntax.span, syntax.function, context);
    result = asList(result);
    // A bare Ö only passes its list along, which is no reason to read an input.
    if (!syntax.function->is(ContextKind::Pipe) || !syntax.body.empty())
      result = applyContext(syntax, result.get(), settings, context);
    settings = {};
  }
  return result;
}

rt::Owned Evaluator::applyContext(const syntax::Context &syntax, rt::Value list,
                                  std::span<const Cell> settings, const Context *outer) {
  const Function &function = *syntax.function;
  std::vector<rt::Value> values;
  for (const Setting &setting : function.settings) {
    rt::Value value =
        setting.fallback ? count(static_cast<int64_t>(*setting.fallback)) : rt::Value();
    if (values.size() < settings.size())
      value = settings[values.size()].value.get();
    if (setting.isCount && !value.isNone() && !value.isNumber())
      fail(WrongSetting, {setting.name, rt::describe(value)});
    values.push_back(value);
  }

  const Body body = [&](const rt::List &soFar, int64_t index, rt::Value accumulator) {
    rt::Owned value = evaluateBody(syntax, {.outer = outer,
                                            .list = soFar,
                                            .element = soFar[index],
                                            .index = index,
                                            .accumulator = accumulator});
    blame(syntax.span, &function, outer);
    return value;
  };
  return applyContextFunction(std::get<ContextKind>(function.meaning), list.list(), values, body,
                              numbers_);
}

rt::Owned Evaluator::evaluateBody(const syntax::Context &syntax, const Context &context) {
  const Function &function = *syntax.function;
  const Cells values = reduce(syntax.body, &context);
  blame(syntax.span, &function, &context);

  const size_t wanted = function.hasBody() ? 1 : 0;
  if (values.size() < wanted)
    fail(NoValue, {"its body"});
  if (values.size() > wanted) {
    blame(values.back().term->span, &function, &context);
    fail(function.hasBody() ? SurplusValue : UnwantedBody,
         {rt::describe(values.back().value.get())});
  }
  if (!function.hasBody())
    return {};

  const rt::Value value = values[0].value.get();
  if (function.is(ContextKind::FlatMap) && !value.isList())
    fail(WrongBody, {"a List", rt::describe(value)});
  if (function.is(ContextKind::Extend)) {
    if (!value.isNumber())
      fail(WrongBody, {"a Number", rt::describe(value)});
    rt::fn::rangeLength(rt::fn::count(rt::countingDouble(value)) + 1);
  }
  return value;
}

Evaluator::Cells Evaluator::reduce(const syntax::Run &run, const Context *context) {
  // A ring of cells. Cell 0 holds no term, and marks both ends.
  Cells cells(run.size() + 1);
  // The terms that may be ready: highest level first, and among equals the leftmost.
  using Candidate = std::pair<int, size_t>;
  std::priority_queue<Candidate, rt::Vector<Candidate>, std::greater<>> candidates;
  const auto consider = [&](size_t position) {
    if (position != 0 && !cells[position].isValue())
      candidates.emplace(-cells[position].term->level(), position);
  };
  for (size_t position = 0; position < cells.size(); ++position) {
    Cell &cell = cells[position];
    cell.left = position == 0 ? run.size() : position - 1;
    cell.right = position == run.size() ? 0 : position + 1;
    if (position > 0) {
      cell.term = &run[position - 1];
      cell.value = cell.term->literal;
    }
    consider(position);
  }

  while (!candidates.empty()) {
    const size_t position = candidates.top().second;
    candidates.pop();
    if (!isReady(cells, position))
      continue;
    step(cells, position, context);
    // No function has more than two operands on its right, and only a comparison of Texts waits for
    // one on its left, so no other can have become ready.
    consider(cells[position].right);
    consider(cells[position].left);
    consider(cells[cells[position].left].left);
  }

  for (size_t position = cells[0].left; position != 0; position = cells[position].left) {
    if (!cells[position].isValue())
      failUnready(cells, position, context);
  }
  std::erase_if(cells, [](const Cell &cell) { return cell.isRemoved || !cell.isValue(); });
  return cells;
}

bool Evaluator::isReady(const Cells &cells, size_t position) {
  const Cell &cell = cells[position];
  if (cell.isRemoved || cell.isValue())
    return false;
  const Function *function = cell.term->function;
  if (function != nullptr && function->comparesTexts &&
      cells[cell.right].value.kind() == Kind::Text)
    return cells[cell.left].value.kind() == Kind::Text || isNaN(cells[cell.left].value);
  for (size_t index = 1; function != nullptr && index < function->operands.size(); ++index) {
    position = cells[position].right;
    if (!function->operandKinds(index).overlaps(cells[position].value.kind()))
      return false;
  }
  return true;
}

void Evaluator::step(Cells &cells, size_t position, const Context *context) {
  const auto take = [&](size_t taken) {
    Cell &cell = cells[taken];
    cell.isRemoved = true;
    cells[cell.left].right = cell.right;
    cells[cell.right].left = cell.left;
    return std::move(cell.value);
  };

  Cell &cell = cells[position];
  if (cell.term->group != nullptr) {
    cell.value = evaluateStage(*cell.term->group, context, false);
    return;
  }
  const Function &function = *cell.term->function;
  if (function.is(Special::Nop)) {
    take(position);
    return;
  }

  blame(cell.term->span, &function, context);
  const size_t arity = function.operands.size();
  std::array<Operand, 3> operands;
  if (arity > 0) {
    const Operand &left = cells[cell.left].value;
    const bool takesLeft = function.operandKinds(0).overlaps(left.kind()) ||
                           (function.comparesTexts && left.kind() == Kind::Text) ||
                           (function.takesNaN && isNaN(left));
    operands[0] = takesLeft ? take(cell.left) : defaultOperand(*cell.term, context);
  }
  for (size_t index = 1; index < arity; ++index)
    operands[index] = take(cell.right);

  if (const auto *special = std::get_if<Special>(&function.meaning)) {
    cell.value = applySpecial(*special, cell.term->names, operands, context);
    return;
  }
  if (std::optional<rt::Owned> value = applyInTableMode(function, operands[0], operands[1])) {
    cell.value = std::move(*value);
    return;
  }
  const std::array values = {operands[0].get(), operands[1].get(), operands[2].get()};
  const ir::Primitive &primitive = *std::get<const ir::Primitive *>(function.meaning);
  if (numbers_ == rt::NumberModel::Doubles && primitive.has(ir::WantsExact) &&
      rt::isPastExact(values[0].number()))
    rt::pastExact.give();
  cell.value = primitive.apply(numbers_, values);
}

void Evaluator::failUnready(const Cells &cells, size_t position, const Context *context) {
  const syntax::Term &term = *cells[position].term;
  blame(term.span, term.function, context);
  for (size_t index = 1;; ++index) {
    position = cells[position].right;
    const rt::KindSet wanted = term.function->operandKinds(index);
    if (position == 0)
      fail(MissingOperand, {ir::describe(wanted)});
    if (!wanted.overlaps(cells[position].value.kind()))
      fail(WrongOperand, {ir::describe(wanted), rt::describe(cells[position].value.get())});
  }
}

Operand Evaluator::defaultOperand(const syntax::Term &term, const Context *context) const {
  const Function &function = *term.function;
  if (function.fallback == Default::Zero)
    return count(0);
  if (function.fallsBackOnTop(context != nullptr))
    return listStack_.back();
  if (function.fallback == Default::RecordOrEmpty)
    return context != nullptr && context->element.isRecord() ? rt::Owned(context->element)
                                                             : rt::fn::emptyRecord();

  const rt::KindSet wanted = function.operandKinds(0);
  if (context == nullptr)
    fail(NoOperandOrContext, {ir::describe(wanted)});
  const rt::Value element = context->element;
  if (function.fallback == Default::NumberOrIndex)
    return element.isNumber() ? element : count(context->index);
  if (element.isText() && suspects_->contains(&term))
    rt::listen::cautionOfText(element.text());
  if (function.fallback == Default::ListOrContext)
    return element.isList() ? element : context->list;
  if (!wanted.overlaps(element.kind()))
    fail(WrongDefault, {ir::describe(wanted), rt::describe(element)});
  return element;
}

Operand Evaluator::applySpecial(Special special, rt::Value names, std::span<const Operand> operands,
                                const Context *context) const {
  const auto listAt = [&](double places) {
    return listStack_[listStack_.size() - 1 - rt::toStackPlace(places, std::ssize(listStack_))];
  };
  constexpr std::string_view body = "a body";
  constexpr std::string_view twoBodies = "a body within a body";
  switch (special) {
  case Special::Top: return listAt(0);
  case Special::Second: return listAt(1);
  case Special::ListAt: return listAt(rt::countingDouble(operands[0].get()));
  case Special::Depth: return count(std::ssize(listStack_));
  case Special::Element: return require(context, body).element;
  case Special::Index: return count(require(context, body).index);
  case Special::OuterElement: return require(require(context, twoBodies).outer, twoBodies).element;
  case Special::OuterIndex:
    return count(require(require(context, twoBodies).outer, twoBodies).index);
  case Special::Accumulator:
    while (require(context, "the body of R or K").accumulator.isNone())
      context = context->outer;
    return context->accumulator;
  case Special::Then: return operands[1];
  case Special::Field: return followPath(names.list(), operands[0].get());
  case Special::Assign:
    return rt::fn::assign(operands[0].get().record(), names.list()[0].text(), operands[1].get());
  case Special::Nop: break;
  }
  return {};
}

} // namespace ltn::listen::eval
