// An input that is not quite JSON is split at its commas like any other, which is rarely meant.
#pragma once

#include <optional>
#include <string_view>

namespace ltn::rt {

/// If `text` is JSON but for some slip or dialect (NaN, single quotes, comments, a Markdown fence,
/// a missing comma), gives it from its first bracket on. Only its start is looked at.
std::optional<std::string_view> findNearJson(std::string_view text);

} // namespace ltn::rt
