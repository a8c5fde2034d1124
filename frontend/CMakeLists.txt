find_library(LTN_UTF8PROC libutf8proc.a REQUIRED)

ltn_add_library(ltn_frontend
  ltn/eval/contexts.cpp
  ltn/eval/evaluator.cpp
  ltn/frontend.cpp
  ltn/function_table.cpp
  ir/builder.cpp
  ir/dead_code.cpp
  ir/effects.cpp
  ir/ir.cpp
  ir/primitive.cpp
  ir/print.cpp
  ir/type.cpp
  ir/verify.cpp
  ltn/resolve/branch.cpp
  ltn/resolve/contexts.cpp
  ltn/resolve/guesses.cpp
  ltn/resolve/hints.cpp
  ltn/resolve/list_stack.cpp
  ltn/resolve/reduction.cpp
  ltn/resolve/resolve.cpp
  ltn/resolve/resolver.cpp
  ltn/resolve/slips.cpp
  source/diagnostics.cpp
  source/source_file.cpp
  ltn/syntax/lexer.cpp
  ltn/syntax/lint.cpp
  ltn/syntax/parser.cpp
  ltn/syntax/print.cpp)
target_link_libraries(ltn_frontend PUBLIC ltn_runtime PRIVATE ${LTN_UTF8PROC})
