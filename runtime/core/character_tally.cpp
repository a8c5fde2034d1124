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

  // Enough for the characters of two bytes, which most alphabets are.
  constexpr char32_t narrowEnd = 0x800;
  std::array<int64_t, narrowEnd> counts{};
  Vector<CharacterCount> found;
  for (std::string_view rest = all.view(); !rest.empty();) {
    char32_t code = static_cast<uint8_t>(rest[0]);
    if (code < asciiCount) [[likely]]
      rest.remove_prefix(1);
    else
      code = utf8::takeFirst(rest);
    if (code >= narrowEnd || counts[code]++ == 0) [[unlikely]]
      found.push_back({.code = code, .count = 1});
  }
  for (CharacterCount &each : found)
    each.count = each.code < narrowEnd ? counts[each.code] : 1;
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
