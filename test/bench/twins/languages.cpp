// The twins of the benchmarks in XENBLN and Esoteric Reaction: the same jobs, by hand.
#include "test/bench/twins/io.h"

#include <map>
#include <vector>

namespace twins::small {
namespace {

int64_t hash(int64_t count) {
  int64_t hashed = 0;
  for (int64_t turn = 0; turn < count; ++turn)
    hashed = ((hashed * 31) + turn) % 1'000'003;
  return hashed;
}

int64_t countdown(int64_t count) {
  int64_t hashed = 0;
  for (; count != 0; --count)
    hashed = ((hashed * 31) + count) % 1'000'003;
  return hashed;
}

int64_t residues(int64_t last) {
  int64_t sum = 0;
  for (int64_t number = 0; number <= last; ++number)
    sum += (number % 1000) * (number % 1000);
  return sum;
}

int64_t basel(int64_t count) {
  double sum = 0;
  for (int64_t number = 1; number <= count; ++number)
    sum += 1 / static_cast<double>(number * number);
  return static_cast<int64_t>(sum * 1e9);
}

int64_t sieve(int64_t limit) {
  std::vector<bool> isCrossed(limit);
  int64_t primes = 0;
  for (int64_t number = 2; number < limit; ++number) {
    if (isCrossed[number])
      continue;
    ++primes;
    for (int64_t multiple = number * number; multiple < limit; multiple += number)
      isCrossed[multiple] = true;
  }
  return primes;
}

int64_t squaresOfBytes(std::string_view bytes) {
  int64_t sum = 0;
  for (const char byte : bytes) {
    const int64_t shifted = static_cast<uint8_t>(byte) - 10;
    sum += shifted != 0 ? shifted * shifted : 0;
  }
  return sum;
}

int64_t hashOfBytes(std::string_view bytes) {
  int64_t hashed = 0;
  for (const char byte : bytes)
    hashed = ((hashed * 31) + static_cast<uint8_t>(byte)) % 1'000'003;
  return hashed;
}

} // namespace
} // namespace twins::small

bool twins::runSmallLanguageTwin(std::string_view name, std::string_view input, Output &output) {
  using namespace small;
  const std::map<std::string_view, int64_t (*)(int64_t)> onNumbers = {{"hash", hash},
                                                                      {"countdown", countdown},
                                                                      {"ranges", residues},
                                                                      {"basel", basel},
                                                                      {"sieve", sieve}};
  if (const auto job = onNumbers.find(name); job != onNumbers.end())
    forEachNumber(input, [&](int64_t number) { output.line(job->second(number)); });
  else if (name == "bytes" || name == "checksum")
    output.line((name == "bytes" ? squaresOfBytes : hashOfBytes)(input));
  else
    return false;
  return true;
}
