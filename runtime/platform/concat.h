#pragma once

#include <concepts>
#include <string>
#include <string_view>

namespace ltn {

/// Joins strings, characters and integers. Executables link no formatting library, to stay small.
template <typename... Parts> std::string concat(const Parts &...parts) {
  std::string joined;
  const auto append = [&joined]<typename Part>(const Part &part) {
    if constexpr (std::integral<Part> && !std::same_as<Part, char>)
      joined += std::to_string(part);
    else
      joined += part;
  };
  (append(parts), ...);
  return joined;
}

/// "1 element", "2 elements".
inline std::string counted(std::integral auto count, std::string_view noun) {
  return concat(count, ' ', noun, count == 1 ? "" : "s");
}

} // namespace ltn
