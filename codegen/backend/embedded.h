// Puts a file's bytes into `ltn` at build time, so that it needs no files beside it when it runs.
#pragma once

#include <string_view>

/// Defines `std::string_view name()`, the contents of the file at `path` as they were at build
/// time. With all that it needs inside it, `ltn` is one file that can be moved anywhere.
#define LTN_EMBED(name, path)                                                                      \
  asm(".pushsection .rodata\n"                                                                     \
      ".balign 16\n"                                                                               \
      ".hidden " #name "Begin, " #name "End\n" #name "Begin: .incbin \"" path "\"\n" #name         \
      "End:\n"                                                                                     \
      ".popsection");                                                                              \
  extern "C" const char name##Begin, name##End;                                                    \
  static std::string_view name() { return {&name##Begin, &name##End}; }
