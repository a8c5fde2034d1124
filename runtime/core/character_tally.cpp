#include "runtime/core/character_tally.h"

namespace ltn::rt {
namespace {

/// What a prepared batch is a series of. A character may have several.
struct CharacterCount {
  int64_t code;
  int64_t count;
};

} // namespace

void CharacterTally::format(Values texts, TextBuilder &prepared) const {
  // One loop over all bytes has one end to mispredict, where a loop over each Text has many.
  TextBuilder all;
  for (const Value text : texts)
    all.add(text.text());
  const bool isPlain = all.size() <= UINT32_MAX && utf8::isAscii(all.view());
  const Vector<CharacterCount> found = (isPlain ? countAscii : countInGeneral)(all.view());
  prepared.add(
      {reinterpret_cast<const char *>(found.data()), found.size() * sizeof(CharacterCount)});
}

void CharacterTally::accept(Values /*texts*/, std::string_view prepared) {
  for (CharacterCount each{}; !prepared.empty(); prepared.remove_prefix(sizeof each)) {
    std::memcpy(&each, prepared.data(), sizeof each);
    const int64_t number =
        characters_.insert(makeCharacter(static_cast<char32_t>(each.code))).number;
    counts_.resize(characters_.values().size());
    counts_[number] += each.count;
  }
}

} // namespace ltn::rt
