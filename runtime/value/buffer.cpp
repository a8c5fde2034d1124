#include "runtime/value/buffer.h"

#include "runtime/platform/error.h"
#include "runtime/value/list.h"
#include "runtime/value/numbers.h"
#include "runtime/value/record.h"
#include "runtime/value/text.h"

namespace ltn::rt {

void requireLength(double length) {
  if (length > static_cast<double>(maxLength))
    fail("the result would be longer than the limit of 2^36 (", maxLength, ')');
}

/// For a root that may nest too deeply to recurse into. Those within it wait their turn in a chain,
/// whose links take the place of their addresses of contents, so that freeing needs no memory.
static void destroyDeepRoot(List &root) noexcept {
  static constinit thread_local List *waiting = nullptr;
  static constinit thread_local bool isUnderWay = false;
  root.data = std::exchange(waiting, &root);
  if (std::exchange(isUnderWay, true))
    return;
  while (List *next = waiting) {
    waiting = static_cast<List *>(const_cast<void *>(std::exchange(next->data, next + 1)));
    releaseAll(next->items());
    ListBuilder::free(*next);
  }
  isUnderWay = false;
}

[[gnu::noinline]] static void destroyInGeneral(Value value) noexcept {
  if (value.isBig()) {
    value.big().destroy();
    return;
  }
  if (value.isRecord()) {
    RecordBuilder::free(value.record());
    return;
  }
  const Object &object = value.object();
  const Object *root = object.isView() ? object.root : nullptr;
  if (value.isText()) {
    TextBuilder::free(object);
    if (root != nullptr)
      release(Value(static_cast<const Text &>(*root)));
    return;
  }
  if (!object.isView() && object.depth >= maxListDepth) {
    destroyDeepRoot(const_cast<List &>(value.list()));
    return;
  }
  if (!object.isView() && object.kinds.overlaps(objectKinds))
    releaseAll(value.list().items());
  ListBuilder::free(object);
  if (root != nullptr)
    release(Value(static_cast<const List &>(*root)));
}

void destroy(Value value) noexcept {
  // Most values are short and refer to nothing, and are worth a path that saves no registers.
  const Object &object = value.object();
  const auto isPairOfScalars = [&] {
    return object.length == 2 && !value.list()[0].isObject() && !value.list()[1].isObject();
  };
  if (value.isText() && (!object.isView() || object.root == nullptr))
    TextBuilder::free(object);
  else if (value.isList() && !object.isView() &&
           (!object.kinds.overlaps(objectKinds) || isPairOfScalars()))
    ListBuilder::free(object);
  else
    destroyInGeneral(value);
}

} // namespace ltn::rt
