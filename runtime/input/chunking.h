// To survey a text on all threads, it must be cut where items start. But a line break may lie in
// quotes, and only reading from the very start can tell. So each cut is a guess. Once the chunk
// before it has been read, it is known whether the guess was right; if not, its chunk is read
// again.
#pragma once

#include "runtime/input/document.h"
#include "runtime/input/reader.h"
#include "runtime/platform/progress.h"
#include "runtime/platform/threads.h"

namespace ltn::rt {

inline constexpr size_t nowhere = std::string_view::npos;

/// What every survey finds of a chunk.
struct ChunkFindings {
  Chunk chunk = {};
  /// Where the next chunk truly begins.
  size_t reached = 0;
  bool isUtf8 = true;

  /// Once `reached` is known: checks the bytes of the chunk, and has the document remember them.
  void checkBytes(const Document &document);
};

struct ChunkPlan {
  size_t start = 0;
  size_t stride = usualChunkBytes;
  /// How many findings may be held at once.
  size_t largestWave = 1024;
};

/// Has all threads bring a mapped file into memory. Finding the cuts, which one thread does, would
/// otherwise take every page fault.
void touchPages(std::string_view text);

/// The start of the next line.
size_t guessLineStart(std::string_view text, size_t from);

/// - `guessStart(from)` gives a likely start of an item, at or soon after that offset.
/// - `examine(begin, limit)` gives the findings on the items that start in that range, on any
///   thread. It must put up with a `begin` that is wrong.
/// - `accept(findings)` takes those that are right, in order, and returns whether to go on.
///
/// Returns false if it was stopped.
bool surveyInChunks(std::string_view text, const ChunkPlan &plan, const auto &guessStart,
                    const auto &examine, const auto &accept) {
  constexpr size_t worthThreads = size_t{1} << 20;
  const Task task("reading", std::ssize(text));
  size_t reached = plan.start;

  // In waves that grow, so that a wrong format is soon given up.
  for (size_t start = plan.start, wave = 1; start != nowhere;
       wave = std::min(16 * wave, plan.largestWave)) {
    touchPages(text.substr(std::min(start, text.size()), wave * plan.stride));
    Vector<size_t> cuts = {start};
    while (cuts.size() <= wave && start != nowhere) {
      start = start + plan.stride < text.size() ? guessStart(start + plan.stride) : nowhere;
      start = cuts.emplace_back(start < text.size() ? start : nowhere);
    }
    Vector<decltype(examine(start, start))> findings(cuts.size() - 1);
    forEachIndex(findings.size(), text.size() >= worthThreads,
                 [&](size_t index) { findings[index] = examine(cuts[index], cuts[index + 1]); });
    for (size_t index = 0; index < findings.size(); ++index) {
      if (cuts[index] != reached)
        findings[index] = examine(reached, cuts[index + 1]);
      if (!accept(findings[index]))
        return false;
      reached = findings[index].reached;
    }
    task.advanceTo(static_cast<int64_t>(std::min(reached, text.size())));
  }
  return true;
}

} // namespace ltn::rt
