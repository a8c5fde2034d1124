find_package(FastFloat REQUIRED)
find_library(LTN_TOMMATH libtommath.a REQUIRED)
find_library(LTN_ZLIB libz.a REQUIRED)
find_library(LTN_ZSTD libzstd.a REQUIRED)
set(LTN_RUNTIME_LIBRARIES ${LTN_TOMMATH} ${LTN_ZLIB} ${LTN_ZSTD} CACHE INTERNAL "")
find_path(LTN_UNICODE_DATA SpecialCasing.txt HINTS /usr/share/unicode REQUIRED)

ltn_add_library(ltn_runtime
  core/abi.cpp
  core/abi_inline.cpp
  core/arithmetic.cpp
  core/casing.cpp
  core/character_count.cpp
  core/combinatorics.cpp
  core/counts.cpp
  core/elementary.cpp
  core/generators.cpp
  core/integers.cpp
  core/lists.cpp
  core/logic.cpp
  core/primes.cpp
  core/reductions.cpp
  core/reshape.cpp
  core/search.cpp
  core/sort.cpp
  core/sort_numbers.cpp
  core/text.cpp
  input/bytes.cpp
  input/document.cpp
  input/input.cpp
  input/inputs.cpp
  input/json.cpp
  input/mapped_file.cpp
  input/near_json.cpp
  input/plain_parse.cpp
  input/plain_survey.cpp
  input/plain_texts.cpp
  input/rows.cpp
  input/shape_advice.cpp
  input/splitter.cpp
  input/survey.cpp
  input/tally.cpp
  input/type_advice.cpp
  input/unpack.cpp
  input/written_numbers.cpp
  ltn/arguments.cpp
  ltn/conversions.cpp
  ltn/generators.cpp
  ltn/invocation.cpp
  ltn/list_stack.cpp
  ltn/oeis/constants.cpp
  ltn/oeis/database.cpp
  ltn/oeis/formats.cpp
  ltn/oeis/generators.cpp
  ltn/oeis/recurrences.cpp
  ltn/oeis/sequences.cpp
  ltn/oeis/sieves.cpp
  ltn/start.cpp
  ltn/storage.cpp
  number/big_integer.cpp
  output/integer_printer.cpp
  output/printer.cpp
  output/writer.cpp
  platform/control_groups.cpp
  platform/error.cpp
  platform/file.cpp
  platform/flags.cpp
  platform/invariant.cpp
  platform/machine.cpp
  platform/memory.cpp
  platform/process.cpp
  platform/report.cpp
  platform/site.cpp
  platform/threads.cpp
  platform/utf8.cpp
  stream/caution.cpp
  stream/consumer.cpp
  stream/loop.cpp
  stream/regroup.cpp
  value/buffer.cpp
  value/compare.cpp
  value/distinct_values.cpp
  value/list.cpp
  value/number_text.cpp
  value/operands.cpp
  value/orbit.cpp
  value/seen_values.cpp
  value/show.cpp
  value/text.cpp
  value/value_index.cpp)
target_compile_options(ltn_runtime PRIVATE -ffunction-sections -fdata-sections)
target_link_libraries(ltn_runtime PUBLIC ${LTN_RUNTIME_LIBRARIES})

set(case_tables ${LTN_GENERATED}/runtime/core/case_tables.inc)
add_custom_command(
  OUTPUT ${case_tables}
  COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/core/make_case_tables.py
          ${LTN_UNICODE_DATA} ${case_tables}
  DEPENDS core/make_case_tables.py)
add_custom_target(ltn_case_tables DEPENDS ${case_tables})
add_dependencies(ltn_runtime ltn_case_tables)

# The helpers that are inlined into compiled code, as one bitcode module.
foreach(source core/abi_inline.cpp core/arithmetic.cpp core/character_count.cpp
               core/logic.cpp)
  cmake_path(GET source STEM stem)
  add_custom_command(
    OUTPUT ${stem}.bc
    COMMAND ${CMAKE_CXX_COMPILER} -std=c++20 -O2 ${LTN_ARITHMETIC_FLAGS} -Wno-psabi -fPIE -fno-ident
            -ftls-model=local-exec -fvisibility=hidden -fno-discard-value-names
            -I${PROJECT_SOURCE_DIR} -MD -MF ${stem}.d -emit-llvm
            -c ${CMAKE_CURRENT_SOURCE_DIR}/${source} -o ${stem}.bc
    DEPENDS ${source}
    DEPFILE ${stem}.d)
  list(APPEND modules ${stem}.bc)
endforeach()
set(LTN_RUNTIME_BITCODE ${CMAKE_CURRENT_BINARY_DIR}/helpers.bc CACHE INTERNAL "")
add_custom_command(
  OUTPUT ${LTN_RUNTIME_BITCODE}
  COMMAND ${LLVM_TOOLS_BINARY_DIR}/llvm-link ${modules} -o ${LTN_RUNTIME_BITCODE}
  DEPENDS ${modules})
add_custom_target(ltn_runtime_bitcode DEPENDS ${LTN_RUNTIME_BITCODE})
