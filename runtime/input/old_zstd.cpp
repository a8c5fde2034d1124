// Debian's zstd also reads three formats from before version 1.0, of 2016, with a whole decoder for
// each. Those would add 100 kB to every executable. These functions take their place, so the linker
// leaves them out, and zstd reports such data as an error.
#include <cstddef>
#include <cstdint>

// Each fails as zstd expects: with a null pointer or with its generic error. Arguments that
// they do not look at are left undeclared.
#define LTN_OMIT_FORMAT(Version)                                                                   \
  extern "C" void *ZBUFF##Version##_createDCtx() { return nullptr; }                               \
  extern "C" void *ZSTD##Version##_createDCtx() { return nullptr; }                                \
  extern "C" size_t ZBUFF##Version##_freeDCtx() { return 0; }                                      \
  extern "C" size_t ZSTD##Version##_freeDCtx() { return 0; }                                       \
  extern "C" size_t ZBUFF##Version##_decompressContinue() { return SIZE_MAX; }                     \
  extern "C" size_t ZBUFF##Version##_decompressInitDictionary() { return SIZE_MAX; }               \
  extern "C" size_t ZSTD##Version##_decompress_usingDict() { return SIZE_MAX; }                    \
  extern "C" size_t ZSTD##Version##_getFrameParams() { return SIZE_MAX; }                          \
  extern "C" void ZSTD##Version##_findFrameSizeInfoLegacy(const void *, size_t,                    \
                                                          size_t *packedSize) {                    \
    *packedSize = SIZE_MAX;                                                                        \
  }

LTN_OMIT_FORMAT(v05)
LTN_OMIT_FORMAT(v06)
LTN_OMIT_FORMAT(v07)
