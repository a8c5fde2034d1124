#include "runtime/input/json_builder.h"

#include "runtime/value/number_text.h"

namespace ltn::rt {
namespace {

using JsonKeys = std::span<const JsonString>;

/// How the members of objects with the same keys, as written, become a Record.
struct ObjectLayout {
  /// Each key as written, and a quote after it.
  TextBuilder spelling;
  SharedShape shape;
  /// For each key of the shape, the member that has its value: the last, if it is repeated.
  Vector<size_t> members;

  bool isFor(JsonKeys keys) const {
    std::string_view rest = spelling.view();
    for (const JsonString &key : keys) {
      if (!rest.starts_with({key.raw.data(), key.raw.size() + 1}))
        return false;
      rest.remove_prefix(key.raw.size() + 1);
    }
    return rest.empty() && shape.get() != nullptr;
  }

  static ObjectLayout of(JsonKeys keys) {
    ObjectLayout layout;
    ValueIndex names;
    Vector<Shape::Key> distinct;
    for (size_t member = 0; member < keys.size(); ++member) {
      layout.spelling.add({keys[member].raw.data(), keys[member].raw.size() + 1});
      const Owned name = JsonScalars::unescaped(keys[member]);
      const auto [number, isNew] = names.insert(name);
      if (isNew)
        distinct.push_back({.name = name});
      layout.members.resize(distinct.size());
      layout.members[number] = member;
    }
    layout.shape = Shape::make(std::move(distinct));
    return layout;
  }
};

const ObjectLayout &layoutFor(JsonKeys keys) {
  thread_local std::vector<ObjectLayout> recent(256);
  uint64_t hash = 0;
  for (const JsonString &key : keys) {
    const auto start = ShortBytes(key.raw.data()).first(std::min<int64_t>(std::ssize(key.raw), 8));
    hash = (31 * hash) + std::bit_cast<std::array<uint64_t, 2>>(start)[0] + key.raw.size();
  }
  ObjectLayout &layout = recent[scramble(hash) % recent.size()];
  if (!layout.isFor(keys))
    layout = ObjectLayout::of(keys);
  return layout;
}

Owned takeFrom(Value &slot) { return Owned::adopt(std::exchange(slot, Value())); }

} // namespace

Owned JsonScalars::unescaped(JsonString text) {
  TextBuilder plain(std::ssize(text.raw));
  for (const char *at = text.raw.begin(); at < text.raw.end();) {
    if (*at != '\\') {
      plain.add(*at++);
      continue;
    }
    const JsonEscape escape = JsonEscape::at(at);
    plain.addCharacter(escape.code);
    at += std::max(escape.length, 1);
  }
  return plain.finish();
}

Owned JsonScalars::ofLongNumber(std::string_view spelling) const {
  return parseExact != nullptr ? parseExact(spelling, '.')
                               : Owned(parseNumber(spelling).value_or(0));
}

Owned JsonBuilder::build(const char *&position) {
  JsonScanner scanner(position, closers_);
  const bool isValid = scanner.scanValue(*this);
  position = scanner.position();
  return isValid ? values_.takeLast() : Owned();
}

void JsonBuilder::close() {
  const Container container = open_.back();
  open_.pop_back();
  const std::span<Value> parts(values_.begin() + container.firstValue, values_.end());

  Owned whole;
  if (container.isObject) {
    const ObjectLayout &layout = layoutFor(JsonKeys(keys_).subspan(container.firstKey));
    RecordBuilder record(*layout.shape);
    for (const size_t member : layout.members)
      record.add(takeFrom(parts[member]));
    whole = record.finish();
    keys_.resize(container.firstKey);
  } else {
    ListBuilder list(std::ssize(parts));
    for (Value &part : parts)
      list.add(takeFrom(part));
    whole = list.finish();
  }
  while (values_.size() > container.firstValue)
    values_.takeLast();
  values_.add(std::move(whole));
}

} // namespace ltn::rt
