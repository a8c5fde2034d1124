find_package(FastFloat REQUIRED)
find_library(LTN_GMP libgmp.a REQUIRED)
find_library(LTN_PCRE2 libpcre2-8.a REQUIRED)
find_library(LTN_PCRE2_UTF16 libpcre2-16.a REQUIRED)
find_library(LTN_ZLIB libz.a REQUIRED)
find_library(LTN_ZSTD libzstd.a REQUIRED)
set(LTN_RUNTIME_LIBRARIES ${LTN_GMP} ${LTN_PCRE2} ${LTN_PCRE2_UTF16} ${LTN_ZLIB} ${LTN_ZSTD}
    CACHE INTERNAL "")
find_path(LTN_UNICODE_DATA SpecialCasing.txt HINTS /usr/share/unicode REQUIRED)

# Every link reads these libraries, and a name for each section would make them a fifth larger.
add_compile_options(-fno-unique-section-names)

ltn_component(ltn_platform runtime/platform
  SOURCES
    control_groups.cpp
    deep_stack.cpp
    error.cpp
    file.cpp
    flags.cpp
    invariant.cpp
    machine.cpp
    memory.cpp
    memory_file.cpp
    pending_file.cpp
    process.cpp
    progress.cpp
    report.cpp
    site.cpp
    stack.cpp
    threads.cpp
    utf8.cpp)

ltn_component(ltn_value runtime/value
  USES ltn_platform
  SOURCES
    buffer.cpp
    compare.cpp
    distinct_values.cpp
    list.cpp
    number_style.cpp
    number_text.cpp
    numbers.cpp
    operands.cpp
    orbit.cpp
    record.cpp
    seen_values.cpp
    shape.cpp
    show.cpp
    text.cpp
    update.cpp
    value_index.cpp)

ltn_component(ltn_number runtime/number
  USES ltn_value ${LTN_GMP}
  SOURCES
    arithmetic.cpp
    big_integer.cpp
    factoring.cpp
    parse.cpp
    rational.cpp
    total.cpp)

ltn_component(ltn_regex runtime/regex
  USES ltn_value ${LTN_PCRE2} ${LTN_PCRE2_UTF16}
  SOURCES
    ecmascript.cpp
    ecmascript_syntax.cpp
    pattern.cpp)

ltn_component(ltn_input runtime/input
  USES ltn_value ${LTN_ZLIB} ${LTN_ZSTD}
  SOURCES
    bytes.cpp
    chunking.cpp
    document.cpp
    feed.cpp
    flag_values.cpp
    input.cpp
    inputs.cpp
    json.cpp
    json_builder.cpp
    json_census.cpp
    json_scanner.cpp
    live.cpp
    mapped_file.cpp
    near_json.cpp
    old_zstd.cpp
    plain_arguments.cpp
    plain_exact.cpp
    plain_parse.cpp
    plain_survey.cpp
    plain_texts.cpp
    reader.cpp
    rows.cpp
    shape_advice.cpp
    splitter.cpp
    survey.cpp
    tally.cpp
    type_advice.cpp
    unpack.cpp
    written_numbers.cpp)

ltn_component(ltn_stream runtime/stream
  USES ltn_input
  SOURCES
    aggregator.cpp
    caution.cpp
    consumer.cpp
    group_share.cpp
    loop.cpp
    outlet.cpp
    regroup.cpp
    slider.cpp)

ltn_component(ltn_output runtime/output
  USES ltn_stream
  SOURCES
    chart_printer.cpp
    delimited_printer.cpp
    dialogue.cpp
    display.cpp
    flowing_output.cpp
    integer_printer.cpp
    list_printer.cpp
    plain_main.cpp
    pretty_printer.cpp
    printer.cpp
    writer.cpp)

ltn_component(ltn_core runtime/core
  USES ltn_number ltn_regex ltn_output
  SOURCES
    abi.cpp
    abi_inline.cpp
    arithmetic.cpp
    bits_inline.cpp
    casing.cpp
    character_count.cpp
    character_tally.cpp
    choices.cpp
    combinatorics.cpp
    counts.cpp
    elementary.cpp
    exact_arithmetic.cpp
    exact_inline.cpp
    exact_integers.cpp
    exact_lists.cpp
    folds.cpp
    generators.cpp
    integers.cpp
    joined.cpp
    lists.cpp
    lists_inline.cpp
    logic.cpp
    member_bitmap.cpp
    patterns.cpp
    pieces_inline.cpp
    primes.cpp
    reductions.cpp
    reshape.cpp
    scratch.cpp
    scratch_pieces.cpp
    search.cpp
    select_numbers.cpp
    sieve.cpp
    sort.cpp
    sort_numbers.cpp
    spellings.cpp
    statistics.cpp
    tallies.cpp
    text.cpp
    text_pieces.cpp)

ltn_component(ltn_table runtime/table
  USES ltn_core
  SOURCES
    abi.cpp
    column_advice.cpp
    column_type.cpp
    delimited.cpp
    grid.cpp
    json_table.cpp
    key_names.cpp
    layout.cpp
    link.cpp
    live_table.cpp
    records.cpp
    schema.cpp)

ltn_component(ltn_runtime_ltn runtime/ltn
  USES ltn_core
  SOURCES
    arguments.cpp
    conversions.cpp
    exact.cpp
    generators.cpp
    invocation.cpp
    list_stack.cpp
    oeis/constants.cpp
    oeis/database.cpp
    oeis/formats.cpp
    oeis/generators.cpp
    oeis/recurrences.cpp
    oeis/sequences.cpp
    oeis/sieves.cpp
    start.cpp
    storage.cpp)

ltn_component(ltn_runtime_stax runtime/stax
  USES ltn_core
  SOURCES
    data.cpp
    input_text.cpp
    interpreter/embedded.cpp
    interpreter/generators.cpp
    interpreter/interpreter.cpp
    interpreter/loops.cpp
    machine.cpp
    number_forms.cpp
    overloads/arithmetic.cpp
    overloads/building.cpp
    overloads/choices.cpp
    overloads/digits.cpp
    overloads/effects.cpp
    overloads/fractions.cpp
    overloads/grids.cpp
    overloads/number_theory.cpp
    overloads/patterns.cpp
    overloads/reductions.cpp
    overloads/search.cpp
    overloads/sets.cpp
    overloads/slices.cpp
    overloads/sorting.cpp
    overloads/spelling.cpp
    overloads/texts.cpp
    overloads/updates.cpp
    ranges.cpp
    sameness.cpp
    selection.cpp
    start.cpp
    strings.cpp
    support_inline.cpp
    support_loops.cpp
    support_machine.cpp
    syntax/compression.cpp
    syntax/cramming.cpp
    syntax/packing.cpp
    syntax/parser.cpp
    table.cpp
    values.cpp)

ltn_component(ltn_runtime_xenbln runtime/xenbln
  USES ltn_core
  SOURCES
    arithmetic.cpp
    array.cpp
    console.cpp
    machine.cpp
    numbers_inline.cpp
    plot.cpp
    random.cpp
    sequences.cpp
    show.cpp
    values.cpp)

ltn_component(ltn_runtime_reaction runtime/reaction
  USES ltn_core
  SOURCES
    bytes_inline.cpp
    stack.cpp
    values.cpp)

set(LTN_RUNTIME_COMPONENTS ltn_platform ltn_value ltn_number ltn_regex ltn_input ltn_stream
    ltn_output ltn_core ltn_table ltn_runtime_ltn ltn_runtime_stax ltn_runtime_xenbln
    ltn_runtime_reaction CACHE INTERNAL "")

# Every executable has these, and runs them once or only to explain a fault, so size matters more.
set_source_files_properties(
  input/bytes.cpp input/feed.cpp input/flag_values.cpp input/input.cpp input/inputs.cpp
  input/live.cpp input/near_json.cpp input/shape_advice.cpp input/type_advice.cpp input/unpack.cpp
  ltn/arguments.cpp ltn/invocation.cpp ltn/start.cpp
  output/chart_printer.cpp output/display.cpp output/pretty_printer.cpp output/printer.cpp
  platform/control_groups.cpp platform/flags.cpp platform/process.cpp platform/progress.cpp
  platform/report.cpp
  table/column_advice.cpp table/layout.cpp table/schema.cpp value/shape.cpp
  PROPERTIES COMPILE_OPTIONS -Oz SKIP_PRECOMPILE_HEADERS ON)
# These have no inner loop that gains from being unrolled.
set_source_files_properties(
  input/document.cpp input/json_builder.cpp input/json_census.cpp input/mapped_file.cpp
  input/tally.cpp stream/loop.cpp value/number_style.cpp value/show.cpp
  PROPERTIES COMPILE_OPTIONS -Os SKIP_PRECOMPILE_HEADERS ON)

set(unicode_tables ${LTN_GENERATED}/runtime/core/case_tables.inc
                   ${LTN_GENERATED}/runtime/output/width_tables.inc)
add_custom_command(
  OUTPUT ${unicode_tables}
  COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/make_unicode_tables.py
          ${LTN_UNICODE_DATA} ${unicode_tables}
  DEPENDS make_unicode_tables.py)
add_custom_target(ltn_unicode_tables DEPENDS ${unicode_tables})
add_dependencies(ltn_output ltn_unicode_tables)

# The helpers that are inlined into compiled code, as one bitcode module.
foreach(source core/abi_inline.cpp core/arithmetic.cpp core/bits_inline.cpp core/character_count.cpp
               core/exact_inline.cpp core/folds.cpp core/lists_inline.cpp core/logic.cpp
               core/pieces_inline.cpp core/scratch.cpp stax/support_inline.cpp
               xenbln/numbers_inline.cpp reaction/bytes_inline.cpp)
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
