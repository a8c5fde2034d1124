find_library(LTN_UTF8PROC libutf8proc.a REQUIRED)

ltn_component(ltn_source frontend/source
  USES ltn_input
  HIDES ${LTN_UTF8PROC}
  SOURCES
    diagnostics.cpp
    source_file.cpp)

ltn_component(ltn_ir frontend/ir
  USES ltn_source ltn_table
  SOURCES
    assumption.cpp
    builder.cpp
    copies.cpp
    dead_code.cpp
    effects.cpp
    folds.cpp
    ir.cpp
    library/expansions.cpp
    library/primitives.cpp
    library/ranges.cpp
    merges.cpp
    pipeline.cpp
    primitive.cpp
    records.cpp
    table_use.cpp
    text/parse.cpp
    text/print.cpp
    text/scanner.cpp
    type.cpp
    verify.cpp)

ltn_component(ltn_frontend frontend
  USES ltn_ir
  HEADERS command.h language.h markdown.h plain_language.h search.h transcript.h
  SOURCES command.cpp
    language.cpp
    plain_language.cpp
    search.cpp)

ltn_component(ltn_frontend_ltn frontend/ltn
  USES ltn_frontend ltn_runtime_ltn
  HIDES ${LTN_UTF8PROC}
  SOURCES
    eval/contexts.cpp
    eval/evaluator.cpp
    frontend.cpp
    function_table.cpp
    language.cpp
    library/primitives.cpp
    library/rules.cpp
    passes/embed_sequences.cpp
    passes/simplify_storage.cpp
    passes/spell_alphabets.cpp
    program.cpp
    resolve/branch.cpp
    resolve/contexts.cpp
    resolve/guesses.cpp
    resolve/hints.cpp
    resolve/list_stack.cpp
    resolve/reduction.cpp
    resolve/resolve.cpp
    resolve/resolver.cpp
    resolve/slips.cpp
    resolve/tables.cpp
    syntax/lexer.cpp
    syntax/lint.cpp
    syntax/parser.cpp
    syntax/print.cpp
    tools/code_page.cpp
    tools/explanation.cpp
    tools/formatter.cpp
    tools/oeis_command.cpp
    tools/oeis_import.cpp
    tools/reference.cpp
    tools/session.cpp)

ltn_component(ltn_stack frontend/stack
  USES ltn_ir
  SOURCES
    joins.cpp
    loops.cpp
    path.cpp)

ltn_component(ltn_frontend_stax frontend/stax
  USES ltn_frontend ltn_stack ltn_runtime_stax
  SOURCES
    fusion.cpp
    language.cpp
    library.cpp
    program.cpp
    result_types.cpp
    tools/formatter.cpp
    tools/listings.cpp
    tools/literals.cpp
    tools/reference.cpp
    tools/session.cpp
    tools/stax_command.cpp
    translate/control.cpp
    translate/facts.cpp
    translate/functions.cpp
    translate/generators.cpp
    translate/loops.cpp
    translate/quick_cases.cpp
    translate/recursion.cpp
    translate/searches.cpp
    translate/selection.cpp
    translate/sequences.cpp
    translate/texts.cpp
    translate/translate.cpp
    translate/values.cpp)

ltn_component(ltn_frontend_xenbln frontend/xenbln
  USES ltn_frontend ltn_stack ltn_runtime_xenbln
  SOURCES
    code_page.cpp
    commands.cpp
    evaluator.cpp
    expressions.cpp
    formatter.cpp
    functions.cpp
    language.cpp
    lexer.cpp
    library.cpp
    parser.cpp
    program.cpp
    session.cpp
    table.cpp)

ltn_component(ltn_frontend_reaction frontend/reaction
  USES ltn_frontend ltn_stack ltn_runtime_reaction
  SOURCES
    balance.cpp
    calls.cpp
    elements.cpp
    evaluator.cpp
    formatter.cpp
    language.cpp
    library.cpp
    parser.cpp
    program.cpp
    recursion.cpp
    resolve.cpp
    session.cpp)

# The driver links this, and so reaches every language without being able to include one.
add_library(ltn_languages STATIC languages.cpp)
target_link_libraries(ltn_languages PUBLIC ltn_frontend
  PRIVATE ltn_frontend_ltn ltn_frontend_stax ltn_frontend_xenbln ltn_frontend_reaction)
