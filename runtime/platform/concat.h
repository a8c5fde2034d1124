// Building the text of messages.
#pragma once

#include <concepts>
#include <functional>
#include <string>
#include <string_view>
#include <utility>

namespace ltn {

/// Joins strings, characters and integers. Executables link no formatting library, to stay small.
template <typename... Parts> std::string concat(const Parts &...parts) {
  std::string text;
  const auto append = [&text]<typename Part>(const Part &part) {
    if constexpr (std::integral<Part> && !std::same_as<Part, char>)
      text += std::to_string(part);
    else
      text += part;
  };
  (append(parts), ...);
  return text;
}

/// What `show` gives for each of `items`, with `separator` between.
template <typename Show = std::identity>
std::string joined(const auto &items, std::string_view separator, const Show &show = {}) {
  std::string text;
  for (bool isFirst = true; const auto &item : items)
    text += concat(std::exchange(isFirst, false) ? "" : separator, show(item));
  return text;
}

/// "1 element", "2 elements".
inline std::string counted(std::integral auto count, std::string_view noun) {
  return concat(count, ' ', noun, count == 1 ? "" : "s");
}

} // namespace ltn
