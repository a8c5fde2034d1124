// Reading a flat input: items between separators, which are all Numbers or else all Texts.
#pragma once

#include "runtime/input/chunking.h"
#include "runtime/input/plain_numbers.h"
#include "runtime/input/tally.h"

namespace ltn::rt {

class Survey final : public Reader {
public:
  /// Surveys `document`, which must outlive this.
  Survey(Document &document, Format format, size_t chunkBytes = usualChunkBytes);

  const Tally &tally() const { return tally_; }

  KindSet kinds() const override { return kind_ == Kind::Float && isExact() ? numberKinds : kind_; }
  double integerBound() const override { return integerBound_; }
  void produce(const Chunk &chunk, Value *elements) const override;
  void replace(const Chunk &chunk, ListBuilder &elements) const override;
  bool lend(const Chunk &chunk, std::span<Text> headers) const override;
  void produceSome(const Chunk &chunk, int64_t count, Value *elements) const override;

private:
  struct Findings;

  bool isExact() const { return format_.parseExact != nullptr; }
  bool tryAs(Kind kind);
  Findings examine(size_t begin, size_t limit) const;
  bool examinePlain(Findings &found) const;
  bool examinePlainNumbers(Findings &found, PlainSyntax syntax) const;
  bool examinePlainTexts(Findings &found, PlainSyntax syntax) const;
  void examineItems(Findings &found) const;
  template <typename Slot> void replaceTexts(const Chunk &chunk, std::span<Slot> texts) const;
  std::optional<PlainSyntax> plainSyntax() const;
  std::string_view bytesOf(const Chunk &chunk) const;

  Document &document_;
  Format format_;
  size_t chunkBytes_;
  Kind kind_ = Kind::Float;

  double integerBound_ = 0;

  Tally tally_;
};

} // namespace ltn::rt
