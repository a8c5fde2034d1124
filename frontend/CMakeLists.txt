find_library(LTN_UTF8PROC libutf8proc.a REQUIRED)

set(sources
  eval/contexts.cpp
  eval/evaluator.cpp
  frontend.cpp
  function_table.cpp
  ir/builder.cpp
  ir/dead_code.cpp
  ir/effects.cpp
  ir/ir.cpp
  ir/primitive.cpp
  ir/print.cpp
  ir/type.cpp
  ir/verify.cpp
  resolve/branch.cpp
  resolve/contexts.cpp
  resolve/guesses.cpp
  resolve/hints.cpp
  resolve/list_stack.cpp
  resolve/reduction.cpp
  resolve/resolve.cpp
  resolve/resolver.cpp
  source/diagnostics.cpp
  source/source_file.cpp
  syntax/lexer.cpp
  syntax/lint.cpp
  syntax/parser.cpp
  syntax/print.cpp)
list(TRANSFORM sources PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)
set_property(GLOBAL PROPERTY LTN_FRONTEND_SOURCES ${sources})

# The fuzzer builds a further copy, under sanitizers.
function(ltn_add_frontend name runtime)
  get_property(sources GLOBAL PROPERTY LTN_FRONTEND_SOURCES)
  add_library(${name} STATIC ${ARGN} ${sources})
  target_precompile_headers(${name} PRIVATE ${LTN_COMMON_HEADERS})
  target_link_libraries(${name} PUBLIC ${runtime} PRIVATE ${LTN_UTF8PROC})
endfunction()
ltn_add_frontend(ltn_frontend ltn_runtime)
