// Small jobs that the twins of several suites have in common.
#pragma once

#include "test/bench/twins/io.h"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

namespace twins {

inline bool isPrime(int64_t number) {
  for (int64_t factor = 2; factor * factor <= number; ++factor) {
    if (number % factor == 0)
      return false;
  }
  return number > 1;
}

inline int64_t digitsReversed(int64_t number) {
  int64_t backward = 0;
  for (; number > 0; number /= 10)
    backward = (10 * backward) + (number % 10);
  return backward;
}

inline bool isMirrored(int64_t number) { return digitsReversed(number) == number; }

inline bool isVowel(char letter) {
  return std::string_view("aeiou").find(letter) != std::string_view::npos;
}

inline void writeWithoutVowels(std::string_view input, Output &output) {
  forEachLine(input, [&](std::string_view word) {
    char *end = std::ranges::remove_copy_if(word, output.room(word.size() + 1), [](char letter) {
                  return isVowel(letter);
                }).out;
    *end = '\n';
    output.advance(end + 1);
  });
}

inline void writeWordsBackward(std::string_view input, Output &output) {
  forEachLine(input, [&](std::string_view line) {
    for (size_t blank = 0; (blank = line.rfind(' ')) != std::string_view::npos;
         line = line.substr(0, blank)) {
      output.text(line.substr(blank + 1));
      output.text(" ");
    }
    output.line(line);
  });
}

void forEachWord(std::string_view line, auto visit) {
  for (size_t blank = 0; (blank = line.find(' ')) != std::string_view::npos;
       line.remove_prefix(blank + 1))
    visit(line.substr(0, blank));
  visit(line);
}

using Jobs = std::map<std::string_view, void (*)(std::string_view, Output &)>;

/// Says whether there is one of that name.
inline bool runOneOf(const Jobs &jobs, std::string_view name, std::string_view input,
                     Output &output) {
  const auto job = jobs.find(name);
  if (job != jobs.end())
    job->second(input, output);
  return job != jobs.end();
}

template <typename Number = int64_t> int64_t sumOverNumbers(std::string_view input, auto term) {
  int64_t sum = 0;
  forEachNumber<Number>(input, [&](Number number) { sum += term(number); });
  return sum;
}

inline int64_t sumOverLines(std::string_view input, auto term) {
  int64_t sum = 0;
  forEachLine(input, [&](std::string_view line) { sum += term(line); });
  return sum;
}

inline std::vector<int64_t> allNumbers(std::string_view input) {
  std::vector<int64_t> numbers;
  forEachNumber(input, [&](int64_t number) { numbers.push_back(number); });
  return numbers;
}

/// Open addressing. Whoever asks for a count must raise it, as 0 marks a free slot.
template <typename Key> class Counts {
public:
  int64_t &operator[](Key key) {
    if (2 * size_ >= std::ssize(slots_)) {
      for (const Slot &old : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
        if (old.second != 0)
          slotFor(old.first) = old;
      }
    }
    Slot &slot = slotFor(key);
    size_ += int64_t{slot.second == 0};
    slot.first = key;
    return slot.second;
  }
  int64_t size() const { return size_; }
  int64_t greatest() const { return std::ranges::max(slots_, {}, &Slot::second).second; }

private:
  using Slot = std::pair<Key, int64_t>;

  Slot &slotFor(Key key) {
    const size_t mask = slots_.size() - 1;
    size_t place = std::hash<Key>()(key) * 0x9E37'79B9'7F4A'7C15 >> 32 & mask;
    while (slots_[place].second != 0 && slots_[place].first != key)
      place = (place + 1) & mask;
    return slots_[place];
  }

  std::vector<Slot> slots_ = std::vector<Slot>(1024);
  int64_t size_ = 0;
};

} // namespace twins
