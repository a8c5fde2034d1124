# Each folder of sources is a library that can include only the folders that it says it uses, so a
# dependency in the wrong direction fails to build. To that end, the source tree is not on the
# include path. Each library has a folder of its own there, which links to its headers.

# Parsing these is most of the time that a file takes to compile.
set(LTN_COMMON_HEADERS <algorithm> <array> <atomic> <cmath> <deque> <functional> <map> <memory>
                       <optional> <span> <string> <variant> <vector>)
file(CONFIGURE OUTPUT common_headers.cpp CONTENT "")
add_library(ltn_common_headers OBJECT ${PROJECT_BINARY_DIR}/common_headers.cpp)
target_precompile_headers(ltn_common_headers PRIVATE ${LTN_COMMON_HEADERS})

# Lets `target`, and whatever links it, include `path`, which is relative to the project.
function(ltn_expose target path)
  set(root ${PROJECT_BINARY_DIR}/include/${target})
  cmake_path(GET path PARENT_PATH parent)
  file(MAKE_DIRECTORY ${root}/${parent})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${path} ${root}/${path} SYMBOLIC)
  target_include_directories(${target} PUBLIC ${root})
endfunction()

# ltn_component(name folder [USES libraries...] [HIDES libraries...] [HEADERS files...]
#               [PRECOMPILES headers...] SOURCES files...)
#
# What it HIDES is not passed on to its users. With HEADERS, only those are exposed, and not the
# whole folder. PRECOMPILES are large headers to be added to the common ones.
function(ltn_component name folder)
  cmake_parse_arguments(PARSE_ARGV 2 the "" "" "USES;HIDES;HEADERS;PRECOMPILES;SOURCES")
  list(TRANSFORM the_SOURCES PREPEND ${PROJECT_SOURCE_DIR}/${folder}/)
  add_library(${name} STATIC ${the_SOURCES})
  target_link_libraries(${name} PUBLIC ${the_USES} PRIVATE ${the_HIDES})
  foreach(header ${the_HEADERS})
    ltn_expose(${name} ${folder}/${header})
  endforeach()
  if(NOT the_HEADERS)
    ltn_expose(${name} ${folder})
  endif()
  if(the_PRECOMPILES)
    target_precompile_headers(${name} PRIVATE ${LTN_COMMON_HEADERS} ${the_PRECOMPILES})
  else()
    target_precompile_headers(${name} REUSE_FROM ltn_common_headers)
  endif()
endfunction()
