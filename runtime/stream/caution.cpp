#include "runtime/stream/caution.h"

#include "runtime/platform/concat.h"
#include "runtime/platform/site.h"
#include "runtime/value/show.h"

#include <atomic>

namespace ltn::rt {
namespace {

struct Wording {
  std::string_view problem;
  std::string_view hint;
};

constexpr auto wordings = std::to_array<Wording>({
    {"got a Number past 2^53, whose last digits may have been rounded off",
     "--exact computes with integers of any size"},
    {" is rounded, as no Number equals it", "--exact keeps all its digits"},
    {" gives 0, as it is not just a sign and digits", "ñ gives the Number that it spells"},
    {"works on the whole list here, as the element is a Text and not a List",
     "put t before it to work on the element's characters, or _ if the list is meant"},
});

std::array<std::atomic<bool>, wordings.size()> wasGiven;
constinit thread_local const CautionHandler::Handle *currentHandle = nullptr;

} // namespace

void caution(Caution kind, std::string_view culprit) {
  std::atomic<bool> &given = wasGiven[static_cast<size_t>(kind)];
  if (given.load(std::memory_order_relaxed) || given.exchange(true))
    return;
  const auto &[problem, hint] = wordings[static_cast<size_t>(kind)];
  const std::string message = concat(culprit.empty() ? "" : quoted(culprit), problem);
  const Report report{.severity = Severity::Warning, .message = message, .hint = hint};
  if (currentHandle != nullptr)
    given = (*currentHandle)(report);
  else
    printAt({.site = whereabouts.site}, report);
}

CautionHandler::CautionHandler(Handle handle)
    : handle_(std::move(handle)), outer_(std::exchange(currentHandle, &handle_)) {}

CautionHandler::~CautionHandler() { currentHandle = outer_; }

} // namespace ltn::rt
