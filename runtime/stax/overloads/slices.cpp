// The overloads that pick elements by their positions, or cut an array into pieces.
#include "runtime/core/functions.h"
#include "runtime/platform/error.h"
#include "runtime/stax/arrays.h"
#include "runtime/stax/machine.h"
#include "runtime/stax/overloads.h"
#include "runtime/stax/ranges.h"

namespace ltn::rt::stax {
namespace {

Owned startOf(Seq sequence, Int count) { return partOf(sequence, integer(0), count); }
Owned restOf(Seq sequence, Int skipped) { return partOf(sequence, skipped, lengthOf(sequence)); }

Owned withZeros(int64_t before, Seq sequence, int64_t after) {
  return padded(before, built(sequence)->list().items(), after);
}

/// Pushes what is left, and then what was taken from `position`, if anything.
Owned uncons(Seq sequence, Owned rest, Int position) {
  machine().push(std::move(rest));
  if (sequence.isTrue())
    machine().push(elementOf(sequence, position));
  return {};
}

} // namespace

Owned length(Seq sequence) { return lengthOf(sequence); }

Owned at(Seq sequence, Int position) {
  if (!sequence.isTrue())
    throw Halt();
  const Owned rounded = position.isSmall() ? Owned(position) : floor(toFloat(position));
  return elementOf(sequence, modulo(rounded, lengthOf(sequence)));
}

Owned atPath(Int outer, Int inner) {
  ListBuilder path;
  path.addAll({{inner, outer}});
  while (machine().peek().isInteger())
    path.add(machine().pop());
  Owned found = machine().pop();
  while (!path.empty()) {
    if (!arrayKinds.overlaps(found->kind()))
      failWanting("an array to index", found);
    found = at(found, path.takeLast());
  }
  machine().push(std::move(found));
  return {};
}

Owned atEach(Seq sequence, Arr positions) {
  return mapped(positions,
                [&](Value position) { return at(sequence, floor(requireNum(position))); });
}

Owned ends(Arr list) { return pair(at(list, integer(0)), at(list, integer(-1))); }

Owned extractAt(Arr list, Int position) {
  const Owned place = modulo(position, integer(list.length));
  machine().push(removeAt(list, place));
  machine().push(at(list, place));
  return {};
}

Owned unconsFirst(Seq sequence) { return uncons(sequence, dropFirst(sequence), integer(0)); }
Owned unconsLast(Seq sequence) {
  return uncons(sequence, dropEnd(sequence, integer(1)), decrement(lengthOf(sequence)));
}

Owned splitAt(Seq sequence, Int count) {
  const Owned place = countOf(count) < 0 ? add(count, lengthOf(sequence)) : Owned(count);
  return makeList({built(startOf(sequence, place)), built(restOf(sequence, place))});
}

Owned dropFirst(Seq sequence) { return restOf(sequence, integer(1)); }

Owned dropStart(Seq sequence, Int count) {
  return countOf(count) < 0 ? withZeros(-countOf(count), sequence, 0) : restOf(sequence, count);
}

Owned dropEnd(Seq sequence, Int count) {
  return countOf(count) < 0 ? withZeros(0, sequence, -countOf(count))
                            : startOf(sequence, subtract(lengthOf(sequence), count));
}

Owned fitLeft(Seq sequence, Int count) {
  const Int length = lengthOf(sequence);
  if (ordering(count, length) > 0)
    return withZeros(0, sequence, countOf(subtract(count, length)));
  Owned kept = count;
  for (int wraps = 0; wraps < 2 && countOf(kept) < 0; ++wraps)
    kept = add(kept, length);
  return startOf(sequence, kept);
}

Owned fitRight(Seq sequence, Int count) {
  if (countOf(count) < 0)
    return restOf(sequence, negate(count));
  return dropStart(sequence, subtract(lengthOf(sequence), count));
}

Owned fitLeftNumber(Int number, Int count) { return fitLeft(numberString(number), count); }
Owned fitRightNumber(Int number, Int count) { return fitRight(numberString(number), count); }

Owned windows(Arr list, Int size) {
  const int64_t width = countFrom(0, size);
  return tabulated(list.length - width + 1,
                   [&](int64_t start) { return slice(list, start, width); });
}

Owned chunk(Arr list, Int size) {
  const int64_t width = std::abs(countOf(size));
  const Owned ordered = countOf(size) < 0 ? reverse(Value(list)) : Owned(list);
  return tabulated(width == 0 ? 0 : (list.length + width - 1) / width, [&](int64_t piece) {
    return sliceOf(ordered->list(), piece * width, (piece + 1) * width);
  });
}

Owned divideEvenly(Arr list, Int count) {
  const int64_t pieces = countOf(count);
  const auto startOfPiece = [&](int64_t piece) {
    return (piece * (list.length / pieces)) + std::min(piece, list.length % pieces);
  };
  return tabulated(pieces, [&](int64_t piece) {
    return sliceOf(list, startOfPiece(piece), startOfPiece(piece + 1));
  });
}

Owned chunkBySizes(Arr list, Arr sizes) {
  ListBuilder pieces;
  for (int64_t start = 0; start < list.length;) {
    if (start == 0 && pieces.size() == sizes.length)
      fail("wanted a length above zero, got none");
    const int64_t size = countFrom(0, floor(requireNum(sizes[pieces.size() % sizes.length])));
    pieces.add(sliceOf(list, start, start + size));
    start += size;
  }
  return pieces.finish();
}

Owned everyNth(Arr list, Int step) {
  const int64_t stride = std::abs(countOf(step));
  return tabulated(stride == 0 ? 0 : (list.length + stride - 1) / stride, [&](int64_t index) {
    return list[countOf(step) < 0 ? list.length - 1 - (index * stride) : index * stride];
  });
}

Owned prefixes(Arr list) {
  return tabulated(list.length, [&](int64_t last) { return slice(list, 0, last + 1); });
}

Owned suffixes(Arr list) {
  return tabulated(list.length, [&](int64_t first) { return sliceOf(list, first, list.length); });
}

Owned substrings(Arr list) {
  requireRoomForArrays(fn::length(list) * fn::length(list) / 2, 0);
  return flatten(
      mapped(suffixes(list)->list(), [](Value suffix) { return prefixes(suffix.list()); })->list());
}

} // namespace ltn::rt::stax
