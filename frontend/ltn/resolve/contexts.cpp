#include "frontend/ltn/resolve/contexts.h"

#include "frontend/ltn/diagnostics.h"
#include "runtime/value/operands.h"

namespace ltn::listen::resolve {
namespace {

using namespace ir;
using rt::Regrouping;

class ContextBuilder {
public:
  ContextBuilder(Resolver &resolver, const syntax::Context &context, ValueId list,
                 const Scope *outer)
      : resolver_(resolver), builder_(resolver.builder()), context_(context), list_(list),
        outer_(outer) {}

  Result build(std::span<const ValueId> given) {
    for (const Setting &setting : context_.function->settings) {
      const size_t index = settings_.size();
      const Result value =
          resolveSetting(setting, index < given.size() ? given[index] : builder_.none());
      if (!value)
        return std::nullopt;
      settings_.push_back(*value);
    }
    return build(std::get<ContextKind>(context_.function->meaning));
  }

private:
  /// Turns the value of a body into what its step wants.
  using Finish = std::function<Result(ValueId value, const Scope &scope)>;

  static Result asItIs(ValueId value, const Scope & /*scope*/) { return value; }

  Result resolveSetting(const Setting &setting, ValueId given) {
    const auto fallback = [&](ValueId none) {
      return setting.fallback ? builder_.count(static_cast<int64_t>(*setting.fallback)) : none;
    };
    const auto check = [&](ValueId value) {
      return select(builder_, value, setting.isCount ? rt::numberKinds : KindSet::any(), itself,
                    [&](ValueId other) {
                      return resolver_.fail({.kind = diagnostic::WrongSetting,
                                             .wanted = std::string(setting.name),
                                             .culprit = other});
                    });
    };
    return select(builder_, given, Kind::None, fallback, check);
  }

  Result build(ContextKind kind) {
    const Type listType = builder_.typeOf(list_);
    const Type element = listType.element();
    const auto count = [&](size_t which) { return builder_.call(op::count, {settings_[which]}); };
    const auto size = [&](size_t which) { return builder_.call(op::size, {settings_[which]}); };
    const auto truth = [&](size_t which) { return builder_.call(op::isTrue, {settings_[which]}); };

    using enum ContextKind;
    switch (kind) {
    case Map: return builder_.collect(withStep(StepKind::Map, asItIs));
    case Filter: return test(StepKind::Filter);
    case TakeWhile: return test(StepKind::TakeWhile);
    case DropWhile: return test(StepKind::DropWhile);
    case All: return test(StepKind::RequireAll);
    case Any: return test(StepKind::RequireAny);
    case Where: return test(StepKind::Where);
    case FlatMap: return flatMap();
    case Extend: return extend();
    case Pair: return pair();
    case SortBy:
      return builder_.call(op::sortBy, {list_, builder_.collect(withStep(StepKind::Map, asItIs))});
    case Sections: return regroup(Regrouping::Sections, {}, listType);
    case Near: return regroup(Regrouping::Near, {count(0), count(1)}, element);
    case Glue: return regroup(Regrouping::Glue, {truth(0)}, Kind::Text);
    case GroupBy: return regroup(Regrouping::GroupBy, {}, listType);
    case DistinctBy: return builder_.collect(withStep(StepKind::DistinctBy, asItIs));
    case MaxBy: return regroup(Regrouping::MaxBy, {}, element);
    case MinBy: return regroup(Regrouping::MinBy, {}, element);
    case Window: return regroup(Regrouping::Windows, {size(0), size(1), truth(2)}, listType);
    case Chunk: {
      const ValueId length = size(0);
      const ValueId keepsShort = builder_.constant(rt::Value::ofBool(true));
      return regroup(Regrouping::Windows, {length, length, keepsShort}, listType);
    }
    case Pipe: rejectBody(); return list_;
    case Reduce: return reduce(settings_[0]);
    case Scan: return builder_.collect(scanFrom(settings_[0]));
    case Iterate: return iterate(settings_[0]);
    }
    __builtin_unreachable();
  }

  void fillBody(Block &body, const Scope &scope, const Finish &finish) {
    builder_.inside(body, [&] {
      const Result value = resolver_.resolveBody(context_, scope);
      if (const Result finished = value ? finish(*value, scope) : std::nullopt)
        body.yields = {*finished};
    });
  }

  Scope scopeOf(const Block &body) const {
    return {.outer = outer_, .list = list_, .element = body.element(), .index = body.index()};
  }

  /// A pipeline over the list, with the program's body as its one step.
  Pipeline withStep(StepKind kind, const Finish &finish) {
    Pipeline pipeline = builder_.from(SourceKind::Elements, {list_});
    Block body = builder_.bodyAfter(pipeline.source);
    fillBody(body, scopeOf(body), finish);
    builder_.addStep(pipeline, kind, std::move(body)).namesIndex = true;
    return pipeline;
  }

  ValueId test(StepKind kind) {
    Pipeline pipeline = withStep(kind, [&](ValueId value, const Scope &) {
      return builder_.typeOf(value).is(Kind::Bool) ? value : builder_.call(op::isTrue, {value});
    });
    if (kind == StepKind::Where)
      pipeline.steps[0].output = builder_.version().countType();
    return builder_.collect(std::move(pipeline));
  }

  Result requireOfBody(KindSet wanted, ValueId value) {
    return select(builder_, value, wanted, itself, [&](ValueId other) {
      return resolver_.fail(
          {.kind = diagnostic::WrongBody, .wanted = describe(wanted), .culprit = other});
    });
  }

  ValueId flatMap() {
    return builder_.collect(withStep(StepKind::FlatMap, [&](ValueId value, const Scope &) {
      return requireOfBody(Kind::List, value);
    }));
  }

  ValueId extend() {
    return builder_.collect(
        withStep(StepKind::FlatMap, [&](ValueId value, const Scope &scope) -> Result {
          const Result extra = requireOfBody(rt::numberKinds, value);
          if (!extra)
            return std::nullopt;
          const ValueId copies =
              builder_.call(op::add, {builder_.call(op::count, {*extra}), builder_.count(1)});
          return builder_.call(op::repeat, {scope.element, copies});
        }));
  }

  ValueId pair() {
    return builder_.collect(withStep(StepKind::Map, [&](ValueId value, const Scope &scope) {
      return builder_.call(op::pair, {scope.element, value});
    }));
  }

  /// For functions without a body. Resolving one that is there anyway finds its error.
  void rejectBody() {
    if (!context_.body.empty())
      withStep(StepKind::Map, asItIs);
  }

  ValueId regroup(Regrouping regrouping, std::vector<ValueId> settings, Type output) {
    Pipeline pipeline = builder_.from(SourceKind::Elements, {list_});
    if (context_.function->hasBody()) {
      pipeline = withStep(StepKind::Regroup, asItIs);
    } else {
      rejectBody();
      builder_.addStep(pipeline, StepKind::Regroup);
    }
    Step &step = pipeline.steps[0];
    step.regrouping = regrouping;
    step.operands = std::move(settings);
    step.output = output;
    return builder_.collect(std::move(pipeline));
  }

  Pipeline scanFrom(ValueId start) {
    Pipeline pipeline = builder_.from(SourceKind::Elements, {list_});
    const Type startType = builder_.typeOf(start);
    Guess &accumulator = resolver_.guesses().of(context_);
    accumulator.startWith(startType.without(Kind::None));
    if (startType.mayBe(Kind::None))
      accumulator.startWith(pipeline.source.output);

    Block body = builder_.bodyAfter(pipeline.source);
    Scope scope = scopeOf(body);
    scope.accumulator =
        body.parameters.emplace_back(builder_.version().addValue(accumulator.type(), "acc"));
    fillBody(body, scope, asItIs);
    if (!body.yields.empty())
      accumulator.admit(builder_.typeOf(body.yields[0]));

    Step &step = builder_.addStep(pipeline, StepKind::Scan, std::move(body));
    step.namesIndex = true;
    step.operands = {start};
    step.output = accumulator.type();
    return pipeline;
  }

  ValueId reduce(ValueId start) {
    Pipeline pipeline = scanFrom(start);
    const Type type = pipeline.steps[0].output | builder_.typeOf(start);
    builder_.fold(pipeline, {start}, {&type, 1},
                  [](const Block &body) { return std::vector{body.element()}; });
    const ValueId last = builder_.append(std::move(pipeline), {}, type);
    const auto failOnEmpty = [&](ValueId /*none*/) {
      builder_.fail(std::string(rt::emptyListProblem));
      return std::nullopt;
    };
    return select(builder_, last, Kind::None, failOnEmpty, itself).value_or(last);
  }

  ValueId iterate(ValueId setting) {
    builder_.call(op::last, {list_}); // Fails if the list is empty.
    const auto check = [&](ValueId number) { return builder_.call(op::rangeLength, {number}); };
    const ValueId length = select(builder_, setting, Kind::None, itself, check).value_or(setting);

    Pipeline pipeline = builder_.from(SourceKind::Iterate, {list_, length});
    Source &source = pipeline.source;
    Guess &element = resolver_.guesses().of(context_);
    element.startWith(source.output);
    source.output = element.type();
    source.namesIndex = true;

    Block &body = source.body.emplace(builder_.bodyAfter(source));
    Scope scope = scopeOf(body);
    scope.list = body.parameters.emplace_back(
        builder_.version().addValue(Type::listOf(source.output), "sofar"));
    fillBody(body, scope, asItIs);
    if (!body.yields.empty())
      element.admit(builder_.typeOf(body.yields[0]));
    return builder_.collect(std::move(pipeline));
  }

  Resolver &resolver_;
  Builder &builder_;
  const syntax::Context &context_;
  ValueId list_;
  const Scope *outer_;
  std::vector<ValueId> settings_;
};

} // namespace

Result resolveContext(Resolver &resolver, const syntax::Context &context, ValueId list,
                      std::span<const ValueId> settings, const Scope *outer) {
  return ContextBuilder(resolver, context, list, outer).build(settings);
}

} // namespace ltn::listen::resolve
