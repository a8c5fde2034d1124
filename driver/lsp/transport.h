// The Language Server Protocol sends JSON on standard input and output, each message after a header
// with its length.
#pragma once

#include <llvm/Support/JSON.h>

#include <optional>
#include <string>

namespace ltn::driver::lsp {

namespace json = llvm::json;

/// The body of the next message; nothing at the end of the input. It skips whatever is no header.
std::optional<std::string> receive();
void send(json::Object message);
/// Nothing unless `text` is JSON of modest depth.
std::optional<json::Value> parse(std::string_view text);
std::string serialise(const json::Value &value);

} // namespace ltn::driver::lsp
