#include "frontend/ltn/resolve/list_stack.h"

#include "frontend/ltn/library/primitives.h"
#include "runtime/value/operands.h"

namespace ltn::listen::resolve {

using ir::Type;

void ListStack::push(ValueId list) {
  // Each use of an input fetches it anew, so that it is read only if one of them runs.
  if (const auto input = inputIndices_.find(list); input != inputIndices_.end())
    entries_.emplace_back(input->second);
  else
    entries_.emplace_back(list);
}

ValueId ListStack::at(int64_t places) {
  if (places >= std::ssize(entries_))
    return input(places - std::ssize(entries_));
  const Entry &entry = entries_[entries_.size() - 1 - places];
  const auto *list = std::get_if<ValueId>(&entry);
  return list != nullptr ? *list : input(std::get<int64_t>(entry));
}

ValueId ListStack::at(ValueId places) {
  const double constant = builder_.version().constantNumber(places).value_or(-1);
  if (constant >= 0 && constant < rt::maxLength)
    return at(rt::toCount(constant));
  const ValueId list = builder_.call(op::listAt, {mirror(), places});
  builder_.version()[list].type = Type::listOf(Type::any(builder_.version().numbers));
  return list;
}

ValueId ListStack::depth() {
  const ValueId stages = builder_.count(std::ssize(entries_));
  return builder_.call(op::add, {builder_.call(op::inputCount, {}), stages});
}

ValueId ListStack::input(int64_t index) {
  const std::vector<int64_t> &assumed = builder_.version().assumption.inputs;
  ValueId validIndex = builder_.count(index);
  // There is always one input, and a version runs only if those that it assumes are there.
  if (index > (assumed.empty() ? 0 : assumed.back()))
    validIndex = builder_.call(op::requireInput, {validIndex});
  const ValueId list = builder_.input(index, validIndex, typeOfInput(index));
  inputIndices_[list] = index;
  return list;
}

Type ListStack::typeOfInput(int64_t index) const {
  const ir::Version &version = builder_.version();
  const bool isAssumed = version.assumption.inputs.empty() || version.assumption.isAbout(index);
  const rt::KindSet kinds =
      isAssumed ? ir::kindsOf(version.assumption.contents) : rt::KindSet::any();
  return Type::listOf(Type::any(version.numbers).narrowedTo(kinds));
}

ValueId ListStack::mirror() {
  // The node that is being built is not in the outermost block yet, so these go before it.
  return builder_.inside(builder_.version().body, [&] {
    ValueId depth = mirroredDepth_ ? *mirroredDepth_ : builder_.call(op::inputCount, {});
    for (; mirrored_ < entries_.size(); ++mirrored_) {
      if (const auto *index = std::get_if<int64_t>(&entries_[mirrored_]))
        depth = builder_.call(op::pushInput, {depth, builder_.count(*index)});
      else
        depth = builder_.call(op::pushList, {depth, std::get<ValueId>(entries_[mirrored_])});
    }
    mirroredDepth_ = depth;
    return depth;
  });
}

} // namespace ltn::listen::resolve
