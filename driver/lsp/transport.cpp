#include "driver/lsp/transport.h"

#include "runtime/output/dialogue.h"
#include "runtime/output/writer.h"
#include "runtime/platform/concat.h"

#include <llvm/Support/FormatVariadic.h>

namespace ltn::driver::lsp {
namespace {

/// A length past this is a mistake, and waiting for it would swallow all later messages.
constexpr size_t longestMessage = size_t{64} << 20;

/// Without its line break. Of a very long one, only the end.
std::optional<std::string> readLine() {
  constexpr size_t longest = 4096;
  std::string line;
  for (std::optional<uint8_t> byte; (byte = rt::readByte());) {
    if (*byte == '\n')
      return llvm::StringRef(line).rtrim().str();
    if (line.size() == 2 * longest)
      line.erase(0, longest);
    line += static_cast<char>(*byte);
  }
  return std::nullopt;
}

/// LLVM's parser recurses once for each level.
bool nestsTooDeep(std::string_view text) {
  constexpr int deepest = 200;
  int depth = 0;
  bool isInString = false;
  for (size_t offset = 0; offset < text.size() && depth <= deepest; ++offset) {
    const char byte = text[offset];
    isInString = isInString != (byte == '"');
    if (isInString)
      offset += size_t{byte == '\\'};
    else
      depth += int{byte == '[' || byte == '{'} - int{byte == ']' || byte == '}'};
  }
  return depth > deepest;
}

} // namespace

std::optional<std::string> receive() {
  constexpr llvm::StringLiteral header = "content-length:";
  std::optional<size_t> length;
  for (std::optional<std::string> line; (line = readLine());) {
    if (line->empty() && length)
      return std::string(rt::readBytes(static_cast<int64_t>(*length))->text().view());
    // After a message that was longer than it said, a header follows the rest of that.
    const size_t start = llvm::StringRef(*line).rfind_insensitive(header);
    if (size_t given = 0; start != llvm::StringRef::npos)
      length =
          !llvm::StringRef(*line).substr(start + header.size()).trim().getAsInteger(10, given) &&
                  given <= longestMessage
              ? std::optional(given)
              : std::nullopt;
  }
  return std::nullopt;
}

void send(json::Object message) {
  message["jsonrpc"] = "2.0";
  const std::string body = serialise(std::move(message));
  rt::writeOutput(concat("Content-Length: ", body.size(), "\r\n\r\n", body));
}

std::optional<json::Value> parse(std::string_view text) {
  return nestsTooDeep(text) ? std::nullopt : llvm::expectedToOptional(json::parse(text));
}

std::string serialise(const json::Value &value) { return llvm::formatv("{0}", value).str(); }

} // namespace ltn::driver::lsp
