#include "runtime/input/flag_values.h"

#include "runtime/platform/error.h"
#include "runtime/value/number_text.h"
#include "runtime/value/show.h"

#include <cctype>
#include <charconv>

namespace ltn::rt {

int64_t parseCount(std::string_view flag, const std::string &written, int64_t least, int64_t most) {
  int64_t count = least - 1;
  const char *end = written.data() + written.size();
  if (std::from_chars(written.data(), end, count).ptr != end || count < least || count > most)
    refuse(flag, " wants a whole number from ", least, " to ", most, ", got ", quoted(written));
  return count;
}

int64_t parseMemoryLimit(const std::string &written) {
  const size_t digits = std::min(written.find_first_not_of("0123456789."), written.size());
  double bytes = parseNumber(written.substr(0, digits)).value_or(0);
  std::string unit = written.substr(digits);
  std::ranges::transform(unit, unit.begin(), [](unsigned char byte) { return std::toupper(byte); });

  bool isKnownUnit = unit.empty() || unit == "B";
  for (const char prefix : std::string_view("KMGT")) {
    if (isKnownUnit)
      break;
    bytes *= 1024;
    isKnownUnit =
        unit == concat(prefix) || unit == concat(prefix, "B") || unit == concat(prefix, "IB");
  }
  if (!isKnownUnit || bytes < 1 || bytes > 0x1p62)
    refuse("--max-memory wants a size such as 512M or 4G, got ", quoted(written));
  return static_cast<int64_t>(bytes);
}

int parseThreadCount(const std::string &written) {
  return static_cast<int>(parseCount("--threads", written, 1, 1024));
}

} // namespace ltn::rt
