#include "codegen/passes/passes.h"

#include "frontend/ir/dead_code.h"
#include "frontend/ir/verify.h"

namespace ltn::passes {
namespace {

void optimiseVersion(ir::Version &version, Remarks &remarks) {
  // First, since storage that stays in the runtime pins every stage that touches it.
  simplifyStorage(version);
  // What was forwarded from storage may be constant, or may decide a switch.
  foldConstants(version);
  // Before hoisting and fusion: a dead use would make a list look needed.
  ir::removeDeadCode(version);
  // Before fusion, while each body still has a list of its own whose emptiness can be tested.
  hoistInvariants(version, remarks);
  ir::removeDeadCode(version);
  fusePipelines(version, remarks);
  // After fusion, which turns the functions of an input into loops over it.
  streamInputs(version);
  // Fusion spells out lengths and steps, which are often constant.
  foldConstants(version);
  // After hoisting, which may have made a body cheap.
  findOrbits(version, remarks);
  ir::removeDeadCode(version);
  // After fusion, so that ranges flow from step to step.
  inferRanges(version, version.body);
  addIntegerBodies(version);
}

} // namespace

void prepare(ir::Module &module, const TermSource &findTerms) {
  for (ir::Version &version : module.versions) {
    foldConstants(version);
    embedSequences(version, findTerms);
  }
}

void optimise(ir::Module &module, RemarksByVersion &remarks) {
  std::vector<ir::Version> &versions = module.versions;
  for (ir::Version &version : versions)
    optimiseVersion(version, remarks[version.contents]);
  if (std::optional<ir::Version> integers = specialiseForIntegers(versions.front())) {
    remarks[integers->contents] = remarks[versions.front().contents];
    versions.insert(versions.begin(), std::move(*integers));
  }
  for (ir::Version &version : versions) {
    // Last, as ranges decide which steps can fail and which sums can be split.
    schedulePipelines(version, remarks[version.contents]);
    ir::verify(version, "a pass");
  }
}

} // namespace ltn::passes
