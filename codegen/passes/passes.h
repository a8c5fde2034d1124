// Typed IR to fused IR: the passes that all languages share.
#pragma once

#include "frontend/ir/pass.h"

namespace ltn::passes {

/// All passes of a build, in order, with a language's `own` in their place.
std::vector<ir::Pass> standardPasses(std::span<const ir::Pass> own);

// Each is in the file of its name.
void foldConstants(ir::Version &version);
void hoistInvariants(ir::Version &version);
void selectLeast(ir::Version &version);
void fusePipelines(ir::Version &version);
void aggregateGroups(ir::Version &version);
void streamInputs(ir::Version &version);
void readRows(ir::Version &version);
void findOrbits(ir::Version &version);
void inferRanges(ir::Version &version);
void addIntegerBodies(ir::Version &version);
void guardIntegerLoops(ir::Version &version);

/// Rearranges, compares and counts characters and digits in a Text, with no List of them.
void keepTextsWhole(ir::Version &version);

/// Takes one word or piece straight from its Text.
void pickPieces(ir::Version &version);

/// Turns `intersect` and `without` into filters.
void filterMembers(ir::Version &version);

/// Turns a test or a search of a List that a body makes, or its comparison with another, into a
/// loop.
void compareInLoops(ir::Version &version);

/// Has an expression that is written twice be computed once.
void shareRepeats(ir::Version &version);
/// Puts one function of a List in the place of two, where that does less.
void simplifyLists(ir::Version &version);
/// Turns a contest in a body into a fold, if only one winner or their number is wanted.
void pickWinners(ir::Version &version);

/// Has a loop over characters take code points, if it only compares them with constants.
void compareCodes(ir::Version &version);

/// Makes one integer or Text of a key that is a List of a few.
void packKeys(ir::Version &version);
/// Puts together a Text of three or four parts in one call.
void chainCats(ir::Version &version);

/// Hands whole Texts to a tally of their characters.
void tallyCharacters(ir::Version &version);

/// Turns sections that are only measured into runs.
void measureSections(ir::Version &version);

/// Drops the checks on taking an element of a pair, a run or a whole window.
void indexTuples(ir::Version &version);

/// Turns the functions of a small List of known length into arithmetic on its elements.
void scalariseTuples(ir::Version &version);
/// Turns the pairs of a List and its own tail into windows.
void pairNeighbours(ir::Version &version);

/// Keeps a running summary in place of large windows that are only summed or searched for extremes.
void slideWindows(ir::Version &version);
/// Up to this size, going through each window in vectors and on all threads is quicker.
inline constexpr int64_t largestRescannedWindow = 24;

/// Turns a scan that updates or grows its accumulator, and of which only the end is wanted, into a
/// fold.
void ownAccumulators(ir::Version &version);

/// Gives a reduction that carries a tuple an accumulator for each element of that.
void splitAccumulators(ir::Version &version);

/// Inlines a small recursive function into itself, and its base cases into its calls.
void unrollRecursion(ir::Version &version);

/// Gives a function a copy of its body for small Integer arguments.
void guardIntegerFunctions(ir::Version &version);
void prefetchItems(ir::Version &version);
void specialiseForIntegers(ir::Module &module);
void compareWithThresholds(ir::Version &version);
void schedulePipelines(ir::Version &version);

/// For one block, whose parameters and surroundings have their ranges.
void inferRangesIn(ir::Version &version, ir::Block &block);

} // namespace ltn::passes
