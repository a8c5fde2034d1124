// Functions of Lists, for a List of characters or digits that the compiler keeps as a Text.
#include "runtime/core/functions.h"
#include "runtime/core/short_characters.h"
#include "runtime/core/text_pieces.h"
#include "runtime/value/number_text.h"
#include "runtime/value/show.h"

#include <set>

namespace ltn::rt {
namespace {

/// For any Text: `change` works on its code points.
Owned withCodePointsChanged(const Text &text, const auto &change) {
  Vector<char32_t> codes;
  for (std::string_view rest = text.view(); !rest.empty();)
    codes.push_back(utf8::takeFirst(rest));
  change(codes);
  TextBuilder changed(text.length);
  for (const char32_t code : codes)
    changed.addCharacter(code);
  return changed.finish();
}

/// By counting. It needs room for a vector more.
char *writeLongSorted(char *out, std::string_view ascii) {
  std::array<int64_t, asciiCount> counts{};
  std::array<uint64_t, 2> present{};
  for (const char byte : ascii) {
    ++counts[static_cast<uint8_t>(byte)];
    present[byte / 64] |= uint64_t{1} << (byte % 64);
  }
  for (size_t half = 0; half < present.size(); ++half) {
    for (uint64_t left = present[half]; left != 0; left &= left - 1) {
      const size_t code = (64 * half) + std::countr_zero(left);
      out = fillPadded(out, counts[code], static_cast<char>(code));
    }
  }
  return out;
}

/// The characters of `text` that are, or are not, among those of `other`.
Owned selectedCharacters(const Text &text, const Text &other, bool areMembers) {
  if (ShortCharacters::suits(text) && ShortCharacters::suits(other))
    return textOfAtMost(ShortBytes::size, /*isAscii=*/true, [&](char *out) {
      return ShortCharacters(text).writeMembers(ShortCharacters(other), areMembers, out);
    });
  if (!text.isAscii) {
    std::set<char32_t> members;
    for (std::string_view rest = other.view(); !rest.empty();)
      members.insert(utf8::takeFirst(rest));
    return withCodePointsChanged(text, [&](Vector<char32_t> &codes) {
      std::erase_if(codes, [&](char32_t code) { return members.contains(code) != areMembers; });
    });
  }
  std::array<bool, 2 * asciiCount> isMember{};
  for (const char byte : other.view())
    isMember[static_cast<uint8_t>(byte)] = true;
  return textOfAtMost(text.length, /*isAscii=*/true, [&](char *out) {
    for (const char byte : text.view()) {
      *out = byte;
      out += int{isMember[static_cast<uint8_t>(byte)] == areMembers};
    }
    return out;
  });
}

/// For at least eight bytes. It takes a word at a time, and the last may overlap the one before.
char *writeLongReversed(char *out, std::string_view bytes) {
  uint64_t word = 0;
  for (size_t offset = 0; offset < bytes.size(); offset += sizeof word) {
    const size_t within = std::min(offset, bytes.size() - sizeof word);
    std::memcpy(&word, bytes.end() - within - sizeof word, sizeof word);
    word = __builtin_bswap64(word);
    std::memcpy(out + within, &word, sizeof word);
  }
  return out + bytes.size();
}

Owned withShortChanged(const Text &text, char *(ShortCharacters::*write)(char *) const) {
  return textOfAtMost(ShortBytes::size, /*isAscii=*/true,
                      [&](char *out) { return (ShortCharacters(text).*write)(out); });
}

} // namespace

Owned fn::digitCharacters(Value value) {
  const auto asDigits = [](std::string_view spelling) {
    return textOfAtMost(std::ssize(spelling), /*isAscii=*/true, [&](char *out) {
      for (const char byte : spelling) {
        if (!utf8::isContinuation(byte))
          *out++ = byte >= '0' && byte <= '9' ? byte : '0';
      }
      return out;
    });
  };
  const int64_t natural = naturalIn(value);
  if (natural < 0)
    return asDigits(shown(value)->text().view());
  return textOfAtMost(numberTextRoom, /*isAscii=*/true,
                      [&](char *out) { return writeInteger(out, natural); });
}

Owned fn::placeCharacters(double number, double base) {
  constexpr int64_t room = 64 + ShortBytes::size;
  return textOfAtMost(room, /*isAscii=*/true, [&](char *out) {
    return writePlaces(out, static_cast<int64_t>(number), static_cast<int32_t>(base));
  });
}

Owned fn::reversedCharacters(const Text &text) {
  if (ShortCharacters::suits(text))
    return withShortChanged(text, &ShortCharacters::writeReversed);
  return textOfAtMost(text.length, text.isAscii, [&](char *out) {
    if (text.isAscii)
      return writeLongReversed(out, text.view());
    for (std::string_view rest = text.view(); !rest.empty();)
      out = std::ranges::copy(utf8::Encoded(utf8::takeLast(rest)).view(), out).out;
    return out;
  });
}

Owned fn::sortedCharacters(const Text &text) {
  if (ShortCharacters::suits(text))
    return withShortChanged(text, &ShortCharacters::writeSorted);
  if (text.isAscii)
    return textOfAtMost(text.length + ShortBytes::size, /*isAscii=*/true,
                        [&](char *out) { return writeLongSorted(out, text.view()); });
  return withCodePointsChanged(text, [](Vector<char32_t> &codes) { std::ranges::sort(codes); });
}

Owned fn::squeezedCharacters(const Text &text) {
  if (ShortCharacters::suits(text))
    return withShortChanged(text, &ShortCharacters::writeSqueezed);
  if (!text.isAscii)
    return withCodePointsChanged(text, [](Vector<char32_t> &codes) {
      codes.erase(std::ranges::unique(codes).begin(), codes.end());
    });
  return textOfAtMost(text.length, /*isAscii=*/true,
                      [&](char *out) { return std::ranges::unique_copy(text.view(), out).out; });
}

Owned fn::repeatedCharacters(const Text &text) {
  if (ShortCharacters::suits(text))
    return withShortChanged(text, &ShortCharacters::writeRepeats);
  return join(repeated(characters(text)->list())->list(), makeText("")->text());
}

Owned fn::sharedCharacters(const Text &text, const Text &other) {
  return selectedCharacters(text, other, /*areMembers=*/true);
}

Owned fn::unsharedCharacters(const Text &text, const Text &other) {
  return selectedCharacters(text, other, /*areMembers=*/false);
}

Owned fn::commonestCharacter(const Text &text) {
  if (ShortCharacters::suits(text) && text.length > 0)
    return makeCharacter(text.view()[ShortCharacters(text).commonestLane()]);
  return first(first(commonest(characters(text)->list(), 1)->list())->list());
}

double fn::findCharacterInGeneral(const Text &text, const Text &character) noexcept {
  const size_t offset = characterCount(character) == 1 ? findPart(text.view(), character.view())
                                                       : std::string_view::npos;
  if (offset == std::string_view::npos)
    return -1;
  return static_cast<double>(text.isAscii ? static_cast<int64_t>(offset)
                                          : utf8::countCharacters(text.view().substr(0, offset)));
}

double fn::countCharacter(const Text &text, const Text &character) noexcept {
  int64_t count = 0;
  if (character.length == 1) {
    for (int64_t offset = 0; offset < text.length; offset += ShortBytes::size)
      count += std::popcount(ShortBytes::maskOf(IsByte(character.view()[0])(
                                 ShortBytes(&text.view()[offset]).lanes())) &
                             ShortBytes::maskOfFirst(text.length - offset));
  } else if (characterCount(character) == 1) {
    count = -1;
    for (Pieces pieces; pieces.nextBetween(text, character);)
      ++count;
  }
  return static_cast<double>(count);
}

Owned fn::distinctCharacters(const Text &text) {
  if (ShortCharacters::suits(text))
    return withShortChanged(text, &ShortCharacters::writeDistinct);
  if (!text.isAscii)
    return withCodePointsChanged(text, [](Vector<char32_t> &codes) {
      std::set<char32_t> seen;
      std::erase_if(codes, [&](char32_t code) { return !seen.insert(code).second; });
    });

  return textOfAtMost(std::min<int64_t>(text.length, asciiCount) + 1, /*isAscii=*/true,
                      [&](char *out) {
                        for (std::array<bool, asciiCount> seen{}; const char byte : text.view()) {
                          *out = byte;
                          out += int{!std::exchange(seen[static_cast<uint8_t>(byte)], true)};
                        }
                        return out;
                      });
}

} // namespace ltn::rt
