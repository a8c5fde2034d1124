// The decimal digits of constants.
#pragma once

#include "runtime/ltn/oeis/terms.h"

namespace ltn::rt::oeis {

void digitsOfPi(TermsBuilder &terms, int64_t count);
void digitsOfE(TermsBuilder &terms, int64_t count);

} // namespace ltn::rt::oeis
