// When two pipelines may become one, and what a pipeline may then shed.
#pragma once

#include "frontend/ir/ir.h"

namespace ltn::passes {

/// Why the steps and sink of `consumer` cannot follow those of `producer`; empty if they can.
std::string_view obstacleToJoining(const ir::Version &version, const ir::Pipeline &producer,
                                   const ir::Pipeline &consumer);

/// Whether `pipeline` can pass its elements straight on to the steps of an enclosing one.
bool canEmit(const ir::Version &version, const ir::Pipeline &pipeline);

/// Drops maps whose values are only counted.
void dropUncountedMaps(ir::Version &version, ir::Pipeline &pipeline);

/// Turns a first step that makes windows into the source, if its windows need not become Lists.
void makeWindowsTheSource(const ir::Version &version, ir::Pipeline &pipeline);

bool makesWindows(const ir::Step &step);
/// Whether windows are known to have their full size. `settings` are that size, the step, and
/// whether short ones are kept.
bool areAllWhole(const ir::Version &version, std::span<const ir::ValueId> settings);

} // namespace ltn::passes
