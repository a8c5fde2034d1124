#include "frontend/ltn/syntax/lint.h"

#include "frontend/ltn/diagnostics.h"
#include "runtime/platform/concat.h"

namespace ltn::listen::syntax {
namespace {

bool isNumber(const Term &term) { return term.literal->isNumber(); }
bool isNop(const Term &term) { return term.function != nullptr && term.function->is(Special::Nop); }

struct Linter {
  const SourceFile &source;
  Diagnostics &diagnostics;

  void checkStage(const Stage &stage) const {
    checkRun(stage.head);
    if (!stage.contexts.empty())
      checkSettings(stage.head, stage.contexts.front());
    for (const Context &context : stage.contexts) {
      checkBody(context);
      checkRun(context.body);
    }
  }

  void checkRun(const Run &run) const {
    for (const Term &term : run) {
      if (term.group != nullptr)
        checkStage(*term.group);
    }
  }

  void checkBody(const Context &context) const {
    const Run &body = context.body;
    // A negative count is how E drops elements.
    if (context.function->is(ContextKind::Extend) || body.size() != 2 || !isNumber(body[1]) ||
        body[0].function == nullptr || !body[0].function->is(op::subtract))
      return;
    const std::string number = source.summary(body[1].span);
    diagnostics.report({.kind = diagnostic::ConstantBody,
                        .span = body[0].span.through(body[1].span),
                        .message = messageOf(diagnostic::ConstantBody, {number}),
                        .hint = concat("write v-", number, " to subtract, or (-", number,
                                       ") if the constant is meant")});
  }

  void checkSettings(const Run &head, const Context &context) const {
    const Function &function = *context.function;
    // A lone Number is a sensible list to iterate from, but not to cut up or to fold.
    if (function.settings.empty() || function.is(ContextKind::Iterate) || !isNumber(head.front()) ||
        !std::ranges::all_of(head, [](const Term &term) { return isNumber(term) || isNop(term); }))
      return;
    diagnostics.report({.kind = diagnostic::SettingAsList,
                        .span = head.front().span,
                        .message = messageOf(diagnostic::SettingAsList, {function.label}),
                        .hint = concat("the first value of a head is the list; write _",
                                       source.summary(head.front().span.through(context.span)))});
  }
};

} // namespace

void lint(const Program &program, const SourceFile &source, Diagnostics &diagnostics) {
  for (const Stage &stage : program.stages)
    Linter{.source = source, .diagnostics = diagnostics}.checkStage(stage);
}

} // namespace ltn::listen::syntax
