add_executable(abigen abigen/abigen.cpp)
target_link_libraries(abigen PRIVATE clang-cpp ltn_llvm)
target_compile_options(abigen PRIVATE -O0) # It runs once, for a second.

set(abi_files abi.h abi_table.inc abi_symbols.txt)
list(TRANSFORM abi_files PREPEND ${LTN_GENERATED}/codegen/ OUTPUT_VARIABLE abi_paths)
set(LTN_ABI_SYMBOLS ${LTN_GENERATED}/codegen/abi_symbols.txt CACHE INTERNAL "")
file(MAKE_DIRECTORY ${LTN_GENERATED}/codegen)
file(GLOB_RECURSE runtime_headers ${PROJECT_SOURCE_DIR}/runtime/*.h
     ${PROJECT_SOURCE_DIR}/runtime/*.def)
execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-resource-dir OUTPUT_VARIABLE resources
                OUTPUT_STRIP_TRAILING_WHITESPACE)
# Each file is replaced only if it changes, which spares recompiling the lowering.
add_custom_command(
  OUTPUT ${abi_paths}
  COMMAND abigen ${PROJECT_SOURCE_DIR}/runtime/libraries.h
          -xc++-header -std=c++20 -I${PROJECT_SOURCE_DIR} -resource-dir=${resources}
  COMMAND ${CMAKE_COMMAND} -E copy_if_different ${abi_files} ${LTN_GENERATED}/codegen
  DEPENDS abigen ${runtime_headers})

add_custom_target(ltn_abi_files DEPENDS ${abi_paths})

ltn_component(ltn_abi codegen/abigen
  USES ltn_platform ltn_llvm
  SOURCES
    descriptors.cpp)
add_dependencies(ltn_abi ltn_abi_files)

# The passes know nothing of LLVM.
ltn_component(ltn_passes codegen/passes
  USES ltn_ir
  SOURCES
    add_integer_bodies.cpp
    aggregate_groups.cpp
    borrowing.cpp
    chain_cats.cpp
    compare_codes.cpp
    compare_in_loops.cpp
    compare_with_thresholds.cpp
    element_readers.cpp
    filter_members.cpp
    final_scans.cpp
    find_orbits.cpp
    flatmaps.cpp
    fold_constants.cpp
    fuse_pipelines.cpp
    fusion_rules.cpp
    group_update.cpp
    group_uses.cpp
    guard_integer_functions.cpp
    guard_integer_loops.cpp
    hoist_invariants.cpp
    index_tuples.cpp
    infer_ranges.cpp
    integer_guesses.cpp
    keep_texts_whole.cpp
    late_updates.cpp
    likeness.cpp
    list_sizes.cpp
    measure_sections.cpp
    own_accumulators.cpp
    pack_keys.cpp
    pair_neighbours.cpp
    pass_manager.cpp
    passes.cpp
    pick_pieces.cpp
    pick_winners.cpp
    prefetch_items.cpp
    producers.cpp
    rankings.cpp
    read_rows.cpp
    running_totals.cpp
    scalarise_tuples.cpp
    schedule_pipelines.cpp
    select_least.cpp
    share_repeats.cpp
    simplify_lists.cpp
    sink_folds.cpp
    slide_windows.cpp
    specialise_for_integers.cpp
    spelled_functions.cpp
    split_accumulators.cpp
    stream_inputs.cpp
    tally_characters.cpp
    tuple_functions.cpp
    tuples.cpp
    unroll_recursion.cpp)

ltn_component(ltn_lower codegen/lower
  USES ltn_ir ltn_abi
  PRECOMPILES <llvm/IR/IRBuilder.h> <llvm/IR/DIBuilder.h> <llvm/IR/Module.h>
  SOURCES
    accumulators.cpp
    aggregation.cpp
    arithmetic.cpp
    array_accumulators.cpp
    batches.cpp
    calls.cpp
    checked_integers.cpp
    code.cpp
    constants.cpp
    control_flow.cpp
    debug_info.cpp
    folds.cpp
    functions.cpp
    iteration.cpp
    lower.cpp
    lowered.cpp
    lowering.cpp
    orbit.cpp
    pipelines.cpp
    receiver.cpp
    records.cpp
    recurrence.cpp
    reducers.cpp
    references.cpp
    regrouping.cpp
    scratch_texts.cpp
    sink_emitter.cpp
    sinks.cpp
    sources.cpp
    spellings.cpp
    steps.cpp)

ltn_component(ltn_backend codegen/backend
  USES ltn_lower
  PRECOMPILES <llvm/IR/IRBuilder.h> <llvm/IR/DIBuilder.h> <llvm/IR/Module.h>
  SOURCES
    backend.cpp
    deep_nests.cpp
    listing.cpp
    optimiser.cpp
    target.cpp
    wide_kernels.cpp)
add_dependencies(ltn_backend ltn_runtime_bitcode)
set_source_files_properties(backend/optimiser.cpp PROPERTIES OBJECT_DEPENDS ${LTN_RUNTIME_BITCODE}
                            SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_definitions(ltn_backend PRIVATE LTN_RUNTIME_BITCODE="${LTN_RUNTIME_BITCODE}")
