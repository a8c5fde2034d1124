#include "runtime/core/character_tally.h"

namespace ltn::rt {
namespace {

/// What a prepared batch is a series of. A character may have several.
struct CharacterCount {
  int64_t code;
  int64_t count;
};

Vector<CharacterCount> countAscii(std::string_view bytes) {
  // Four tables, so that a repeated letter does not wait for its own count.
  std::array<std::array<uint32_t, asciiCount>, 4> tables{};
  const std::string_view fours = bytes.substr(bytes.size() % tables.size());
  for (const char byte : bytes.substr(0, bytes.size() - fours.size()))
    ++tables[0][static_cast<uint8_t>(byte)];
  for (size_t offset = 0; offset < fours.size(); offset += tables.size()) {
    for (size_t which = 0; which < tables.size(); ++which)
      ++tables[which][static_cast<uint8_t>(fours[offset + which])];
  }
  // The order of their first appearance is soon known.
  Vector<CharacterCount> found;
  for (size_t offset = 0, left = bytes.size(); left > 0; ++offset) {
    CharacterCount each{.code = static_cast<uint8_t>(bytes[offset]), .count = 0};
    for (auto &table : tables)
      each.count += std::exchange(table[each.code], 0);
    if (each.count > 0)
      left -= found.emplace_back(each).count;
  }
  return found;
}

Vector<CharacterCount> countInGeneral(std::string_view rest) {
  // Enough for the characters of two bytes, which most alphabets are.
  constexpr char32_t narrowEnd = 0x800;
  std::array<int64_t, narrowEnd> counts{};
  Vector<CharacterCount> found;
  while (!rest.empty()) {
    const char32_t code = utf8::takeFirst(rest);
    if (code >= narrowEnd || counts[code]++ == 0) [[unlikely]]
      found.push_back({.code = code, .count = 1});
  }
  for (CharacterCount &each : found)
    each.count = each.code < narrowEnd ? counts[each.code] : 1;
  return found;
}

} // namespace

void CharacterTally::format(Values texts, TextBuilder &prepared) const {
  // One loop over all bytes has one end to mispredict, where a loop over each Text has many.
  int64_t size = 0;
  bool areAscii = true;
  for (const Value text : texts) {
    size += text.text().length;
    areAscii &= text.text().isAscii;
  }
  TextBuilder all(size + ShortBytes::size);
  char *end = all.begin();
  for (const Value text : texts)
    end = text.text().length <= ShortBytes::size ? copyShort(end, text.text().view())
                                                 : copyPadded(end, text.text().view());
  all.commit(size);
  const bool isPlain = size <= UINT32_MAX && areAscii;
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
