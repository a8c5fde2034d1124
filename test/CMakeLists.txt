# Nothing here is built by default. `ninja check-ltn` runs the lit suites; `ninja test-programs`
# and then `ctest` run everything.
include_directories(${PROJECT_SOURCE_DIR}) # Tests may look anywhere.

add_executable(twins EXCLUDE_FROM_ALL bench/twins/languages.cpp bench/twins/stax.cpp
               bench/twins/twins.cpp bench/twins/wide.cpp bench/twins/widest.cpp
               bench/twins/assorted.cpp bench/twins/everyday.cpp bench/twins/stateful.cpp)
target_compile_options(twins PRIVATE -O3 -march=native)
target_link_libraries(twins PRIVATE ${LTN_GMP})
target_link_options(twins PRIVATE -static)

function(ltn_sanitize target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 16)
  target_compile_options(${target} PRIVATE -O1 -gline-tables-only -fno-sanitize-recover=all ${ARGN})
  target_link_options(${target} PUBLIC ${ARGN})
endfunction()

# Builds the components again as one library, to be given a sanitizer.
function(ltn_copy_library copy)
  cmake_parse_arguments(PARSE_ARGV 1 the "" "" "OF;USES")
  add_library(${copy} STATIC EXCLUDE_FROM_ALL)
  foreach(component ${the_OF})
    get_target_property(sources ${component} SOURCES)
    target_sources(${copy} PRIVATE ${sources})
  endforeach()
  target_precompile_headers(${copy} PRIVATE ${LTN_COMMON_HEADERS})
  add_dependencies(${copy} ltn_unicode_tables)
  target_link_libraries(${copy} PUBLIC ${the_USES})
endfunction()

# One instrumented copy serves the unit tests, the fuzzers and sanitized programs.
set(address -fsanitize=address,undefined)
ltn_copy_library(ltn_runtime_address OF ${LTN_RUNTIME_COMPONENTS} USES ${LTN_RUNTIME_LIBRARIES})
ltn_copy_library(ltn_frontend_address OF ltn_source ltn_ir ltn_frontend ltn_frontend_ltn
                 ltn_stack ltn_frontend_stax ltn_frontend_xenbln ltn_frontend_reaction
                 USES ltn_runtime_address ${LTN_UTF8PROC})
ltn_copy_library(ltn_passes_address OF ltn_passes USES ltn_frontend_address)
foreach(target ltn_runtime_address ltn_frontend_address ltn_passes_address)
  ltn_sanitize(${target} ${address})
  target_compile_options(${target} PRIVATE -fsanitize=fuzzer-no-link)
endforeach()
# The compiler's own code gains little from being optimised, and takes minutes to.
target_compile_options(ltn_frontend_address PRIVATE -O0)
target_compile_options(ltn_passes_address PRIVATE -O0)
ltn_copy_library(ltn_runtime_thread OF ${LTN_RUNTIME_COMPONENTS} USES ${LTN_RUNTIME_LIBRARIES})
ltn_sanitize(ltn_runtime_thread -fsanitize=thread)

add_custom_target(fuzzers)
foreach(name source input table oeis stax languages)
  add_executable(fuzz-${name} EXCLUDE_FROM_ALL fuzz/${name}.cpp)
  ltn_sanitize(fuzz-${name} ${address} -fsanitize=fuzzer)
  target_link_libraries(fuzz-${name} PRIVATE ltn_passes_address)
  add_dependencies(fuzzers fuzz-${name})
endforeach()

# clang-tidy spends nearly all its time in system headers, so it gets the sources joined into a few
# units, within which even private names must differ. These targets exist for their compile
# commands, and are never built.
function(ltn_lint_unit name like)
  list(TRANSFORM ARGN PREPEND ${PROJECT_SOURCE_DIR}/)
  file(GLOB_RECURSE sources ${ARGN})
  add_library(lint-${name} OBJECT EXCLUDE_FROM_ALL ${sources})
  set_target_properties(lint-${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_compile_definitions(lint-${name} PRIVATE $<TARGET_PROPERTY:${like},COMPILE_DEFINITIONS>)
  target_link_libraries(lint-${name} PRIVATE ltn_llvm)
endfunction()
ltn_lint_unit(abigen abigen codegen/abigen/*.cpp)
ltn_lint_unit(codegen ltn_backend codegen/backend/*.cpp codegen/lower/*.cpp)
ltn_lint_unit(driver ltn_driver driver/*.cpp test/fuzz/table.cpp)
target_compile_definitions(lint-driver PRIVATE LTN_VERSION="")
ltn_lint_unit(frontend ltn frontend/ir/*.cpp frontend/ltn/*.cpp frontend/source/*.cpp
              frontend/command.cpp frontend/language.cpp frontend/languages.cpp
              frontend/plain_language.cpp frontend/search.cpp)
ltn_lint_unit(small-languages ltn frontend/xenbln/*.cpp frontend/reaction/*.cpp test/fuzz/languages.cpp)
ltn_lint_unit(stax ltn frontend/stack/*.cpp frontend/stax/*.cpp test/fuzz/stax.cpp)
ltn_lint_unit(passes ltn codegen/passes/*.cpp test/fuzz/source.cpp)
ltn_lint_unit(runtime ltn runtime/*.cpp test/fuzz/input.cpp)
ltn_lint_unit(tests ltn test/unit/*.cpp test/bench/*.cpp test/fuzz/oeis.cpp)

configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)
set(python ${Python3_EXECUTABLE} -B)
set(lit ${python} ${LLVM_INSTALL_PREFIX}/build/utils/lit/lit.py -sv ${CMAKE_CURRENT_BINARY_DIR})
add_custom_target(lit-programs DEPENDS ltn twins fuzzers ltn_runtime_address ltn_runtime_thread)
add_custom_target(check-ltn COMMAND ${lit} DEPENDS lit-programs USES_TERMINAL)
add_custom_target(test-programs DEPENDS lit-programs)

find_package(GTest)
if(GTest_FOUND)
  add_executable(unit-tests EXCLUDE_FROM_ALL
    unit/control_groups_test.cpp
    unit/functions_test.cpp
    unit/input_test.cpp
    unit/ir_test.cpp
    unit/number_text_test.cpp
    unit/oeis_test.cpp
    unit/spelling_test.cpp
    unit/stax_test.cpp
    unit/table_test.cpp
    unit/text_test.cpp
    unit/values_test.cpp)
  ltn_sanitize(unit-tests ${address} -O0)
  target_precompile_headers(unit-tests PRIVATE ${LTN_COMMON_HEADERS} <random> <gtest/gtest.h>)
  target_link_libraries(unit-tests PRIVATE ltn_frontend_address GTest::gtest_main)
  add_dependencies(test-programs unit-tests)
endif()

add_test(NAME unit COMMAND unit-tests --gtest_brief=1)
add_test(NAME lit COMMAND ${lit})
# Building is most of the time that a case takes, so at -O0 only some run, unless $LTN_ALL_CASES is set.
set(sample-O0 --one-in 4)
foreach(language ltn stax xenbln reaction)
  file(GLOB cases ${language}/conformance/*.jsonl)
  foreach(mode -O0 -O2 --eval)
    add_test(NAME conformance-${language}${mode}
             COMMAND ${python} ${CMAKE_CURRENT_SOURCE_DIR}/tools/conformance.py $<TARGET_FILE:ltn>
                     ${mode} ${sample${mode}} ${cases})
  endforeach()
endforeach()
add_test(NAME differential-stax
         COMMAND ${python} ${CMAKE_CURRENT_SOURCE_DIR}/stax/differential/run.py $<TARGET_FILE:ltn>
                 --structure 90 --arithmetic 40 --overloads 1)
foreach(language xenbln reaction)
  add_test(NAME differential-${language}
           COMMAND ${python} ${CMAKE_CURRENT_SOURCE_DIR}/${language}/differential.py $<TARGET_FILE:ltn>
                   --programs 100)
endforeach()
add_test(NAME differential
         COMMAND ${python} ${CMAKE_CURRENT_SOURCE_DIR}/ltn/differential/run.py $<TARGET_FILE:ltn>
                 --typed 400 --soup 60 --unions 60 --recurrences 60 --idioms 200 --large 24
                 --tables 60 --table-soup 100 --large-tables 12 --cover)
add_test(NAME differential-exact
         COMMAND ${python} ${CMAKE_CURRENT_SOURCE_DIR}/ltn/differential/run.py $<TARGET_FILE:ltn>
                 --exact --typed 150 --unions 20 --recurrences 30 --idioms 100 --large 12
                 --tables 20 --large-tables 3)

get_directory_property(tests TESTS)
set_tests_properties(${tests} PROPERTIES ENVIRONMENT LTN_VERIFY_EACH=1 TIMEOUT 1500)
