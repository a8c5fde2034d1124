# All that an executable needs besides its own code is embedded in ltn: the C library's start-up
# files, and what the ABI reaches of the runtime and of the system's libraries.
function(find_toolchain_files result)
  foreach(name ${ARGN})
    execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=${name} OUTPUT_VARIABLE path
                    OUTPUT_STRIP_TRAILING_WHITESPACE)
    list(APPEND paths ${path})
  endforeach()
  set(${result} ${paths} PARENT_SCOPE)
endfunction()
find_toolchain_files(opening crt1.o crti.o crtbeginT.o)
add_library(ltn_stand_ins OBJECT stand_ins.cpp)
list(APPEND opening $<TARGET_OBJECTS:ltn_stand_ins>)
find_toolchain_files(libraries libstdc++.a libm.a libc.a libgcc.a libgcc_eh.a)
set(LTN_SYSTEM_LIBRARIES ${libraries} CACHE INTERNAL "")
find_toolchain_files(closing crtend.o crtn.o)
# LLVM may call these for what it has no instruction for.
set(implied memcpy memmove memset floor ceil trunc fmod sqrt)
list(TRANSFORM implied PREPEND --undefined=)

list(TRANSFORM LTN_RUNTIME_COMPONENTS REPLACE .+ $<TARGET_FILE:\\0> OUTPUT_VARIABLE components)
set(embedded ${CMAKE_CURRENT_BINARY_DIR}/embedded)
set(embedded_files opening.o closing.o runtime.a rare_runtime.a system.a rare_system.a)
list(TRANSFORM embedded_files PREPEND ${embedded}/)
file(MAKE_DIRECTORY ${embedded})
add_custom_command(
  OUTPUT ${embedded_files}
  COMMAND ${LTN_LLD} --relocatable ${closing} -o ${embedded}/closing.o
  COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/trim_archives.py
          --tools ${LLVM_TOOLS_BINARY_DIR}
          --own ${embedded}/runtime.a ${components} ${LTN_ZLIB} ${LTN_ZSTD}
          --system ${embedded}/system.a ${LTN_GMP} ${LTN_PCRE2} ${LTN_PCRE2_UTF16} ${libraries}
          --common $<TARGET_FILE:ltn_platform> $<TARGET_FILE:ltn_value> $<TARGET_FILE:ltn_input>
                   $<TARGET_FILE:ltn_output>
          --rare ${LTN_GMP} ${LTN_PCRE2} ${LTN_PCRE2_UTF16} $<TARGET_FILE:ltn_table>
                 $<TARGET_FILE:ltn_runtime_stax> $<TARGET_FILE:ltn_runtime_xenbln>
                 $<TARGET_FILE:ltn_runtime_reaction>
          --base ${embedded}/opening.o ${opening}
          --link ${opening} ${closing} @${LTN_ABI_SYMBOLS} ${implied}
  DEPENDS trim_archives.py $<TARGET_OBJECTS:ltn_stand_ins> ${LTN_RUNTIME_COMPONENTS}
          ltn_abi_files ${LTN_ABI_SYMBOLS})

ltn_component(ltn_driver driver
  USES ltn_languages ltn_passes ltn_backend lldELF lldCommon
  SOURCES
    cache.cpp
    command.cpp
    commands/build.cpp
    commands/check.cpp
    commands/count.cpp
    commands/doc.cpp
    commands/eval.cpp
    commands/explain.cpp
    commands/fmt.cpp
    commands/help.cpp
    commands/lsp.cpp
    commands/opt.cpp
    commands/repl.cpp
    commands/run.cpp
    compile.cpp
    dispatch.cpp
    emit.cpp
    linker.cpp
    lsp/answers.cpp
    lsp/isolation.cpp
    lsp/positions.cpp
    lsp/server.cpp
    lsp/transport.cpp
    program.cpp
    tools/line_reader.cpp
    tools/page.cpp
    tools/remarks.cpp
    tools/transaction.cpp)
set(page_frame ${CMAKE_CURRENT_SOURCE_DIR}/tools/page.html)
target_compile_definitions(ltn_driver PRIVATE LTN_EMBEDDED="${embedded}" LTN_PAGE_FRAME="${page_frame}")
set_source_files_properties(linker.cpp PROPERTIES OBJECT_DEPENDS "${embedded_files}")
set_source_files_properties(tools/page.cpp PROPERTIES OBJECT_DEPENDS ${page_frame})
# Joined to others, they would not be rebuilt when what they embed changes.
set_source_files_properties(linker.cpp tools/page.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_executable(ltn main.cpp)
target_compile_definitions(ltn PRIVATE LTN_VERSION="${PROJECT_VERSION}")
target_link_libraries(ltn PRIVATE ltn_driver)
target_link_options(ltn PRIVATE LINKER:--build-id=sha1) # The cache of `ltn run` is keyed on it.
# In the build tree CMake would pad the RUNPATH with an empty entry, which means the current folder.
set_target_properties(ltn PROPERTIES BUILD_WITH_INSTALL_RPATH ON)
