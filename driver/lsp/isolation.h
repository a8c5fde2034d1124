// An editor hands over every half-typed program. One that takes the front end too long, or finds a
// fault in it, must not end the server. So each answer is worked out in a copy of the process.
#pragma once

#include "driver/lsp/transport.h"

#include <functional>

namespace ltn::driver::lsp {

/// Nothing if `work` throws, crashes or takes several seconds.
std::optional<json::Value> isolated(const std::function<json::Value()> &work);

} // namespace ltn::driver::lsp
