#include "codegen/passes/element_readers.h"

#include "frontend/ir/walk.h"

#include <set>

namespace ltn::passes {

using namespace ir;

ElementReaders::ElementReaders(Pipeline &pipeline, size_t firstStep, bool sinkAdapts) {
  for (Step &step : std::span(pipeline.steps).subspan(firstStep)) {
    if (step.body)
      bodies_.push_back(&*step.body);
    if (!step.passesElementsOn()) {
      areAll_ = step.isStateless();
      return;
    }
    passingOn_.push_back(&step);
  }
  areAll_ = pipeline.sink.body.has_value() || sinkAdapts;
  if (pipeline.sink.body)
    bodies_.push_back(&*pipeline.sink.body);
}

bool ElementReaders::useOnly(const Test &canReplace) const {
  return areAll_ && std::ranges::all_of(bodies_, [&](const Block *body) {
           int others = 0;
           forEachUseInBlock(*body, [&](ValueId used) { others += int{used == body->element()}; });
           forEachNode(*body,
                       [&](const Node &node) { others -= int{canReplace(node, body->element())}; });
           return others == 0;
         });
}

void ElementReaders::replaceUses(Version &version, Type newType, const Test &canReplace,
                                 const Replacer &replace) {
  for (Step *step : passingOn_) {
    step->output = newType;
    step->outputRange = std::nullopt;
  }
  for (Block *body : bodies_) {
    const ValueId element = body->element();
    // The test may depend on what is known of the old element, so it is made before that changes.
    std::set<const Node *> chosen;
    forEachNode(*body, [&](const Node &node) {
      if (canReplace(node, element))
        chosen.insert(&node);
    });
    const std::function<void(Block &)> replaceIn = [&](Block &block) {
      for (Node &node : std::exchange(block.nodes, {})) {
        if (chosen.erase(&node) > 0) {
          replace(block, node, element);
          continue;
        }
        forEachBlock(node, replaceIn);
        block.nodes.push_back(std::move(node));
      }
    };
    version[element].type = newType;
    version[element].range = std::nullopt;
    replaceIn(*body);
  }
}

} // namespace ltn::passes
