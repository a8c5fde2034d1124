#include "runtime/stream/caution.h"

#include "runtime/platform/concat.h"
#include "runtime/platform/site.h"
#include "runtime/value/show.h"

namespace ltn::rt {
namespace {

constinit thread_local const CautionHandler::Handle *currentHandle = nullptr;

} // namespace

constinit Caution pastExact("got a Number past 2^53, whose last digits may have been rounded off",
                            "--exact computes with integers of any size");

void Caution::give(std::string_view culprit) {
  if (wasGiven_.load(std::memory_order_relaxed) || wasGiven_.exchange(true))
    return;
  const std::string message = concat(culprit.empty() ? "" : quoted(culprit), problem_);
  const Report report{.severity = Severity::Warning, .message = message, .hint = hint_};
  if (currentHandle != nullptr)
    wasGiven_ = (*currentHandle)(report);
  else
    printAt({.site = whereabouts.site}, report);
}

CautionHandler::CautionHandler(Handle handle)
    : handle_(std::move(handle)), outer_(std::exchange(currentHandle, &handle_)) {}

CautionHandler::~CautionHandler() { currentHandle = outer_; }

} // namespace ltn::rt
