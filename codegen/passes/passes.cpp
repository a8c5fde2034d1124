// The order of the passes, and the reason for each place.
#include "codegen/passes/passes.h"

#include "frontend/ir/dead_code.h"

namespace ltn::passes {

std::vector<ir::Pass> standardPasses(std::span<const ir::Pass> own) {
  using ir::onEachVersion;
  const ir::Pass fold{"fold-constants", onEachVersion(foldConstants)};
  const ir::Pass sweep{"remove-dead-code",
                       onEachVersion([](ir::Version &version) { ir::removeDeadCode(version); })};
  const ir::Pass keepTexts{"keep-texts-whole", onEachVersion(keepTextsWhole)};
  const ir::Pass scalarise{"scalarise-tuples", onEachVersion(scalariseTuples)};

  // A language's passes may look for constants, at every level.
  std::vector<ir::Pass> passes = {{fold.name, fold.run, /*isEssential=*/true}};
  std::ranges::copy(own, std::back_inserter(passes));
  passes.insert(
      passes.end(),
      {
          // What they exposed may be constant, or may decide a switch.
          fold,
          // Before hoisting, which could part a List from its use.
          keepTexts,
          // Before the two passes that make tests of membership quick.
          {"filter-members", onEachVersion(filterMembers)},
          keepTexts,
          {"pick-pieces", onEachVersion(pickPieces)},
          {"pair-neighbours", onEachVersion(pairNeighbours)},
          // Before fusion, while the functions of a List are still calls.
          scalarise,
          // Before hoisting and fusion: a dead use would make a List look needed.
          sweep,
          // After the passes for Texts and tuples, which do better with what they know.
          {"simplify-lists", onEachVersion(simplifyLists)},
          sweep,
          {"share-repeats", onEachVersion(shareRepeats)},
          // Before fusion, while each body still has a List of its own whose emptiness
          // can be tested.
          {"hoist-invariants", onEachVersion(hoistInvariants)},
          // After hoisting, which does not look into a fold.
          {"split-accumulators", onEachVersion(splitAccumulators)},
          scalarise,
          sweep,
          {"own-accumulators", onEachVersion(ownAccumulators)},
          // Before fusion too, as a sort uses its List twice, and so keeps it from being fused.
          {"select-least", onEachVersion(selectLeast)},
          sweep,
          // After hoisting, like the others that make folds.
          {"pick-winners", onEachVersion(pickWinners)},
          // After hoisting, which hashes a List that does not change.
          {"compare-in-loops", onEachVersion(compareInLoops)},
          {"fuse-pipelines", onEachVersion(fusePipelines)},
          // After fusion, which brings elements and all their uses into one loop.
          {"measure-sections", onEachVersion(measureSections)},
          {"compare-codes", onEachVersion(compareCodes)},
          // After fusion, which turns the functions of a group into loops over it.
          {"aggregate-groups", onEachVersion(aggregateGroups)},
          // After fusion, which turns the functions of an input into loops over it.
          {"stream-inputs", onEachVersion(streamInputs)},
          // Once it is known which loops go through an input.
          {"tally-characters", onEachVersion(tallyCharacters)},
          // Fusion spells out lengths and steps, which are often constant.
          fold,
          // Once sizes and positions are constant.
          {"index-tuples", onEachVersion(indexTuples)},
          // After hoisting, which may have made a body cheap.
          {"find-orbits", onEachVersion(findOrbits)},
          // Once the parts that do not vary are hoisted, and accumulators grow in place.
          {"chain-cats", onEachVersion(chainCats)},
          sweep,
          // Once it is known which keys are constant, and which fields are needed.
          {"read-rows", onEachVersion(readRows)},
          sweep,
          // Before ranges, which then flow into what it has inlined.
          {"unroll-recursion", onEachVersion(unrollRecursion)},
          // After fusion, so that ranges flow from step to step.
          {"infer-ranges", onEachVersion(inferRanges)},
          {"add-integer-bodies", onEachVersion(addIntegerBodies)},
          {"guard-integer-loops", onEachVersion(guardIntegerLoops)},
          {"guard-integer-functions", onEachVersion(guardIntegerFunctions)},
          // Late, so that only the two passes before must run again on the copy.
          {"specialise-for-integers", specialiseForIntegers},
          // Once ranges are final.
          {"slide-windows", onEachVersion(slideWindows)},
          {"pack-keys", onEachVersion(packKeys)},
          sweep,
          {"prefetch-items", onEachVersion(prefetchItems)},
          {"compare-with-thresholds", onEachVersion(compareWithThresholds)},
          // Last, as ranges decide which steps can fail and which sums can be split.
          {"schedule-pipelines", onEachVersion(schedulePipelines)},
      });
  return passes;
}

} // namespace ltn::passes
