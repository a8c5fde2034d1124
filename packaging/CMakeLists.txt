# What is installed beside the program, and the Debian package. The program is one file, so it can
# be installed anywhere and moved afterwards.
include(GNUInstallDirs)
set(data ${CMAKE_INSTALL_DATADIR})
set(share ${PROJECT_SOURCE_DIR}/driver/share)
install(TARGETS ltn)
install(FILES ${share}/ltn.bash DESTINATION ${data}/bash-completion/completions RENAME ltn)
install(FILES ${share}/ltn.zsh DESTINATION ${data}/zsh/vendor-completions RENAME _ltn)
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${CMAKE_INSTALL_DOCDIR})

# Debian's policy wants these two compressed, and with no time stamp.
function(install_compressed source name destination)
  add_custom_command(OUTPUT ${name} COMMAND gzip -9nc ${source} > ${name} DEPENDS ${source})
  add_custom_target(ltn_${name} DEPENDS ${name})
  add_dependencies(ltn ltn_${name})
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${name} DESTINATION ${destination})
endfunction()
install_compressed(${share}/ltn.1 ltn.1.gz ${CMAKE_INSTALL_MANDIR}/man1)
install_compressed(${CMAKE_CURRENT_SOURCE_DIR}/changelog changelog.gz ${CMAKE_INSTALL_DOCDIR})

file(READ ${PROJECT_SOURCE_DIR}/LICENSE licence)
file(CONFIGURE OUTPUT copyright CONTENT "${licence}
On Debian, the Apache License is in /usr/share/common-licenses/Apache-2.0.
")
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/copyright DESTINATION ${CMAKE_INSTALL_DOCDIR})

# The notice of each library that is copied into ltn or into executables is that of the Debian
# package that it comes from. Some refer to the full licences, which must then come along.
find_file(LTN_FAST_FLOAT_HEADER fast_float/fast_float.h REQUIRED)
find_file(LTN_XXHASH_HEADER xxhash.h REQUIRED)
find_program(LTN_DPKG_QUERY dpkg-query)
get_target_property(lld_library lldELF LOCATION)
set(notices ${CMAKE_INSTALL_DOCDIR}/notices)
foreach(file ${LTN_RUNTIME_LIBRARIES} ${LTN_SYSTEM_LIBRARIES} ${LTN_UTF8PROC} ${lld_library}
             ${LTN_FAST_FLOAT_HEADER} ${LTN_XXHASH_HEADER} ${LTN_DRAGONBOX}/dragonbox/dragonbox.h
             ${LTN_UNICODE_DATA}/SpecialCasing.txt)
  file(REAL_PATH ${file} file)
  execute_process(COMMAND ${LTN_DPKG_QUERY} --search ${file} OUTPUT_VARIABLE owner ERROR_QUIET)
  string(REGEX MATCH "^[^:]+" package "${owner}")
  if(package AND EXISTS /usr/share/doc/${package}/copyright)
    file(REAL_PATH /usr/share/doc/${package}/copyright notice)
    install(FILES ${notice} DESTINATION ${notices} RENAME ${package}.txt)
  else()
    message(WARNING "No notice was found for ${file}; add it before passing ltn on.")
  endif()
endforeach()
foreach(name Apache-2.0 GPL-2 GPL-3 LGPL-2.1 LGPL-3)
  install(FILES /usr/share/common-licenses/${name} DESTINATION ${notices} OPTIONAL)
endforeach()

install(FILES lintian-overrides DESTINATION ${data}/lintian/overrides RENAME ltn)
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The ltn maintainers <maintainers@ltn.example>"
    CACHE STRING "Whoever publishes the package puts their own address here")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "ltn compiles short programs over lists of numbers and text to static
executables, by way of LLVM. It can also run, explain and format them.")
set(CPACK_OUTPUT_CONFIG_FILE ${PROJECT_BINARY_DIR}/CPackConfig.cmake)
include(CPack)
