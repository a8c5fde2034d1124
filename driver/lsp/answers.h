// What the server says of one state of a document, in the protocol's terms. All of it comes through
// the interface of its language.
#pragma once

#include "driver/lsp/positions.h"
#include "frontend/language.h"

namespace ltn::driver::lsp {

/// By `Highlight::Role`.
inline constexpr std::array colourNames = {"comment", "function", "number", "string", "operator"};

class Answers {
public:
  /// `line` names the language, and has its flags. It and `text` must outlive this.
  Answers(const std::string &text, const CommandLine &line);

  json::Value diagnostics();
  json::Value hover(const json::Value *position);
  json::Value completion(const json::Value *position);
  json::Value formatting();
  json::Value colours();

private:
  std::unique_ptr<Program> analyse(Phase lastPhase);

  const std::string &text_;
  const CommandLine &line_;
  const Language &language_;
  /// As the language reads it, which keeps lines and columns unless it `isUnpacked_`.
  SourceFile source_;
  Positions positions_;
  bool isUnpacked_;
  Diagnostics diagnostics_;
};

} // namespace ltn::driver::lsp
