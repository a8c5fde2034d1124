cmake_minimum_required(VERSION 3.25)

# The runtime is partly built as LLVM bitcode, so the compiler must be the Clang of the same LLVM.
if(NOT DEFINED CMAKE_CXX_COMPILER AND NOT DEFINED ENV{CXX})
  find_program(CMAKE_C_COMPILER clang-19 REQUIRED)
  find_program(CMAKE_CXX_COMPILER clang++-19 REQUIRED)
endif()

project(ltn VERSION 1.0.0 LANGUAGES C CXX
        DESCRIPTION "Ahead-of-time compiler for L=tn, a terse language of list pipelines")

if(NOT CMAKE_CXX_COMPILER_ID STREQUAL Clang OR NOT CMAKE_CXX_COMPILER_VERSION MATCHES "^19\\.")
  message(FATAL_ERROR "ltn must be built with Clang 19; try -DCMAKE_CXX_COMPILER=clang++-19")
endif()
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
option(LTN_WARNINGS_AS_ERRORS "Fail the build on a warning" OFF)
option(LTN_UNITY_BUILD "Build the compiler's sources several at a time: quicker at first, slower after an edit" ON)
option(LTN_TESTS "Define the targets that test ltn" ON)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_COMPILE_WARNING_AS_ERROR ${LTN_WARNINGS_AS_ERRORS})
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

find_package(LLVM 19.1 REQUIRED CONFIG HINTS /usr/lib/llvm-19)
find_package(Clang REQUIRED CONFIG HINTS ${LLVM_INSTALL_PREFIX} NO_DEFAULT_PATH)
find_package(LLD REQUIRED CONFIG HINTS ${LLVM_INSTALL_PREFIX} NO_DEFAULT_PATH)
find_package(Python3 REQUIRED COMPONENTS Interpreter)
find_program(LTN_LLD ld.lld HINTS ${LLVM_TOOLS_BINARY_DIR} NO_DEFAULT_PATH REQUIRED)

# Results must be the same to the bit in the evaluator, the runtime and compiled code.
set(LTN_ARITHMETIC_FLAGS -ffp-contract=off -fno-math-errno)
# -Wpsabi is about vectors passed between functions that here are always inlined.
find_path(LTN_DRAGONBOX dragonbox/dragonbox.h PATH_SUFFIXES dragonbox-1.1.3 REQUIRED)
include_directories(SYSTEM ${LTN_DRAGONBOX})
add_compile_options(${LTN_ARITHMETIC_FLAGS} -ffunction-sections -fdata-sections -Wall -Wextra -Wno-psabi
                    -ffile-prefix-map=${PROJECT_SOURCE_DIR}/=)
add_link_options(--ld-path=${LTN_LLD})
set(LTN_GENERATED ${PROJECT_BINARY_DIR}/generated)
include_directories(${LTN_GENERATED})

add_library(ltn_llvm INTERFACE)
target_include_directories(ltn_llvm SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})
target_link_libraries(ltn_llvm INTERFACE LLVM)

include(cmake/component.cmake)
add_subdirectory(runtime)
block()
  # Joined sources share the work of parsing headers and instantiating templates. Those of the
  # runtime stay apart, since an executable links whole objects.
  set(CMAKE_UNITY_BUILD ${LTN_UNITY_BUILD})
  add_subdirectory(frontend)
  add_subdirectory(codegen)
  add_subdirectory(driver)
endblock()
add_subdirectory(packaging)
if(LTN_TESTS)
  enable_testing()
  add_subdirectory(test)
endif()
