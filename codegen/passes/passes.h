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

/// Turns a scan that updates a List, and of which only the end is wanted, into a fold.
void ownAccumulators(ir::Version &version);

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
