find_library(LTN_UTF8PROC libutf8proc.a REQUIRED)

ltn_add_library(ltn_frontend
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
  resolve/slips.cpp
  source/diagnostics.cpp
  source/source_file.cpp
  syntax/lexer.cpp
  syntax/lint.cpp
  syntax/parser.cpp
  syntax/print.cpp)
target_link_libraries(ltn_frontend PUBLIC ltn_runtime PRIVATE ${LTN_UTF8PROC})
