// `Ù`: polygons as an SVG file. Their points keep the program's own numbers, and one transform puts
// them in view.
#include "runtime/platform/concat.h"
#include "runtime/platform/pending_file.h"
#include "runtime/xenbln/functions.h"
#include "runtime/xenbln/machine.h"

#include <cfloat>

namespace ltn::rt::xenbln {
namespace {

struct Extent {
  double low = HUGE_VAL;
  double high = -HUGE_VAL;

  double include(double place) {
    low = std::min(low, place);
    high = std::max(high, place);
    return place;
  }
  // Halved first, so that neither overflows.
  double middle() const { return low <= high ? (low / 2) + (high / 2) : 0; }
  double radius() const { return low <= high ? (high / 2) - (low / 2) : 0; }
};

std::string shown(double number) { return std::string(stringOf(number + 0.0)->text().view()); }

} // namespace

Owned plot(Value shapes) {
  constexpr std::array colours = {"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00"};
  constexpr double drawnRadius = 280;
  Extent across;
  Extent upward;
  TextBuilder polygons;
  size_t count = 0;
  for (const Owned all = asList(shapes); const Value shape : all->list()) {
    const Owned numbers = asList(shape);
    if (numbers->list().length < 2)
      continue;
    polygons.add("    <polygon points=\"");
    for (Values rest = numbers->list().items(); rest.size() >= 2; rest = rest.subspan(2)) {
      addShown(polygons, across.include(finiteDoubleOf(rest[0])));
      polygons.add(',');
      addShown(polygons, upward.include(finiteDoubleOf(rest[1])));
      polygons.add(rest.size() >= 4 ? ' ' : '"');
    }
    polygons.add(concat(R"( fill="none" stroke=")", colours[count++ % colours.size()], "\"/>\n"));
  }

  const double radius = std::max(across.radius(), upward.radius());
  const double scale = radius > 0 ? std::min(drawnRadius / radius, DBL_MAX) : 1;
  const std::string page = concat(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="600" height="600" viewBox="-300 -300 600 600">)",
      '\n', R"(  <rect x="-300" y="-300" width="600" height="600" fill="white"/>)", '\n',
      "  <g transform=\"scale(", shown(scale), ' ', shown(-scale), ") translate(",
      shown(-across.middle()), ' ', shown(-upward.middle()), ")\" stroke-width=\"",
      shown(2 / scale), R"(" stroke-linejoin="round" stroke-linecap="round">)", '\n',
      polygons.view(), "  </g>\n</svg>\n");
  PendingFile(concat("cartesian", ++machine().plots, ".svg"), page, FileMode::Data).commit();
  return undefined;
}

} // namespace ltn::rt::xenbln
