add_executable(abigen abigen/abigen.cpp)
target_link_libraries(abigen PRIVATE clang-cpp ltn_llvm)
target_compile_options(abigen PRIVATE -O0) # It runs once, for a second.

set(abi_header ${LTN_GENERATED}/codegen/abi.h)
set(LTN_ABI_SYMBOLS ${LTN_GENERATED}/codegen/abi_symbols.txt CACHE INTERNAL "")
file(MAKE_DIRECTORY ${LTN_GENERATED}/codegen)
file(GLOB_RECURSE runtime_headers ${PROJECT_SOURCE_DIR}/runtime/*.h)
execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-resource-dir OUTPUT_VARIABLE resources
                OUTPUT_STRIP_TRAILING_WHITESPACE)
# The header is replaced only if it changes, which spares recompiling the lowering.
add_custom_command(
  OUTPUT ${abi_header} ${LTN_ABI_SYMBOLS}
  COMMAND abigen ${PROJECT_SOURCE_DIR}/runtime/libraries.h abi.h abi_symbols.txt
          -xc++-header -std=c++20 -I${PROJECT_SOURCE_DIR} -resource-dir=${resources}
  COMMAND ${CMAKE_COMMAND} -E copy_if_different abi.h abi_symbols.txt ${LTN_GENERATED}/codegen
  DEPENDS abigen ${runtime_headers})

# The passes know nothing of LLVM.
ltn_add_library(ltn_passes
  passes/add_integer_bodies.cpp
  ../frontend/ltn/passes/embed_sequences.cpp
  passes/expansions.cpp
  passes/find_orbits.cpp
  passes/fold_constants.cpp
  passes/fuse_pipelines.cpp
  passes/fusion_rules.cpp
  passes/hoist_invariants.cpp
  passes/infer_ranges.cpp
  passes/passes.cpp
  passes/ranges.cpp
  passes/schedule_pipelines.cpp
  ../frontend/ltn/passes/simplify_storage.cpp
  passes/specialise_for_integers.cpp
  passes/stream_inputs.cpp)
target_link_libraries(ltn_passes PUBLIC ltn_frontend)

ltn_add_library(ltn_codegen
  ${abi_header}
  abigen/descriptors.cpp
  backend/backend.cpp
  backend/listing.cpp
  backend/optimiser.cpp
  backend/target.cpp
  backend/wide_kernels.cpp
  lower/arithmetic.cpp
  lower/batches.cpp
  lower/calls.cpp
  lower/code.cpp
  lower/constants.cpp
  lower/debug_info.cpp
  lower/ending.cpp
  lower/iteration.cpp
  lower/lower.cpp
  lower/lowered.cpp
  lower/lowering.cpp
  lower/orbit.cpp
  lower/pipelines.cpp
  lower/receiver.cpp
  lower/recurrence.cpp
  lower/sinks.cpp
  lower/sources.cpp
  lower/steps.cpp)
target_precompile_headers(ltn_codegen PRIVATE <llvm/IR/IRBuilder.h> <llvm/IR/DIBuilder.h>
                          <llvm/IR/Module.h>)
target_link_libraries(ltn_codegen PUBLIC ltn_passes PRIVATE ltn_llvm)

add_dependencies(ltn_codegen ltn_runtime_bitcode)
target_compile_definitions(ltn_codegen PRIVATE LTN_RUNTIME_BITCODE="${LTN_RUNTIME_BITCODE}")
set_source_files_properties(backend/optimiser.cpp PROPERTIES OBJECT_DEPENDS ${LTN_RUNTIME_BITCODE})
