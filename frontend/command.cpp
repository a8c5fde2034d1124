#include "frontend/command.h"

namespace ltn {

std::string CommandLine::valueOf(std::string_view flag, std::string_view fallback) const {
  const auto found = flags.find(flag);
  return found != flags.end() ? found->second : std::string(fallback);
}

std::string_view CommandLine::lastOf(std::initializer_list<std::string_view> choices,
                                     std::string_view fallback) const {
  const auto last =
      std::find_first_of(flagOrder.rbegin(), flagOrder.rend(), choices.begin(), choices.end());
  return last != flagOrder.rend() ? *last : fallback;
}

} // namespace ltn
