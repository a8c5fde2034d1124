#include "runtime/platform/site.h"

namespace ltn::rt {

constinit thread_local Whereabouts whereabouts;

void printAt(Whereabouts place, Report report) {
  std::string message;
  if (place.site != nullptr) {
    message = runTimeMessage(place.site->subject, report.message, place.index);
    report.message = message;
    report.location = place.site->location;
    report.excerpt = place.site->excerpt;
  }
  print(report);
}

} // namespace ltn::rt
