// Executables get these in place of the C library's own. Its start-up code refers to both, and
// they would bring along message catalogues and the printing of wide characters, which take a
// twentieth of an executable though none ever sets a locale. This is no part of `ltn` itself.
#include <cstdlib>
#include <cstring>
#include <initializer_list>
#include <unistd.h>

extern "C" {

char *__dcgettext(const char * /*domain*/, const char *message, int /*category*/) noexcept {
  return const_cast<char *>(message);
}

void __assert_fail(const char *assertion, const char *file, unsigned /*line*/,
                   const char * /*function*/) noexcept {
  for (const char *piece : {"internal error: ", assertion, " does not hold in ", file, "\n"}) {
    if (write(STDERR_FILENO, piece, std::strlen(piece)) < 0)
      break;
  }
  std::abort();
}
}
