// Whether an input is Numbers or Texts depends on its very last item. So before anything runs, a
// quick pass over all of it settles the type, and cuts it into chunks whose elements can then be
// produced in any order, on any thread, and as often as needed.
#pragma once

#include "runtime/input/plain_numbers.h"
#include "runtime/input/tally.h"

namespace ltn::rt {

struct Chunk {
  /// Its items are those that start in this range of bytes.
  size_t begin = 0;
  size_t limit = 0;
  /// The position of its first element in the input, and how many it has.
  int64_t first = 0;
  int64_t count = 0;
  /// Set if it holds only plain numbers.
  std::optional<PlainNumbers> plain = {};
  bool hasPlainTexts = false;
  bool isAscii = false;
};

class Survey {
public:
  static constexpr size_t defaultChunkBytes = size_t{60} << 10;

  /// Surveys `document`, which must outlive this.
  Survey(Document &document, Format format, size_t chunkBytes = defaultChunkBytes);

  /// Text, or those that its Numbers may have.
  KindSet kinds() const { return kind_ == Kind::Float && isExact() ? numberKinds : kind_; }
  int64_t length() const { return length_; }
  /// If all elements are whole Numbers, no element is larger in size; otherwise infinity.
  double integerBound() const { return integerBound_; }
  std::span<const Chunk> chunks() const { return chunks_; }
  const Tally &tally() const { return tally_; }

  /// Writes the elements of `chunk`, which the caller then owns.
  void produce(const Chunk &chunk, Value *elements) const;
  /// Writes `count` elements from the start of `chunk` on, past its end if need be.
  void produceSome(const Chunk &chunk, int64_t count, Value *elements) const;

private:
  struct Findings;

  bool isExact() const { return format_.parseExact != nullptr; }
  bool tryAs(Kind kind);
  Findings examine(size_t begin, size_t limit) const;
  bool examinePlain(Findings &found) const;
  bool examinePlainNumbers(Findings &found, PlainSyntax syntax) const;
  bool examinePlainTexts(Findings &found, PlainSyntax syntax) const;
  void examineItems(Findings &found) const;
  std::optional<PlainSyntax> plainSyntax() const;
  std::string_view bytesOf(const Chunk &chunk) const;

  Document &document_;
  Format format_;
  size_t chunkBytes_;
  Kind kind_ = Kind::Float;
  int64_t length_ = 0;
  double integerBound_ = 0;
  Vector<Chunk> chunks_;
  Tally tally_;
};

} // namespace ltn::rt
