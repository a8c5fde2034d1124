#include "runtime/stream/site.h"

namespace ltn::rt {

constinit thread_local Whereabouts whereabouts;

} // namespace ltn::rt
