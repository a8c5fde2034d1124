// In a REPL, a function of an earlier line may fail in a later one. So places are offsets into all
// the lines so far, and messages number them as they were typed.
#pragma once

#include "frontend/source/source_file.h"

#include <deque>

namespace ltn {

class Transcript {
public:
  /// Gives all lines, with this one last. What it gave before stays valid.
  const SourceFile &add(const SourceFile &line) {
    const std::string before = versions_.empty() ? "" : std::string(versions_.back().text()) + '\n';
    lineStart_ = static_cast<uint32_t>(before.size());
    return versions_.emplace_back(
        SourceFile::fromCode(before + std::string(line.text()), line.name()));
  }
  uint32_t lineStart() const { return lineStart_; }

private:
  std::deque<SourceFile> versions_;
  uint32_t lineStart_ = 0;
};

} // namespace ltn
